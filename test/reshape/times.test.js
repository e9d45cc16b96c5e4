import {expect, test} from "vitest";
import {timeReader} from "../../src/base/times.js";
import * as mw from "../../src/index.js";

const days = (times, options, reading) =>
  mw
    .bin(
      mw.network(
        times.map((t) => ({a: 1, t})),
        {ways: ["a"], ...reading}
      ),
      "t",
      {interval: "day", ...options}
    )
    .links.array("day")
    .map((day) => day.toISOString().slice(0, 10));

test.each([
  [[978300760, 1709251199.9], {}],
  [["978300760", "1709251199"], {}],
  [[978300760000n, 1709251199999n], {}],
  [[978300760000, 1709251199999], {unit: "milliseconds"}]
])("the Unix times %s fall on their days", (times, options) =>
  expect(days(times, options)).toEqual(["2000-12-31", "2024-02-29"])
);

test.each([
  [[2024], ["%Y"]],
  [[45296, 45368.5], ["excel"]],
  [[202401, 202412], ["%Y%m"]],
  [[2024022913], ["%Y%m%d%H", "seconds"]],
  [[202402291345], ["%Y%m%d%H%M", "milliseconds"]],
  [[0, 978300760], ["seconds"]],
  [[3, 4], []],
  [["1/5/24", "1/20/24 2:07 PM", "NA"], ["%m/%d/%y"]],
  [
    ["01/02/2024", "01/03/2024"],
    ["%d/%m/%Y", "%m/%d/%Y"]
  ],
  [["15-Jun-99", "3-Mär-24"], ["%d-%b-%y"]],
  [["Jan-24", "Feb-24"], ["%b-%y"]],
  [["01/02/2024", "13/02/2024", "02/13/2024"], []]
])("%j are refused, with the spellings %j, each of which gives the dates that it promises", (times, formats) => {
  let message;
  expect(() => {
    try {
      days(times);
    } catch (error) {
      throw (({message} = error), error);
    }
  }).toThrow('column "t"');
  const offers = [...message.matchAll(/dates: \{t: "(.*?)"\} for ([\d-]+)(?: to ([\d-]+))?/g)];
  expect(offers.map(([, format]) => format)).toEqual(formats);
  for (const [, format, first, last = first] of offers) {
    const found = days(times, {}, {dates: {t: format}}).sort();
    expect([found[0], found.at(-1)]).toEqual([first, last]);
  }
});

test.each([
  ["%d/%m/%y", "05/03/24", "2024-03-05T00:00Z"],
  ["%d/%m/%y", "5/3/24 2:07 PM", "2024-03-05T14:07Z"],
  ["%d.%m.%Y %H.%M", "05.03.2024 14.07", "2024-03-05T14:07Z"],
  ["%d %B %Y %H:%M:%S.%f %Z", "5 März 2024 14:07:01.5 +01:00", "2024-03-05T13:07:01.500Z"],
  ["%Y-%j", "2024-065", "2024-03-05T00:00Z"],
  ["excel", 45356.25, "2024-03-05T06:00Z"],
  ["microseconds", 1000, "1970-01-01T00:00:00.001Z"],
  ["%d/%m/%Y", "30/02/2024", null],
  ["%d/%m/%Y", "01/25/2024", null],
  ["%d/%m/%Y", "05/03/24", null]
])("as %s, %s is %s", (format, value, time) =>
  expect(timeReader([value], {format})(value)).toEqual(time ? Date.parse(time) : expect.stringMatching("is not a date"))
);

test.each(["de", "fr", "es", "pt", "it", "nl", "sv", "fi", "pl", "cs", "hr", "hu", "ru", "uk", "el", "tr", "ja", "ko"])(
  "the long dates of %s are read",
  (language) => {
    const times = Array.from({length: 12}, (_, month) => Date.UTC(2024, month, month + 1));
    const texts = times.map(new Intl.DateTimeFormat(language, {dateStyle: "long", timeZone: "UTC"}).format);
    expect(texts.map(timeReader(texts))).toEqual(times);
  }
);

test("a month on which languages differ needs others beside it", () =>
  expect(() => days(["5 listopada 2024"])).toThrow("languages differ"));

test.each([
  [
    [20240105, 20231231],
    ["2024-01-05", "2023-12-31"]
  ],
  [["20240105235959"], ["2024-01-05"]],
  [
    ["Q4 2023", "2024Q1", "2024-Q2", "3Q2024"],
    ["2023-10-01", "2024-01-01", "2024-04-01", "2024-07-01"]
  ],
  [
    ["Freitag, 5. Januar 2024", "mardi 6 févr. 2024"],
    ["2024-01-05", "2024-02-06"]
  ],
  [
    [1704067199999999, 1704067200000000],
    ["2023-12-31", "2024-01-01"]
  ],
  [
    ["1704067199999999999", "1704067200000000000"],
    ["2023-12-31", "2024-01-01"]
  ]
])("%j need no option, in bins and in tests", (times, expected) => {
  expect(days(times)).toEqual(expected);
  const net = mw.network({a: times.map(() => 1), t: times}, {ways: ["a"]});
  const count = expected.filter((day) => day >= "2024").length;
  for (const test of ["t >= 2024-01-01", "t > Q4 2023"]) expect(mw.filterLinks(net, test).linkCount, test).toBe(count);
});

