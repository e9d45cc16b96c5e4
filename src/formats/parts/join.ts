import {inAnyCase, listed, quote} from "../../base/text.js";
import type {Dialect} from "../../network/provenance.js";
import {concatColumns} from "../../table/column.js";
import {Source} from "../../table/source.js";
import type {Contents} from "../contents.js";
import {checkLimit} from "../limits.js";
import {joinColumns} from "./join-columns.js";

/** One of several files that make a table. */
export interface Piece extends Contents {
  readonly name: string;
}

/** The rows of several files, one after the other. Their columns are matched by name, and spelt as in the first. */
export function joinContents(all: readonly Piece[], warn: (message: string) => void, advice = ""): Contents {
  // An empty array of JSON rows has no columns to match.
  const pieces = all.filter(({table}) => table.columns.size > 0);
  const [first = all[0]] = pieces;
  if (all.length === 1 || pieces.length === 0) return first;
  if (first.hasLineIds)
    throw new Error("a basket's ID is its line number, so those of several files would merge; join the files into one");
  const names = [...first.table.columns.keys()];
  const matched = pieces.map(({name, table, ways}) => {
    const own = [...table.columns.keys()];
    const found = names.map((column) => inAnyCase(column, own) ?? own.find((one) => inAnyCase(one, names) === column));
    if (found.includes(undefined) || new Set(found).size !== own.length)
      throw new Error(`${name} has the columns ${listed(own)}, but ${first.name} has ${listed(names)}${advice}`);
    if (String(ways) !== String(first.ways))
      throw new Error(`${name} and ${first.name} do not have the same ways of their own${advice}`);
    return found.map((column) => table.columns.get(column!)!);
  });
  let length = 0;
  const starts = pieces.map(({table}) => (length += table.length) - table.length);
  checkLimit("rows", length);
  const columns = names.map((name, c) => {
    const parts = matched.map((own) => own[c]);
    const where = (i: number): string => `column ${quote(name)} of ${pieces[i].name}`;
    return [name, first.ways?.includes(name) ? concatColumns(parts) : joinColumns(parts, where)] as const;
  });
  const places = pieces.map(({name, table: {place}}) => ({name, place}));
  const warnings = pieces.flatMap(({name, table}) => table.warnings.map((warning) => `${name}: ${warning}`));
  const isUndirected = pieces.map(({info}) => info?.directed === false);
  if (isUndirected.includes(!isUndirected[0]))
    warn(
      `only some of the files call their edges undirected, as ${pieces[isUndirected.indexOf(true)].name} does; all count as directed`
    );
  return {
    table: new Source(new Map(columns), length, warnings, placer(starts, places)),
    ways: first.ways,
    modes: first.modes,
    info: isUndirected.includes(false) ? undefined : {directed: false},
    nodes: pieces.flatMap(({nodes = []}) => nodes),
    dialect: sharedDialect(pieces),
    decimal: pieces.find(({decimal}) => decimal)?.decimal,
    hasTextIds: pieces.some(({dialect, hasTextIds}) => dialect || hasTextIds)
  };
}

/** A function of its own, so that what it returns does not keep the pieces' columns alive. */
function placer(starts: number[], places: {name: string; place: Source["place"]}[]): Source["place"] {
  return (row) => {
    const i = starts.findLastIndex((start) => start <= row);
    return `${places[i].place(row - starts[i])} of ${places[i].name}`;
  };
}

/** The first file's, if rows of the others can be written in it. */
function sharedDialect([{dialect}, ...others]: readonly Piece[]): Dialect | undefined {
  const isShared = others.every(
    ({dialect: other}) => other && other.extension === dialect?.extension && other.delimiter === dialect.delimiter
  );
  if (!dialect || !isShared) return undefined;
  return {...dialect, quote: dialect.quote || others.some((other) => other.dialect!.quote)};
}
