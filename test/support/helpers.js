import {mkdtempSync, readFileSync, rmSync, writeFileSync} from "node:fs";
import {tmpdir} from "node:os";
import {join} from "node:path";
import {afterAll} from "vitest";
import * as mw from "../../src/index.js";
import {shared} from "./needs.js";

export {command, multiway} from "./command.js";

const networks = new Map();

/** A network from ../shared/data, read once. */
export function real(name) {
  if (!networks.has(name)) networks.set(name, mw.load(shared("data", `${name}.json`)));
  return networks.get(name);
}

/** A condition from the form that ../shared/cases uses. */
export function conditionOf({property, weight, of, each, attribute, aggregate, share, ...rest}) {
  const args = {degree: [], diversity: [of, {each}], contribution: [of, attribute, {aggregate}]}[property] ?? [weight];
  return {...rest, property: share ? mw.share(mw[property](...args)) : mw[property](...args)};
}

let homoNetwork;

/** Genetic interactions in seven layers, from ../shared/data. */
export function homo() {
  const rows = () =>
    readFileSync(shared("data", "homo.txt"), "utf8")
      .trim()
      .split("\n")
      .slice(1)
      .map((line) => line.trim().split(" "));
  return (homoNetwork ??= mw.network(
    rows().map(([layer, a, b]) => ({layer, a, b})),
    {ways: ["layer", "a", "b"], modes: {node: ["a", "b"]}}
  ));
}

/** One property on several ways: `on(degree(), {a: 2, b: undefined})`. */
export const on = (property, mins) => Object.entries(mins).map(([way, min]) => ({way, property, min}));

export const byId = (table, column = "value") =>
  Object.fromEntries(table.objects().map((row) => [row.id, row[column]]));

export const text = (content, name = "links.csv") => new File([content], name);

/** A folder that lasts as long as the test file. Call the result for a path in it, with content to write the file. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "multiway-"));
  afterAll(() => rmSync(folder, {recursive: true, force: true}));
  return (name = "", content) => {
    if (content !== undefined) writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
}

export const where = (...conditions) => conditions.flatMap((condition) => ["--where", condition]);

/** All that a network holds, as plain data. */
export const whole = (net) => ({
  ways: net.ways,
  modes: net.modes,
  info: net.info,
  tables: [net.links, ...net.ways.map((way) => net.nodes(way))].map((table) =>
    table.columnNames().map((name) => [name, table.array(name)])
  )
});
