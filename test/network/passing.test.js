import {expect, test} from "vitest";
import * as mw from "../../src/index.js";
import {passingLinks} from "../../src/network/passing.js";
import {text} from "../support/helpers.js";

const net = mw.network(
  {
    id: [1, 2, 3, 4],
    n: [1, 2.5, 10, null],
    word: ["b", "a, b", "\u{1f600}", null],
    digits: ["9", "10", "007", null],
    day: [new Date("2024-01-31"), new Date("2024-02-01"), new Date("2024-02-01T12:00Z"), null],
    flag: [true, false, true, null],
    big: [2n ** 60n, 2n ** 60n + 1n, 3n, null],
    mixed: ["9", "ten", "11", null],
    local: ["12/31/2023", "01/02/2024", null, null]
  },
  {ways: ["id"]}
);

test.each([
  ["n >= 2.5", "0110"],
  ["n != 1", "0110"],
  ["n != 1, 10", "0100"],
  ["id = 2, 4", "0101"],
  ['word = "a, b", b', "1100"],
  ["word != b", "0110"],
  ["word > \uffff", "0010"],
  ["digits = 7", "0000"],
  ["digits < 10", "1010"],
  ["day = 2024-02-01", "0100"],
  ["day > 2024-02-01", "0010"],
  ["local > 2024-01-01", "0100"],
  ["local = 01/02/2024", "0100"],
  ["flag = TRUE", "1010"],
  ["big > 1152921504606846976", "0100"],
  [["n > 1", "n < 10"], "0100"],
  [(link) => link.n === null, "0001"]
])("%s passes %s", (filter, passes) => expect(passingLinks(net, filter).join("")).toBe(passes));

test.each([
  ["N > 1", 'unknown column "N" in N > 1; the columns are id, n'],
  ["n > high", 'n holds numbers, and "high" is none'],
  ["day > 01/02/2024", "day holds dates such as 2024-02-01"],
  ["mixed > 10", 'mixed mixes numbers with text: "ten"']
])("%s is refused", (filter, message) => expect(() => passingLinks(net, filter)).toThrow(message));

test("a file's IDs compare as numbers, and its columns are found in any letter case", async () => {
  const years = await mw.load(text("Year,b\n999,x\n2000,y\n"), {ways: ["Year", "b"]});
  expect(passingLinks(years, "year >= 1000").join("")).toBe("01");
});

test.each([
  ["paid = true", "100"],
  ["paid != TRUE", "010"],
  ["zoned < 2024-02-01T00:00+09:00", "100"],
  ["zoned = 2024-01-31T16:00Z", "010"],
  ["plain >= 2024-02-01T09:00", "011"],
  ["plain <= 2024-02-01", "100"],
  ["large > 1152921504606846980", "010"],
  ["word = true", "100"]
])("in a CSV file as pandas writes it, %s passes %s", async (filter, passes) => {
  const rows = [
    "id,paid,zoned,plain,large,word",
    "a,True,2024-01-31 23:00:00+09:00,2024-02-01 00:00:00,1152921504606846979,true",
    "b,False,2024-02-01 01:00:00+09:00,2024-02-01 10:00:00,1152921504606846981,True",
    "c,,,2024-02-02 08:00:00,,other"
  ];
  expect(passingLinks(await mw.load(text(rows.join("\n")), {ways: ["id"]}), filter).join("")).toBe(passes);
});

const passing = (cells, filter) =>
  passingLinks(mw.network({id: cells.map((_, i) => i), t: cells}, {ways: ["id"]}), filter).join("");

