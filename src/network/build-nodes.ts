import {counted, inAnyCase, listed, quote, textOf} from "../base/text.js";
import {
  cell,
  type CodedColumn,
  type Column,
  columnOf,
  type Columns,
  encode,
  isCoded,
  isFull,
  takeAll,
  withoutBigints
} from "../table/column.js";
import {Dictionary, type Id, isId} from "../table/ids.js";
import {Source, type TableLike, toSource} from "../table/source.js";
import {areText, asTextIds, isNumeric} from "../table/text-ids.js";
import {isDay} from "../table/values.js";
import {lookalike, NodeSet} from "./nodes.js";

/** A table with an `id` column and attributes, or only the IDs. */
export type NodesLike = TableLike | readonly Id[];

/** A node table's IDs are in the column `id`, or else in one named as the way; in any letter case. */
export function idColumn(names: readonly string[], aliases: readonly string[]): string | undefined {
  return ["id", ...aliases].map((name) => inAnyCase(name, names)).find((name) => name !== undefined);
}

/**
 * `ends` are the columns of the links that name these nodes by ID. If those are all text, a column of numbers is taken for
 * the text that it was read from. A table with attributes may then be just a list of names, and so may repeat a row or lack
 * a node. Without `ends`, the positions of the rows may matter, and no ID may repeat.
 */
export function readNodes(
  name: string,
  aliases: readonly string[],
  table: NodesLike | Source | NodeSet,
  ends?: readonly Column[]
): NodeSet {
  if (table instanceof NodeSet) return table;
  const what = `the node table of ${name}`;
  const bare = ArrayBuffer.isView(table) || (Array.isArray(table) && table.every(isId));
  const source = toSource((bare ? {id: table} : table) as TableLike, what);
  const names = [...source.columns.keys()];
  const key = idColumn(names, aliases);
  if (key === undefined) throw new Error(`${what} needs a column "id"; its columns are ${listed(names)}`);
  const given = source.columns.get(key)!;
  const named = isNumeric(given) && ends?.every(isCoded) ? ends.flatMap(({labels}) => labels) : [];
  const idCells = areText(named) ? asTextIds(given, named, what) : given;
  const attributes = new Map(
    [...source.columns].filter(([column]) => column !== key).map(([own, column]) => [own, withoutBigints(column)])
  );
  const mayBeNames = ends !== undefined && attributes.size > 0;
  const ids = new Dictionary<Id>();
  const firstRows: number[] = [];
  for (let row = 0; row < source.length; row++) {
    const id = checkId(cell(idCells, row), () => `${source.place(row)} of ${what}`);
    const first = (firstRows[ids.add(id)] ??= row);
    if (first === row) continue;
    const difference = differenceOf(attributes, first, row);
    if (difference || !mayBeNames)
      throw new Error(`${quote(id)} appears twice in ${what}, again in ${source.place(row)}${difference}`);
  }
  const kept = firstRows.length < source.length ? takeAll(attributes, firstRows) : attributes;
  return new NodeSet(name, ids.labels, kept, undefined, mayBeNames ? [] : undefined);
}

/** How a row differs from an earlier one with its ID, as the end of a sentence; or "" if it is the same. */
function differenceOf(columns: Columns, first: number, row: number): string {
  for (const [name, column] of columns) {
    const [before, now] = [cell(column, first), cell(column, row)];
    if (textOf(before) !== textOf(now))
      return `, where ${quote(name)} is ${quote(now)} and not ${quote(before)}; keep one of the two rows`;
  }
  return "";
}

/** Whether a column could hold a node table's IDs: rows that have the same value there are the same throughout. */
export function couldBeIds(columns: Columns, column: Column): boolean {
  const firstRows: number[] = [];
  return encode(column).codes.every((code, row) => {
    const first = (firstRows[code + 1] ??= row);
    return first === row || !differenceOf(columns, first, row);
  });
}

/** What to say of the IDs that the links name and a node table lacks. */
export function unlistedWarning(table: NodeSet, ids: readonly Id[]): string {
  const twin = lookalike(table.ids, ids[0]);
  return `the node table of ${table.name} lacks ${counted(ids.length, "node")} of the links, such as ${quote(ids[0])}${twin ? ` (${twin})` : ""}; those show their IDs, and have no attributes`;
}

/** The nodes of a table, and then those that only the links name. */
export function withUnlisted(table: NodeSet, ids: readonly Id[]): NodeSet {
  const all = uniteNodes(table.name, [table, new NodeSet(table.name, ids)]);
  const unlisted = table.unlisted?.concat(ids.filter((id) => id !== null));
  return new NodeSet(all.name, all.ids, all.attributes, all.label, unlisted);
}

