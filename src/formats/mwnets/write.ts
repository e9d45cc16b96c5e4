import type {Network} from "../../network/network.js";
import type {Step} from "../../network/provenance.js";
import {type Column, columnOf} from "../../table/column.js";
import {jsonRows} from "../json-rows.js";
import {toJson} from "../json-text.js";
import {stepsOf} from "../steps.js";
import {type Extension, EXTENSION, fieldOf, nodeFieldsOf, VERSION} from "./extension.js";

/** The JSON of the MWnets package for R, in chunks. Without `hasLinks`, it holds all but the links. */
export function* writeMwnets(net: Network, hasLinks = true): Iterable<string> {
  const tables = net.ways.map((way) => {
    const {ids, attributes, label} = net.nodeSet(way);
    const column = columnOf(ids);
    const fields = nodeFieldsOf(column, attributes, label);
    const columns = [column, ...attributes.values()].map(
      (values, i) => [fields[i].key ?? fields[i].name, values] as const
    );
    return {way, fields, rows: jsonRows(new Map(columns), ids.length, asText)};
  });
  const trace = net.provenance.trace?.length ? numbered(stepsOf(net)) : undefined;
  const extension: Extension = {
    version: VERSION,
    ways: net.ways,
    modes: net.modes,
    links: [...net.columns].map(([name, column]) => (net.ways.includes(name) ? {name} : fieldOf(name, column))),
    nodes: Object.fromEntries(tables.map(({way, fields}) => [way, fields])),
    traced: trace && true
  };
  const {titles = {}, data = []} = net.provenance.mwnets ?? {};
  // Written key by key, since an object would put a way named "2" before one named "a".
  const ways = net.ways.map((way) => `${toJson(way)}:${toJson(Object.hasOwn(titles, way) ? titles[way] : way)}`);
  yield `{"format":"MWnets",\n"info":${toJson({...net.info, ...(trace && {trace}), [EXTENSION]: extension})},\n"ways":{${ways.join(",")}},\n"nodes":{`;
  for (const [i, {way, rows}] of tables.entries()) {
    yield `${i > 0 ? "," : ""}\n${toJson(way)}:`;
    yield* rows;
  }
  yield '},\n"links":';
  const ends = net.ways.map((way, at): [string, Column] => [way, {values: net.ends[at].map((node) => node + 1)}]);
  yield* jsonRows(new Map([...net.columns, ...ends]), hasLinks ? net.linkCount : 0, asText);
  yield `,\n"data":${toJson(data)}}\n`;
}

/** Of an array, jsonlite would make a data frame, to which MWnets could add no event. Of this it makes a list. */
function numbered(steps: readonly Step[]): Record<number, Step> {
  return Object.fromEntries(steps.map((step, i) => [i + 1, step]));
}

/** R has no 64-bit integers, and would round them. */
function asText(value: unknown): string {
  return toJson(typeof value === "bigint" ? String(value) : value);
}
