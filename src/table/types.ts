// The types of Parquet and Arrow. Values alone do not show them: a column may have no value at all, its doubles may be whole,
// and a Date has neither unit nor zone. So readers note the declared type on a column, and writers give it back.

export type Kind =
  | "text"
  | "int32"
  | "int64"
  | "uint64"
  | "double"
  | "digits38"
  | "boolean"
  | "day"
  | "date"
  | "bytes"
  | "list"
  | "mixed";

export interface ColumnType {
  readonly kind: Kind;
  /** A timestamp's unit, numbered as in Arrow: 0 for seconds, up to 3 for nanoseconds. */
  readonly unit?: number;
  /** A timestamp's zone. Without one, its values are readings of a wall clock, which we hold as if they were in UTC. */
  readonly zone?: string;
  /** The type of a list's entries. */
  readonly item?: ColumnType;
}

/** A type of apache-arrow or of Flechette. */
interface ArrowType {
  readonly typeId: number;
  readonly bitWidth?: number;
  readonly signed?: boolean;
  readonly isSigned?: boolean;
  readonly unit?: number;
  readonly timezone?: string | null;
  readonly dictionary?: ArrowType;
  readonly children?: readonly {readonly type: ArrowType}[];
}

/** By kind, the numbers of its types in Arrow's format. Arrow's constants are not imported, since its library loads slowly. */
const TYPE_IDS = {
  int64: [2],
  double: [3],
  bytes: [4, 15, 19, 23],
  text: [5, 20, 24],
  boolean: [6],
  day: [8],
  date: [10],
  list: [12, 16, 21, 25, 26]
};

/** Our type for a type of Arrow, if we can write it. */
export function declaredBy(arrowType: unknown): ColumnType | undefined {
  const {
    typeId,
    bitWidth,
    signed,
    isSigned = signed,
    unit,
    timezone,
    dictionary,
    children
  } = Object(arrowType) as ArrowType;
  if (dictionary) return declaredBy(dictionary);
  const kind = Object.entries(TYPE_IDS).find(([, ids]) => ids.includes(typeId))?.[0] as Kind | undefined;
  if (kind === "int64") return integerType(bitWidth!, isSigned!);
  if (kind === "date") return {kind, unit, zone: timezone || undefined};
  return kind === "list" ? listType(declaredBy(children?.[0]?.type)) : kind && {kind};
}

export function integerType(bits: number, isSigned: boolean): ColumnType {
  return {kind: bits < 32 || (bits === 32 && isSigned) ? "int32" : bits === 32 || isSigned ? "int64" : "uint64"};
}

export function listType(item?: ColumnType): ColumnType | undefined {
  return item && {kind: "list", item};
}

/** The declared types of the columns in our own tables, by vector, since a vector's own type is only how we hold the values. */
export const declaredFor = new WeakMap<object, ColumnType>();
