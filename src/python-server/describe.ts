import {gather} from "../base/arrays.js";
import {columnsOf} from "../analyses/tables.js";
import type {Core} from "../cores/core.js";
import {traitsOf, traitsTable} from "../describe/describe.js";
import {Network} from "../network/network.js";
import type {Block} from "../search/block.js";
import {takeAll} from "../table/column.js";
import {fetchColumns} from "./columns.js";
import type {Held} from "./results.js";

/** A frame's network has only the columns that its question used. The others are fetched now, and the result is kept. */
export function descriptionOf({frame, result, window}: Held, {columns}: {columns?: string[]}): object {
  const of = (Array.isArray(result) ? result[0] : result) as Core | Block;
  const {parent} = of;
  const isWanted = (name: string): boolean =>
    !columns || columns.some((own) => own.toLowerCase() === name.toLowerCase());
  const lacking = frame.needs.files ? [] : frame.names.filter((name) => !parent.columns.has(name) && isWanted(name));
  const sent =
    lacking.length > 0 ? fetchColumns(columns ? {columns: lacking} : {optional: lacking}).columns : new Map();
  const rows = window && frame.rows ? gather(frame.rows, window) : (window ?? frame.rows);
  const all = new Map([...parent.columns, ...(rows ? takeAll(sent, rows) : sent)]);
  const {traits, warnings} = traitsOf(of, {columns, net: new Network({...parent, columns: all})});
  return {table: columnsOf(traitsTable(traits)), warnings};
}
