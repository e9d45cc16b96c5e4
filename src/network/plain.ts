import type {Numbers} from "../base/arrays.js";
import {type CodedColumn, type Column, type Columns, isCoded} from "../table/column.js";
import type {Id} from "../table/ids.js";
import {groupWays} from "./build.js";
import {type Info, type Modes, Network} from "./network.js";
import {NodeSet} from "./nodes.js";
import {afterColumns, type Provenance} from "./provenance.js";

/** A network as plain data, which can be sent to a worker or packed. */
export interface PlainNetwork {
  readonly ways: readonly string[];
  readonly modes: Modes;
  readonly info?: Info;
  readonly warnings?: readonly string[];
  readonly anyCase?: boolean;
  /** Without the paths of its files, which must not get into a saved page. */
  readonly provenance?: Omit<Provenance, "files" | "anyCase">;
  readonly sets: readonly {
    readonly name: string;
    readonly ids: readonly Id[];
    readonly attributes?: PlainColumns;
    readonly label?: string | PlainColumn;
    readonly unlisted?: readonly Id[];
  }[];
  /** A way has only its codes, which are the numbers of its nodes. */
  readonly columns: PlainColumns;
}

type PlainColumns = readonly (readonly [string, PlainColumn])[];

/** `numbers` are what the labels spell, if a file's text can serve as a weight. */
type PlainColumn = Pick<Column, "declared"> &
  (
    | {readonly values: Numbers}
    | {readonly codes: Int32Array; readonly labels?: readonly unknown[]; readonly numbers?: Float64Array}
  );

/** `isWanted` picks the columns and attributes to take besides the ways and the labels. Numbers lose their spelling. */
export function toPlain(net: Network, isWanted: (name: string) => boolean = () => true): PlainNetwork {
  const plain = (columns: Columns, ways: readonly string[], shown?: Column): PlainColumns =>
    [...columns]
      .filter(([name, column]) => ways.includes(name) || column === shown || isWanted(name))
      .map(([name, column]) => [
        name,
        {
          ...(ways.includes(name) ? {codes: (column as CodedColumn).codes} : plainColumn(column)),
          ...(column.declared && {declared: column.declared})
        }
      ]);
  const {ways, modes, info, warnings} = net;
  const sets = net.sets.map(({name, ids, attributes, label, labelColumn, isScale, unlisted}) => ({
    name,
    ids,
    unlisted,
    attributes: plain(attributes, [], labelColumn ?? (isScale ? attributes.get("to") : undefined)),
    label: typeof label === "object" ? plainColumn(label) : label
  }));
  const columns = plain(net.columns, ways);
  const names = columns.map(([name]) => name);
  const {anyCase, missing, mwnets, dialect, decimal, zone, dates, trace} = afterColumns(
    net.provenance,
    net.columns,
    names
  );
  return {
    ways,
    modes,
    info,
    warnings,
    anyCase,
    provenance: {missing, mwnets, dialect, decimal, zone, dates, trace},
    sets,
    columns
  };
}

function plainColumn(column: Column): PlainColumn {
  if (!isCoded(column)) return {values: column.values};
  const {codes, labels, toNumber} = column;
  const numberOf = (label: unknown): number | string => (typeof label === "string" ? toNumber!(label) : NaN);
  const isWeight = toNumber && labels.every((label) => typeof numberOf(label) === "number");
  return {codes, labels, ...(isWeight && {numbers: Float64Array.from(labels, numberOf as () => number)})};
}

export function fromPlain({ways, modes, info, warnings = [], anyCase, ...plain}: PlainNetwork): Network {
  const sets = plain.sets.map(
    ({name, ids, attributes = [], label, unlisted}) =>
      new NodeSet(name, ids, columnsOf(attributes), typeof label === "object" ? columnFrom(label) : label, unlisted)
  );
  const columns = columnsOf(plain.columns);
  for (const [name, own] of groupWays(ways, modes)) {
    const {ids} = sets.find((set) => set.name === name)!;
    for (const way of own) columns.set(way, {...(columns.get(way) as CodedColumn), labels: ids});
  }
  return new Network({
    ways,
    modes,
    sets,
    columns,
    info,
    warnings,
    place: (link) => `row ${link + 1}`,
    provenance: {...plain.provenance, anyCase}
  });
}

function columnsOf(plain: PlainColumns): Map<string, Column> {
  return new Map(plain.map(([name, column]) => [name, columnFrom(column)]));
}

function columnFrom(plain: PlainColumn): Column {
  if ("values" in plain) return plain;
  const {codes, labels = [], numbers, declared} = plain;
  const known = numbers && new Map(labels.map((label, code) => [label, numbers[code]]));
  return {codes, labels, declared, ...(known && {toNumber: (label: string) => known.get(label) ?? "is not a number"})};
}
