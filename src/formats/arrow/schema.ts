import * as arrow from "apache-arrow";
import type {ColumnType} from "../../table/types.js";

/** Arrow's type for one of ours. With `isStored`, dates have the type of the integers that they are stored as. */
export function arrowType({kind, unit, zone, item}: ColumnType, isStored = false): arrow.DataType {
  return {
    text: () => new arrow.Utf8(),
    int32: () => new arrow.Int32(),
    int64: () => new arrow.Int64(),
    uint64: () => new arrow.Uint64(),
    double: () => new arrow.Float64(),
    digits38: () => new arrow.Decimal(0, 38, 128),
    boolean: () => new arrow.Bool(),
    day: () => (isStored ? new arrow.Int32() : new arrow.DateDay()),
    date: () => (isStored ? new arrow.Int64() : new arrow.Timestamp(unit!, zone)),
    bytes: () => new arrow.Binary(),
    list: () => new arrow.List(new arrow.Field("item", arrowType(item!, isStored), true)),
    mixed: () => new arrow.Utf8()
  }[kind]();
}

/** A schema as Parquet's metadata holds it: an Arrow stream without rows, in base 64. */
export function schemaText(columns: readonly {name: string; type: ColumnType}[]): string {
  const schema = new arrow.Schema(columns.map(({name, type}) => new arrow.Field(name, arrowType(type), true)));
  const bytes = new arrow.RecordBatchStreamWriter().reset(undefined, schema).finish().toUint8Array(true);
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}
