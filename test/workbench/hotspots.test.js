import {expect, test} from "vitest";
import {outcomesOf} from "../../src/workbench/engine/hotspots.js";
import {encode} from "../../src/table/column.js";

const coded = (values) => {
  const labels = [...new Set(values.filter((own) => own !== null))];
  return encode({codes: Int32Array.from(values, (own) => labels.indexOf(own)), labels});
};

test.each([
  ["the rarer of two values", coded(["ok", "ok", "bad"]), ["x = bad", "x = ok"]],
  [
    "all but the usual value",
    coded(["-", "-", "-", "a", "b", null]),
    ["x != -", "x = -", "x = a", "x = b", "x = (missing)"]
  ],
  ["an amount itself", {values: Float64Array.of(0, 0, 0, 1, 5)}, ["x", "x > 1", "x > 0"]],
  ["only a test of numbers below 0", {values: Float64Array.of(-3, -3, -3, 1, 5)}, ["x > 1", "x > -3"]]
])("the workbench offers as the first outcome %s", (_, column, outcomes) => {
  expect(outcomesOf("x", column)).toEqual(outcomes);
});
