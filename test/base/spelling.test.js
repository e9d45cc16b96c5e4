import {expect, test} from "vitest";
import {flagsOf, literal} from "../../src/base/spelling.js";

test.each([
  ["delimiter", "\t", [["--delimiter", "tab"]]],
  ["header", false, [["--no-header"]]],
  ["ways", ["a,b", "c"], [["--ways", '"a,b",c']]],
  ["keep", {a: 1}, [["--keep", "a=1"]]]
])("the option %s of %j is spelt as a flag", (name, value, flags) => expect(flagsOf(name, value)).toEqual(flags));

test("breaks without an end are spelt as code", () =>
  expect(["js", "python"].map((language) => literal([-Infinity, 0, Infinity], language))).toEqual([
    "[-Infinity, 0, Infinity]",
    '[-float("inf"), 0, float("inf")]'
  ]));
