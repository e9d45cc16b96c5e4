import {isRecord} from "../../base/errors.js";
import {freeName, quote} from "../../base/text.js";
import type {Modes} from "../../network/network.js";
import {cells, type Column, columnOf, type Columns, isCoded} from "../../table/column.js";
import {isMissing} from "../../table/ids.js";

/**
 * The key in `info` under which a saved file keeps what MWnets has no place for. R reads it as one more piece of info.
 */
export const EXTENSION = "multiwayCores";

export const VERSION = 1;

export interface Extension {
  readonly version: number;
  readonly ways: readonly string[];
  readonly modes: Modes;
  readonly links: readonly Field[];
  /** By way. The first field is the ID. */
  readonly nodes: {readonly [way: string]: readonly Field[]};
  /** Whether `info.trace` was added on saving, and is no part of the network's own info. */
  readonly traced?: true;
}

/** A column of a table. Fields keep the columns' order, and those that have no value at all. */
export interface Field {
  readonly name: string;
  /** Its key in the rows, if not its name. */
  readonly key?: string;
  /** Whether it was chosen for the labels of the nodes. */
  readonly label?: true;
  /** The cells that JSON holds as text though they are not, by type: all of them, or those in some rows. */
  readonly date?: true | readonly number[];
  readonly bigint?: true | readonly number[];
}

const TYPES = {
  date: {test: (value: unknown) => value instanceof Date, revive: (text: string) => new Date(text)},
  bigint: {
    test: (value: unknown) => typeof value === "bigint",
    revive: (text: string) => (/^-?\d+$/.test(text) ? BigInt(text) : NaN)
  }
};

export function extensionOf(info: unknown): Extension | undefined {
  const extension = isRecord(info) ? info[EXTENSION] : undefined;
  if (extension === undefined) return undefined;
  const {version} = Object(extension) as Extension;
  // R's toJSON puts single values in arrays, so such a file has been edited since, and is read as any other.
  if (Array.isArray(version)) return undefined;
  if (version !== VERSION)
    throw new Error(
      `it has format version ${quote(version)}, and this release reads version ${VERSION}; update multiway-cores`
    );
  if (!isWhole(extension as Extension))
    throw new Error(`its info.${EXTENSION} is damaged; remove that key to read it as any other MWnets file`);
  return extension as Extension;
}

function isWhole({ways, modes, links, nodes}: Extension): boolean {
  const isText = (value: unknown): boolean => typeof value === "string";
  const isRows = (rows: unknown): boolean => rows === undefined || rows === true || isListOf(rows, Number.isInteger);
  const isField = (field: unknown): boolean =>
    isRecord(field) && isText(field.name) && isText(field.key ?? "") && isRows(field.date) && isRows(field.bigint);
  return (
    isListOf(ways, isText) &&
    isListOf(links, isField) &&
    isRecord(modes) &&
    Object.values(modes).every((own) => isListOf(own, isText)) &&
    isRecord(nodes) &&
    ways.every((way) => isListOf(nodes[way], isField) && nodes[way].length > 0)
  );
}

function isListOf(value: unknown, test: (item: unknown) => boolean): boolean {
  return Array.isArray(value) && value.every(test);
}

export function fieldOf(name: string, column: Column): Field {
  const field: Record<string, unknown> = {name};
  for (const [type, {test}] of Object.entries(TYPES)) {
    if (!isCoded(column) || !column.labels.some(test)) continue;
    const {codes, labels} = column;
    field[type] =
      labels.every((label) => label == null || test(label)) ||
      [...codes.keys()].filter((row) => test(labels[codes[row]]));
  }
  return field as unknown as Field;
}

/** MWnets keeps the IDs under the key ID, so an attribute of that name gets another key. */
export function nodeFieldsOf(ids: Column, attributes: Columns, label: unknown): Field[] {
  const key = (name: string): object => (name === "ID" ? {key: freeName(name, attributes)} : {});
  const fields = [
    fieldOf("ID", ids),
    ...[...attributes].map(([name, column]) => ({...fieldOf(name, column), ...key(name)}))
  ];
  const at = 1 + [...attributes.keys()].indexOf(label as string);
  return label === undefined ? fields : fields.with(at, {...fields[at], label: true});
}

/** The column that a field describes, from the one that JSON gave. */
export function revive(field: Field, column: Column | undefined, length: number): Column {
  if (!column) return {values: new Float64Array(length).fill(NaN)};
  if (!field.date && !field.bigint) return column;
  const values = cells(column);
  for (const [type, {revive: parse}] of Object.entries(TYPES)) {
    const rows = field[type as keyof typeof TYPES] ?? [];
    for (const row of rows === true ? values.keys() : rows) {
      const text = values[row];
      if (text != null && isMissing((values[row] = parse(String(text)))))
        throw new Error(`${quote(field.name)}, row ${row + 1}: ${quote(text)} is not a ${type}`);
    }
  }
  return columnOf(values);
}
