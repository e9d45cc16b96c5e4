import {expect, test} from "vitest";
import {advice} from "../../src/base/advice.js";
import {adviceIn} from "../../src/workbench/advice.js";
import {parseSplit, splitText} from "../../src/workbench/reading.js";
import {Runner} from "../../src/workbench/runner.js";
import {firstSettings, queryOf} from "../../src/workbench/settings.js";

const runner = new Runner(null);
const dataOf = (lines, reading = {}) => ({name: "links.csv", file: new Blob([lines.join("\n")]), reading});
const pairs = (count, line) => Array.from({length: count * count}, (_, i) => line(i % count, Math.floor(i / count)));
const ring = Array.from({length: 12}, (_, i) => [`${i},${(i + 1) % 12}`, `${(i + 1) % 12},${i}`]).flat();
const halves = pairs(12, (a, b) => (a < 6 === b < 6 ? `u${a},i${b},${a % 2}` : [])).flat();

test.for([
  ['"a = b" under "Same nodes"', ["a,b", ...ring], 1],
  ['use "each c" under "Within"', ["a,b,c", ...halves], ["a: degree >= 1 only(c = 1)"]],
  ['use the box at "Repeats"', ["a,b,c", ...halves, halves[0]], 1],
  ["use the command's --repeats", ["a,b", ...pairs(5, (a, b) => `u${a},i${b}`)], 1],
  ['test the thresholds that "Keep" sets or "the deepest core"', ["a,b,c", ...halves], 6]
])("advice on shuffles names what there is on screen: %s", async ([words, lines, conditions]) => {
  const data = dataOf(lines);
  const query = queryOf(firstSettings(await runner.call(data, "table", []), {ways: ["a", "b"], modes: {}, conditions}));
  const {warnings} = await runner.call(data, "chance", [query, "core", {}, {runs: 3}]);
  expect(warnings.join("\n")).toContain(words);
});

/** All that is said of a file as it opens. */
async function saidOf(data) {
  try {
    const table = await runner.call(data, "table", []);
    const {warnings} = await runner.call(data, "network", [firstSettings(table, {}).shape]);
    return [...table.doubts, ...warnings];
  } catch (error) {
    return [error.message];
  }
}

test.for([
  ["Header: none", {header: false}, ["0,1", "1,2", "2,0"]],
  ["Layout: a matrix", {format: "matrix"}, [",a,b,c", "a,0,1,1", "b,1,0,1", "c,1,1,0"]],
  ["Quotes: are text", {quote: false}, ["u,i", '"a,x', "b,y"]],
  ["Split lists: by=;", {split: {by: ";"}}, ["by,id", "A; B,p", "C; D; E,q"]]
])("the page gets the option behind %s, and setting it settles the matter", async ([control, reading, lines]) => {
  const words = `"${control}" under "How it is read"`;
  const said = await saidOf(dataOf(lines));
  expect(said.join("\n")).not.toContain("--");
  const [[option, value]] = Object.entries(reading);
  expect(adviceIn(said.find((message) => message.includes(words)))).toContainEqual({option, value});
  expect((await saidOf(dataOf(lines, reading))).join("\n")).not.toContain(words);
});

test.for(["|", " ", "="])("the separator %j is read back from its field", (separator) =>
  expect(parseSplit(splitText({tags: separator}))).toEqual({tags: separator})
);

test.for(["keep (--keep 50%)", "set header to false (--no-header)"])("the ID %s is shown as it is", async (id) => {
  const said = await saidOf(dataOf(["u,i", "a,x", `b,y,${id}`, "c,z", "d,z"], {header: true}));
  expect(said.join("\n")).toContain(id);
});

test("an engine in the page gives the page's own code its words back", async () => {
  await Promise.all([runner, new Runner(null)].map((own) => own.call(dataOf(["u,i", "a,x"]), "table", [])));
  expect(advice("repeats", true)).toBe("repeats: true");
});
