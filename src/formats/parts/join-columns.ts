import {concat} from "../../base/arrays.js";
import {textOf} from "../../base/text.js";
import {
  type CodedColumn,
  type Column,
  concatColumns,
  encode,
  isCoded,
  lengthOf,
  NOT_A_NUMBER,
  type NumberColumn,
  type Spelling
} from "../../table/column.js";
import {areText, asTextIds, isNumeric} from "../../table/text-ids.js";
import {withOneForm} from "../kinds.js";

/** Each file was typed on its own. A column gets the type that it would have in one file: text, if any has text. */
export function joinColumns(parts: readonly Column[], where: (part: number) => string): Column {
  const {declared} = parts[0];
  const isAgreed = declared && parts.every((part) => JSON.stringify(part.declared) === JSON.stringify(declared));
  if (isAgreed) return withOneForm({...concatColumns(parts), declared});
  const texts = parts.filter((part): part is CodedColumn => isCoded(part) && !isBlank(part) && areText(part.labels));
  if (texts.length === 0 && !parts.every(isBlank)) return joinWithoutText(parts);
  const ids = parts.some(isNumeric) ? texts.flatMap(({labels}) => labels) : [];
  const coded = parts.map((part, i) =>
    encode(isNumeric(part) ? asTextIds(part, ids, where(i)) : withDatesAsText(part))
  );
  const joined = concatColumns(coded) as CodedColumn;
  return texts.some(({toNumber}) => toNumber) ? {...joined, toNumber: converter(parts, coded)} : joined;
}

function joinWithoutText(parts: readonly Column[]): Column {
  const filled = parts.filter((part) => lengthOf(part) > 0).map(withBlankAsNumbers);
  const joined = concatColumns(filled);
  const numbers = filled as NumberColumn[];
  return isCoded(joined) || !numbers.some(({spelling}) => spelling) ? joined : {...joined, spelling: spelt(numbers)};
}

/** Whether all of a column is missing, as NA is in a column of numbers. */
function isBlank(column: Column): boolean {
  if (!isCoded(column)) return column.values.every(Number.isNaN);
  return column.labels.every((label) => label == null || Number.isNaN(column.toNumber?.(label as string)));
}

function withDatesAsText(column: Column): Column {
  if (!isCoded(column)) return column;
  return {...column, labels: column.labels.map((label) => (label instanceof Date ? textOf(label) : label))};
}

function withBlankAsNumbers(column: Column): Column {
  if (!isCoded(column) || !isBlank(column)) return column;
  const {codes, labels} = column;
  const spelling = {codes, text: (code: number) => textOf(labels[code]), ids: () => labels};
  return {values: new Float64Array(codes.length).fill(NaN), spelling};
}

/** A label is read as a number in the way of its own file, whose decimal mark may differ from the others'. */
function converter(parts: readonly Column[], coded: readonly CodedColumn[]): CodedColumn["toNumber"] {
  const numbers = new Map<unknown, number>();
  const readers = parts.flatMap((part, i) => {
    if (isCoded(part)) return {labels: coded[i].labels, toNumber: part.toNumber};
    part.values.forEach((value, row) => numbers.set(coded[i].labels[coded[i].codes[row]], value));
    return [];
  });
  let owners: Map<unknown, CodedColumn["toNumber"]> | undefined;
  return (label) => {
    owners ??= new Map(readers.flatMap(({labels, toNumber}) => labels.map((own) => [own, toNumber] as const)));
    return numbers.get(label) ?? owners.get(label)?.(label) ?? NOT_A_NUMBER;
  };
}

function spelt(parts: readonly NumberColumn[]): Spelling {
  const spellings = parts.map((part): Spelling => {
    if (part.spelling) return part.spelling;
    const {codes, labels} = encode(part);
    return {codes, text: () => "", ids: () => labels.map(String)};
  });
  let count = 0;
  const sizes = spellings.map(({codes}) => codes.reduce((size, code) => Math.max(size, code + 1), 0));
  const starts = sizes.map((size) => (count += size) - size);
  const shifted = spellings.map(({codes}, i) => codes.map((code) => (code < 0 ? code : code + starts[i])));
  return {
    codes: concat(shifted),
    text(code) {
      const i = starts.findLastIndex((start) => start <= code);
      return i < 0 ? "" : spellings[i].text(code - starts[i]);
    },
    ids: () => spellings.flatMap(({ids}, i) => ids().slice(0, sizes[i]))
  };
}
