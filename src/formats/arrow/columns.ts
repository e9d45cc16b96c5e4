import {type Column as ArrowColumn, DateUnit, IntervalUnit, Precision, TimeUnit, Type} from "@uwdata/flechette";
import {firstWhere} from "../../base/arrays.js";
import {type Column, columnOf, concatColumns, fromFloat32} from "../../table/column.js";
import {isMissing} from "../../table/ids.js";
import {
  dayConverter,
  extensionOf,
  type Field,
  fromDecimal,
  fromWords,
  interval,
  tickConverter,
  toDate,
  type Warn
} from "../../table/values.js";
import {textOrBytes} from "../input/utf8.js";

/** A run of a column's rows, as Flechette finds them in a file. Which buffers it has depends on its type. */
interface Batch {
  readonly type: {
    typeId: number;
    unit: number;
    precision: number;
    scale: number;
    bitWidth: number;
    stride: number;
    children: Field[];
  };
  readonly length: number;
  readonly nullCount: number;
  readonly validity?: Uint8Array;
  readonly values: Uint8Array;
  readonly offsets: ArrayLike<number | bigint>;
  readonly sizes: ArrayLike<number | bigint>;
  readonly children: readonly Batch[];
  readonly names: readonly string[];
  readonly typeIds: Int8Array;
  readonly typeMap: Record<number, number>;
  readonly dictionary: ArrowColumn<unknown>;
  isValid(row: number): boolean;
  value(row: number): never;
  view(row: number): Uint8Array;
}

type Getter = (row: number) => unknown;

/**
 * Reads a column from its buffers. Flechette's own values would round a decimal twice, drop a leading U+FEFF from
 * text, and take whatever a damaged offset points to.
 */
export function fromArrowColumn(column: ArrowColumn<unknown>, field: Field, warn: Warn): Column {
  const batches = batchesOf(column);
  if (column.type.typeId === Type.Dictionary) return fromDictionaries(batches, column.length, field, warn);
  return concatColumns(
    batches.map((batch) => {
      const isPlain = batch.type.typeId === Type.Int && batch.nullCount === 0 && batch.values.length === batch.length;
      return columnOf(isPlain && !extensionOf(field) ? batch.values : valuesOf(batch, warn, field));
    })
  );
}

function batchesOf({data}: ArrowColumn<unknown>): readonly Batch[] {
  return data as unknown as Batch[];
}

function valuesOf(batch: Batch, warn: Warn, field?: Field): unknown[] {
  const get = getterOf(batch, warn, field);
  return Array.from({length: batch.length}, (_, row) => get(row));
}

function labelsOf({dictionary}: Batch, warn: Warn, field?: Field): unknown[] {
  return batchesOf(dictionary).flatMap((batch) => valuesOf(batch, warn, field));
}

function fromDictionaries(batches: readonly Batch[], length: number, field: Field, warn: Warn): Column {
  const codes = new Int32Array(length);
  const labels: unknown[] = [];
  const offsets = new Map<unknown, number>();
  let row = 0;
  for (const batch of batches) {
    const {dictionary, values} = batch;
    if (!offsets.has(dictionary)) {
      offsets.set(dictionary, labels.length);
      for (const label of labelsOf(batch, warn, field)) labels.push(label);
    }
    const offset = offsets.get(dictionary)!;
    for (let i = 0; i < batch.length; i++) {
      const code = isNull(batch, i) ? -1 : offset + within(values[i], dictionary.length - 1);
      codes[row++] = code < 0 || isMissing(labels[code]) ? -1 : code;
    }
  }
  return {codes, labels};
}

function isNull(batch: Batch, row: number): boolean {
  return batch.nullCount > 0 && batch.validity !== undefined && !batch.isValid(row);
}

function getterOf(batch: Batch, warn: Warn, field?: Field): Getter {
  const stored = batch.children ? nestedGetter(batch, warn) : plainGetter(batch, warn);
  const convert = extensionOf(field);
  const get = convert ? (row: number) => convert(stored(row) as never) : stored;
  return (row) => (isNull(batch, within(row, batch.length - 1)) ? null : get(row));
}

