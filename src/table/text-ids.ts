// `load` keeps the IDs of a text file as text, whereas `loadTable` and other readers make numbers of them.
import {quote} from "../base/text.js";
import {type CodedColumn, type Column, encode, isCoded} from "./column.js";

/** Whether there are IDs, and all are text. Only then can a number not be an ID in its own right. */
export function areText(ids: readonly unknown[]): boolean {
  return ids.some((id) => id != null) && ids.every((id) => id == null || typeof id === "string");
}

/** Whether a column has values, and all are numbers. */
export function isNumeric(column: Column): boolean {
  if (!isCoded(column)) return column.values.some((value) => !Number.isNaN(value));
  const labels = column.labels.filter((label) => label != null);
  return labels.length > 0 && labels.every((label) => typeof label === "number" || typeof label === "bigint");
}

/**
 * A column of numbers as the text that they were read from, to be matched with `ids`. Where their spelling is lost,
 * it must not matter: 7 stands for "7", unless it might as well be "007".
 */
export function asTextIds(column: Column, ids: readonly unknown[], where: string): CodedColumn {
  if (!isCoded(column) && column.spelling) return {codes: column.spelling.codes, labels: column.spelling.ids()};
  const {codes, labels} = encode(column);
  const texts = new Set(labels.map(String));
  const twin = ids.find((id) => /\d/.test(String(id)) && !texts.has(id as string) && texts.has(String(Number(id))));
  if (twin !== undefined)
    throw new Error(
      `${where} has ${Number(twin)} where the network has ${quote(twin)}; their types differ, and the number's spelling is lost, so read the column as text`
    );
  return {codes, labels: labels.map((label) => (label == null ? null : String(label)))};
}