/** The union of node tables. Where several give a node's attribute, the first that has a value wins. */
export function uniteNodes(name: string, sets: readonly NodeSet[]): NodeSet {
  if (sets.every((set) => set === sets[0]))
    return new NodeSet(name, sets[0].ids, sets[0].attributes, sets[0].label, sets[0].unlisted);
  const ids = new Dictionary(sets.flatMap((set) => set.ids));
  const names = new Set(sets.flatMap((set) => [...set.attributes.keys()]));
  const merge = (attribute: string): Column => {
    const values = new Array<unknown>(ids.labels.length).fill(null);
    let toNumber: CodedColumn["toNumber"];
    for (const set of sets) {
      const column = set.attributes.get(attribute);
      if (column) set.ids.forEach((id, row) => (values[ids.find(id)] ??= cell(column, row)));
      toNumber ??= (column as CodedColumn | undefined)?.toNumber;
    }
    const merged = columnOf(values);
    return toNumber && "codes" in merged ? {...merged, toNumber} : merged;
  };
  const label = sets.map((set) => set.label).find((own) => typeof own === "string");
  const unlisted = sets.some((set) => set.unlisted) ? sets.flatMap((set) => set.unlisted ?? []) : undefined;
  const attributes = new Map([...names].map((attribute) => [attribute, merge(attribute)]));
  return new NodeSet(name, ids.labels, attributes, label, unlisted);
}

/**
 * Numbers the ends of the ways that share a node set. Without a node table, nodes are numbered as they first appear,
 * row by row. A missing end becomes the node null.
 */
export function numberEnds(
  name: string,
  ways: Columns,
  links: Source,
  given: NodeSet | null,
  warn: (message: string) => void
): {set: NodeSet; ends: Int32Array[]} {
  const names = [...ways.keys()];
  const columns = [...ways.values()].map(encode);
  const [{codes, labels, isTidy}] = columns;
  if (isTidy && columns.length === 1 && !given && labels.every(isId) && isFull(codes)) {
    return {set: new NodeSet(name, labels), ends: [codes]};
  }
  // A file that numbers its own nodes, and a reshaped network, need no look-ups.
  if (given && columns.every((column) => column.labels === given.ids && isFull(column.codes)))
    return {set: given, ends: columns.map((column) => column.codes)};

  const ids = new Dictionary(given?.ids);
  let hasMatch = false;
  let stray: {id: Id; where: string} | undefined;

  const admit = (way: number, row: number): number => {
    const where = (): string => `column ${quote(names[way])}, ${links.place(row)}`;
    const id = checkId(cell(columns[way], row), where);
    const node = ids.add(id);
    if (given && id !== null) {
      if (node < given.size) hasMatch = true;
      else stray ??= {id, where: where()};
    }
    // A node table in JSON has the same date without its type.
    if (isDay(id)) ids.labels[node] = id;
    return node;
  };

  // Shifted by one, so that the code of a missing end has a slot too.
  const known = columns.map(({labels}) => new Int32Array(labels.length + 1).fill(-1));
  const ends = columns.map(() => new Int32Array(links.length));
  for (let row = 0; row < links.length; row++) {
    for (let way = 0; way < columns.length; way++) {
      const slot = columns[way].codes[row] + 1;
      if (known[way][slot] < 0) known[way][slot] = admit(way, row);
      ends[way][row] = known[way][slot];
    }
  }
  if (!given) return {set: new NodeSet(name, ids.labels), ends};
  // A table that has none of the links' nodes is the wrong table, or its IDs are in another column.
  if (stray && !(given.unlisted && hasMatch)) {
    const help =
      lookalike(given.ids, stray.id) ??
      (hasMatch ? "add the node, or leave out the link" : "nor is any other node of the links");
    throw new Error(`${stray.where}: ${quote(stray.id)} is not in the node table of ${name}; ${help}`);
  }
  const table = new NodeSet(name, ids.labels.slice(0, given.size), given.attributes, given.label, given.unlisted);
  const added = ids.labels.slice(given.size);
  if (stray)
    warn(
      unlistedWarning(
        table,
        added.filter((id) => id !== null)
      )
    );
  return {set: added.length > 0 ? withUnlisted(table, added) : table, ends};
}

function checkId(value: unknown, where: () => string): Id {
  if (isId(value)) return value;
  throw new Error(`${where()}: ${quote(value)} cannot be an ID; use text, a number, a boolean or a date`);
}