test("a test reads the column's spelling, in its cells and in its value", () => {
  const count = (t, format, test) =>
    mw.filterLinks(mw.network({a: [1, 2], t}, {ways: ["a"], dates: format && {t: format}}), test).linkCount;
  for (const test of ["t = 2024-02", "t > 01/01/24", "t = 2024-02-01"])
    expect(count(["01/01/24", "01/02/24"], "%d/%m/%y", test)).toBe(1);
  expect(count([45291, 45292], "excel", "t >= 2024")).toBe(1);
  expect(count([20231231, 20240105], undefined, "t >= 2024")).toBe(1);
  expect(() => count([45291, 45292], undefined, "t >= 2024-01-01")).toThrow('dates: {t: "excel"}');
  expect(() => count([1, 2], "days", "a = 1")).toThrow("one of excel, seconds");
  expect(() => mw.network({a: [1]}, {ways: ["a"], dates: {t: "excel"}})).toThrow('unknown column "t" in dates');
});

test("a multiple of an interval is counted from a fixed start", () => {
  const starts = (interval) => days(["2024-01-14", "2024-01-22", "2024-03-01"], {interval, name: "day"});
  expect(starts("2 weeks")).toEqual(["2024-01-01", "2024-01-15", "2024-02-26"]);
  expect(starts("2 months")).toEqual(["2024-01-01", "2024-01-01", "2024-03-01"]);
  expect(starts("10 years")).toEqual(["2020-01-01", "2020-01-01", "2020-01-01"]);
  expect(() => starts("0 days")).toThrow('such as "2 weeks"');
});

test("quantiles give equal counts, and keep equal values together", () => {
  const binned = (x, quantiles) => mw.bin(mw.network({a: x.map(() => 1), x}, {ways: ["a"]}), "x", {quantiles});
  expect(binned([8, 1, 2, 7, 3, 4, 500, 5], 4).links.array("xBin")).toEqual([8, 1, 1, 5, 3, 3, 8, 5]);
  const tied = binned([0, 0, 0, 0, 0, 1, 2, 3], 4);
  expect(tied.links.array("xBin")).toEqual([0, 0, 0, 0, 0, 1, 2, 2]);
  expect(tied.warnings).toEqual([expect.stringMatching("3 bins and not 4")]);
});

test("a unit settles small times, and a wrong one is refused", () => {
  expect(days([0, -1], {unit: "seconds"})).toEqual(["1970-01-01", "1969-12-31"]);
  expect(() => days([978300760000], {unit: "seconds"})).toThrow("too large for a Unix time in seconds");
  expect(() => days([1], {unit: "s"})).toThrow("the units are seconds, milliseconds");
});

test.each([
  "2024/3/5 14:07",
  "2024.03.05 14:07:00.000",
  "5 March 2024 2:07 PM",
  "05-MAR-2024 14:07",
  "05mar2024 14:07:00",
  "March 5th, 2024 at 2:07pm",
  "Tue, 05 Mar 2024 15:07:00 +0100",
  "Tue Mar 05 14:07:00 +0000 2024",
  "Tue Mar  5 14:07:00 2024",
  "Tue Mar 05 2024 19:37:00 GMT+0530 (India Standard Time)",
  "05/Mar/2024:07:07:00 -0700",
  "5.3.2024 14:07"
])("%s is read", (text) => expect(timeReader([text, "13.3.2024"])(text)).toBe(Date.UTC(2024, 2, 5, 14, 7)));

test.each(["5 Mar 2024 14:07 EST", "5 Mar 2024 25:00", "5 Marx 2024", "2024/13/01"])("%s is not read", (text) =>
  expect(timeReader([text])(text)).toMatch("is not a date")
);

test("a missing date is in no bin", () =>
  expect(days(["3/25/2024 12:00 AM", "NA", "3/5/2024"])).toEqual(["2024-03-25", "2024-03-05"]));

test("a clock has no minute 60", () => {
  const hours = (time) => mw.bin(mw.network({u: ["a"], t: [time]}, {ways: ["u"]}), "t", {interval: "hour"});
  expect(hours("5 March 2024 10:59").nodes("hour").array("id")).toEqual([new Date("2024-03-05T10:00Z")]);
  expect(() => hours("5 March 2024 10:60")).toThrow("10:60");
});
