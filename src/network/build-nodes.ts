import {inAnyCase, listed, quote} from "../base/text.js";
import {
  cell,
  type CodedColumn,
  type Column,
  columnOf,
  type Columns,
  encode,
  isCoded,
  isFull,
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

/** If the links' `ends` are all text, a column of numbers is taken for the text that it was read from. */
export function readNodes(
  name: string,
  aliases: readonly string[],
  table: NodesLike | Source | NodeSet,
  ends: readonly Column[] = []
): NodeSet {
  if (table instanceof NodeSet) return table;
  const what = `the node table of ${name}`;
  const bare = ArrayBuffer.isView(table) || (Array.isArray(table) && table.every(isId));
  const source = toSource((bare ? {id: table} : table) as TableLike, what);
  const names = [...source.columns.keys()];
  const key = idColumn(names, aliases);
  if (key === undefined) throw new Error(`${what} needs a column "id"; its columns are ${listed(names)}`);
  const given = source.columns.get(key)!;
  const named = isNumeric(given) && ends.every(isCoded) ? ends.flatMap(({labels}) => labels) : [];
  const idCells = areText(named) ? asTextIds(given, named, what) : given;
  const ids = new Dictionary<Id>();
  for (let row = 0; row < source.length; row++) {
    const id = checkId(cell(idCells, row), () => `${source.place(row)} of ${what}`);
    if (ids.add(id) < row) throw new Error(`${quote(id)} appears twice in ${what}, again in ${source.place(row)}`);
  }
  const attributes = [...source.columns].filter(([column]) => column !== key);
  return new NodeSet(
    name,
    ids.labels,
    new Map(attributes.map(([attribute, column]) => [attribute, withoutBigints(column)]))
  );
}

/** The union of node tables. Where several give a node's attribute, the first that has a value wins. */
export function uniteNodes(name: string, sets: readonly NodeSet[]): NodeSet {
  if (sets.every((set) => set === sets[0])) return new NodeSet(name, sets[0].ids, sets[0].attributes, sets[0].label);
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
  return new NodeSet(name, ids.labels, new Map([...names].map((attribute) => [attribute, merge(attribute)])), label);
}

/**
 * Numbers the ends of the ways that share a node set. Without a node table, nodes are numbered as they first appear,
 * row by row. A missing end becomes the node null.
 */
export function numberEnds(
  name: string,
  ways: Columns,
  links: Source,
  given: NodeSet | null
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

  const admit = (way: number, row: number): number => {
    const where = (): string => `column ${quote(names[way])}, ${links.place(row)}`;
    const id = checkId(cell(columns[way], row), where);
    if (given && id !== null && ids.find(id) < 0) {
      const help = lookalike(given.ids, id) ?? "add the node, or leave out the link";
      throw new Error(`${where()}: ${quote(id)} is not in the node table of ${name}; ${help}`);
    }
    const node = ids.add(id);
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
  const set = new NodeSet(name, ids.labels, given?.attributes, given?.label);
  return {set: given && given.size < set.size ? uniteNodes(name, [given, new NodeSet(name, [null])]) : set, ends};
}

function checkId(value: unknown, where: () => string): Id {
  if (isId(value)) return value;
  throw new Error(`${where()}: ${quote(value)} cannot be an ID; use text, a number, a boolean or a date`);
}
