import {type Data, DataType, Precision, type Vector} from "apache-arrow";
import {type CodedColumn, type Column, columnOf, fromFloat32} from "./column.js";
import {isMissing} from "./ids.js";
import {dayConverter, extensionOf, type Field, fromDecimal, fromWords, toDate, type Warn} from "./values.js";

/**
 * Reads a vector of any version of apache-arrow. `toArray()` would turn nulls into 0, and Arquero's `fromArrow`
 * misreads chunks whose dictionaries differ.
 */
export function fromVector(vector: Vector, warn: Warn): Column {
  const type = vector.type as DataType;
  if (DataType.isDictionary(type)) return fromDictionaries(vector, warn);
  if (vector.nullCount === 0 && DataType.isInt(type)) return columnOf(vector.toArray());
  return columnOf(valuesOf(vector, warn));
}

/** A column of an Arrow table, or its values if it has an extension type, of which only its field knows. */
export function withExtension(column: unknown, field: Field): unknown {
  const convert = extensionOf(field);
  return convert ? Array.from(column as Iterable<never>, (value) => (value === null ? null : convert(value))) : column;
}

function fromDictionaries(vector: Vector, warn: Warn): CodedColumn {
  const codes = new Int32Array(vector.length);
  const labels: unknown[] = [];
  const offsets = new Map<Vector, number>();
  let row = 0;
  for (const chunk of vector.data as readonly Data[]) {
    const dictionary = chunk.dictionary!;
    if (!offsets.has(dictionary)) {
      offsets.set(dictionary, labels.length);
      for (const label of valuesOf(dictionary, warn)) labels.push(label);
    }
    const offset = offsets.get(dictionary)!;
    for (let i = 0; i < chunk.length; i++) {
      const index = chunk.getValid(i) ? Number(chunk.values[i]) : null;
      if (index !== null && !(index >= 0 && index < dictionary.length)) {
        throw new Error(`row ${row + 1} of an Arrow column points outside its dictionary`);
      }
      codes[row++] = index === null || isMissing(labels[offset + index]) ? -1 : offset + index;
    }
  }
  return {codes, labels};
}

function valuesOf(vector: Vector, warn: Warn): unknown[] {
  const convert = converter(vector.type as DataType, warn);
  const values = Array.from({length: vector.length}, (_, row) => {
    const value: unknown = vector.get(row);
    return value == null ? null : convert(value as never);
  });
  if (DataType.isUtf8(vector.type) || DataType.isLargeUtf8(vector.type)) restoreMarks(vector.data, values);
  return values;
}

function converter(type: DataType, warn: Warn): (value: never) => unknown {
  if (DataType.isDate(type)) return dayConverter(warn);
  if (DataType.isTimestamp(type)) return (time: number) => toDate(time, warn);
  if (DataType.isDecimal(type)) return (words: Uint32Array) => fromDecimal(fromWords(words), type.scale, warn);
  if (DataType.isFloat(type) && type.precision === Precision.SINGLE) return fromFloat32;
  return (value: {toJSON?: () => unknown}) =>
    value instanceof Date || value instanceof Uint8Array ? value : (value.toJSON?.() ?? value);
}

/** Arrow's decoder drops a leading U+FEFF, which would merge two IDs. */
function restoreMarks(chunks: readonly Data[], texts: unknown[]): void {
  const decoder = new TextDecoder("utf-8", {ignoreBOM: true});
  let row = 0;
  for (const {length, values, valueOffsets} of chunks) {
    for (let i = 0; i < length; i++, row++) {
      const start = Number(valueOffsets[i]);
      if (values[start] === 0xef && values[start + 1] === 0xbb && typeof texts[row] === "string")
        texts[row] = decoder.decode(values.subarray(start, Number(valueOffsets[i + 1])));
    }
  }
}

/** A column of Flechette, which numbers its types as Arrow does, or of Arquero. */
export interface Indexed {
  readonly length: number;
  readonly type?: unknown;
  readonly data?: readonly {length: number; values: ArrayBufferView; at(row: number): unknown}[];
  at(row: number): unknown;
}

export function fromIndexed(column: Indexed, warn: Warn): Column {
  const {type, data} = column;
  if (DataType.isDecimal(type) && data) {
    // Flechette rounds a decimal twice, so this goes back to the digits.
    const size = type.bitWidth / 32;
    const decimals = data.flatMap((batch) => {
      const words = new Uint32Array(batch.values.buffer, batch.values.byteOffset, batch.length * size);
      return Array.from({length: batch.length}, (_, i) =>
        batch.at(i) === null ? null : fromDecimal(fromWords(words.subarray(i * size, (i + 1) * size)), type.scale, warn)
      );
    });
    return columnOf(decimals);
  }
  const dateOf = (DataType.isDate(type) || DataType.isTimestamp(type)) && converter(type, warn);
  return columnOf(
    Array.from({length: column.length}, (_, row) => {
      const value = column.at(row);
      return dateOf && value != null ? dateOf(value as never) : value;
    })
  );
}
