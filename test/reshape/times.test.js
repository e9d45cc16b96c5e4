import {expect, test} from "vitest";
import {timeReader} from "../../src/base/times.js";
import * as mw from "../../src/index.js";

const days = (times, options) =>
  mw
    .bin(
      mw.network(
        times.map((t) => ({a: 1, t})),
        {ways: ["a"]}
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

test.each([[[2024]], [[20240229]], [[2024022913]], [[202402291345]], [[978300760, 978300760000]], [[0, 978300760]]])(
  "%j need a unit",
  (times) => expect(() => days(times)).toThrow("set unit")
);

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