test.each([
  [["2024-01-15", "2024-06-15", "N/A", "NULL", "NA", "", "NaT"], "t >= 2024-03-05", "0100000"],
  [["2024-01-15", "2024-06-15", "NA"], "t != 2024/1/15", "010"],
  [["2024-01-15", "2024-06-15"], "t >= 5 March 2024", "01"],
  [["2024-01-15", "2024-06-15"], "t >= 25/03/2024", "01"],
  [["2024/01/15", "2024/6/15"], "t >= 2024-03-05", "01"],
  [["9 Jan 2023", "15 Jun 2024"], "t >= 2024-03-05", "01"],
  [["9 Jan 2023", "15 Jun 2024", "TBD"], "t = 2024-06-15", "010"],
  [["9 Jan 2023", "15 Jun 2024", "TBD"], ["t >= 2024-03-05", "t != TBD"], "010"],
  [["03/05/2024", "25/01/2024"], "t >= 2024-04-01", "10"],
  [["03/05/2024", "01/25/2024"], "t >= 2024-04-01", "00"],
  [["03/05/2024", "01/02/2024"], "t = 03/05/2024", "10"],
  [["2024-02-29 23:59", "2024-03-01", "2024-03-31 23:59:59.999", "2024-04-01"], "t = 2024-03", "0110"],
  [["2024-03-31", "2024-04-01"], "t <= 2024-03", "10"],
  [[new Date("2023-12-31"), new Date("2024-01-01")], "t > 2023", "01"],
  [["Dec 2023", "Mar 2024", "NA"], "t >= 2024-01", "010"],
  [["2011-12", "2012-13", "NA"], "t > 2011-12", "010"],
  [["2024-02-01_b", "2024-03-05_a"], "t >= 2024-03-05", "01"],
  [["1.2.10", "1.2.3", "NA"], "t != 1.2.10", "011"],
  [[1709596799, 1709596800, null], "t >= 2024-03-05", "010"],
  [[1709596799999, 1711929600000, 1714521600000], "t = 2024-03, 2024-05-01", "101"],
  [["1709596799", "1709596800"], "t < 2024-03-05", "10"]
])("among the dates %j, %s passes %s", (cells, filter, passes) => expect(passing(cells, filter)).toBe(passes));

test.each([
  [["03/05/2024", "01/02/2024"], "t >= 2024-03-05", '"03/05/2024" is ambiguous, since the day or the month'],
  [["03/05/2024", "01/02/2024"], "t = 2024-03-05", "is ambiguous"],
  [["25/05/2024", "05/25/2024"], "t >= 2024-03-05", '"25/05/2024" has the day first and "05/25/2024" the month'],
  [["2024-01-15"], "t >= 03/05/2024", '"03/05/2024" is ambiguous'],
  [["2024-01-15"], "t = 03-05-2024", '"03-05-2024" is ambiguous'],
  [["2024-01-15"], "t >= March", '"March" is none'],
  [["15-Jun-24"], "t >= 2024-03-05", "has a year of two digits"],
  [["2024-01-15", "TBD"], "t >= 2024-03-05", "add the test t != TBD"],
  [[new Date("2024-01-15"), "TBD"], "t >= 2024-03-05", "add the test t != TBD"],
  [["9. Marx 2023"], "t >= 2024-03-05", "is not a date; write dates in ISO 8601"],
  [["30 Feb 2024"], "t >= 2024-03-05", "is not a date of the calendar"],
  [["45306"], "t >= 2024-03-05", 'dates: {t: "excel"}'],
  [[45306], "t >= 2024-03-05", 'dates: {t: "excel"}']
])("among the dates %j, %s is refused", (cells, filter, message) =>
  expect(() => passing(cells, filter)).toThrow(message)
);

test("IDs are read as numbers with their file's decimal mark, as another column would be", async () => {
  const read = (options) => mw.load(new Blob(["a;n\nx;973\ny;2.090\nz;7\n"]), {ways: ["a", "n"], ...options});
  const [open, comma] = [await read(), await read({decimal: ","})];
  for (const use of [
    (net) => mw.filterLinks(net, "n > 500"),
    (net) => mw.bin(net, "n", {step: 1000}),
    (net) => mw.timeline(net, 1, {time: "n"})
  ])
    expect(() => use(open)).toThrow(/"2.090" is ambiguous.*decimal/);
  expect(mw.filterLinks(comma, "n > 500").links.array("a")).toEqual(["x", "y"]);
  expect(mw.bin(comma, "n", {step: 1000}).nodes("nBin").array("id")).toEqual([0, 2000]);
  expect(mw.timeline(comma, 1, {time: "n"}).periods.array("period")).toEqual(["7", "973", "2.090"]);
});