function plainGetter(batch: Batch, warn: Warn): Getter {
  const {type, values, offsets} = batch;
  const value = (row: number): never => batch.value(row) ?? outside();
  const bytes = (row: number): Uint8Array => {
    const stop = within(offsets[row + 1], values.length);
    return values.subarray(within(offsets[row], stop), stop);
  };
  switch (type.typeId) {
    case Type.Null:
      return () => null;
    case Type.Utf8:
    case Type.LargeUtf8:
      return (row) => textOrBytes(bytes(row));
    case Type.Utf8View:
      return (row) => textOrBytes(batch.view(row));
    case Type.Float:
      return type.precision === Precision.SINGLE ? (row) => fromFloat32(value(row)) : value;
    case Type.Decimal: {
      const words = new Uint32Array(values.buffer, values.byteOffset, values.byteLength >> 2);
      const size = type.bitWidth / 32;
      return (row) =>
        fromDecimal(fromWords(words.subarray(row * size, within((row + 1) * size, words.length))), type.scale, warn);
    }
    case Type.Date: {
      const dayOf = dayConverter(warn);
      return (row) => dayOf(Number(values[row] ?? outside()) * (type.unit === DateUnit.DAY ? 864e5 : 1));
    }
    case Type.Timestamp: {
      if (type.unit === TimeUnit.SECOND) return (row) => toDate(1000 * Number(value(row)), warn);
      const dateOf = tickConverter(1000n ** BigInt(type.unit - TimeUnit.MILLISECOND), warn);
      return (row) => dateOf(value(row));
    }
    case Type.Interval:
      return intervalGetter(batch);
    case Type.Dictionary: {
      const labels = labelsOf(batch, warn);
      return (row) => labels[within(values[row], labels.length - 1)];
    }
    default:
      return value;
  }
}

function intervalGetter({type, values}: Batch): Getter {
  const view = new DataView(values.buffer, values.byteOffset, values.byteLength);
  const word = (at: number): number => view.getInt32(4 * at, true);
  if (type.unit === IntervalUnit.YEAR_MONTH) return (row) => interval(word(row), 0, 0);
  if (type.unit === IntervalUnit.DAY_TIME) return (row) => interval(0, word(2 * row), word(2 * row + 1));
  return (row) => interval(word(4 * row), word(4 * row + 1), Number(view.getBigInt64(16 * row + 8, true)) / 1e6);
}

function nestedGetter(batch: Batch, warn: Warn): Getter {
  const {type, offsets, sizes, children} = batch;
  const getters = children.map((child, i) => getterOf(child, warn, type.children[i]));
  const items = (start: number | bigint, count: number | bigint): unknown[] =>
    Array.from({length: within(count, children[0].length)}, (_, i) => getters[0](Number(start) + i));
  const list = (row: number): unknown[] => items(offsets[row], Number(offsets[row + 1]) - Number(offsets[row]));
  switch (type.typeId) {
    case Type.Struct:
      return (row) => Object.fromEntries(batch.names.map((name, i) => [name, getters[i](row)]));
    case Type.Union:
      return (row) => (getters[batch.typeMap[batch.typeIds[row]]] ?? outside)(Number(offsets?.[row] ?? row));
    case Type.RunEndEncoded:
      return (row) => getters[1](firstWhere(0, children[0].values.length, (run) => children[0].values[run] > row));
    case Type.FixedSizeList:
      return (row) => items(row * type.stride, type.stride);
    case Type.ListView:
    case Type.LargeListView:
      return (row) => items(offsets[row], sizes[row]);
    case Type.Map:
      return (row) => Object.fromEntries(list(row).map((entry) => Object.values(entry as object)));
    default:
      return list;
  }
}

function within(position: number | bigint, most: number): number {
  return position >= 0 && position <= most ? Number(position) : outside();
}

function outside(): never {
  throw new Error("it points outside its data, so the file is damaged");
}
