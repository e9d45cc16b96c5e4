import {asNumbers, type CodedColumn, type Column, encode, withoutBigints} from "../table/column.js";
import {digitsOf, type Field} from "./engine.js";

/** A column that is not a way. */
export function plainColumn(field: Field, column: Column): Column {
  if (field.kind === "decimal") return fromDecimals(field, encode(column));
  return field.kind === "integer" && "values" in column ? column : withoutBigints(revived(field, column));
}

/** Decimals come as text. Whole ones stay so if a number would lose some of their digits, since they may be codes. */
function fromDecimals({type}: Field, column: CodedColumn): Column {
  const isCode = digitsOf(type).scale === 0 && !column.labels.every((label) => Number.isSafeInteger(Number(label)));
  return isCode ? {...column, toNumber: Number} : asNumbers(column);
}

export function revived({revive}: Field, column: Column): Column {
  if (!revive) return column;
  const {codes, labels} = encode(column);
  return {codes, labels: labels.map((key) => revive(key as never))};
}
