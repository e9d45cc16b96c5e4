// Numbers as files spell them, with a decimal point or comma and with separators between thousands.

import {advice} from "./advice.js";
import {spellsMissing} from "./text.js";

export type Mark = "." | ",";

const PLAIN = /^-?\d+$/;

/** Digits may be grouped by the other mark, by spaces or by apostrophes; in threes, or in the Indian twos. */
function patternFor(mark: Mark): RegExp {
  const separator = `[${mark === "." ? "," : "."} \u00a0\u202f'’]`;
  const whole = `\\d*|[1-9]\\d{0,2}(?:${separator}\\d{3})+|[1-9]\\d?(?:${separator}\\d\\d)+${separator}\\d{3}`;
  return new RegExp(`^([+\\-−]?)(${whole})(?:\\${mark}(\\d*))?([eE][+-]?\\d+)?$`);
}

const PATTERNS = {".": patternFor("."), ",": patternFor(",")};

/** The number that some text spells under a decimal mark: NaN if it means "missing", null if it is no number. */
export function parseNumber(text: string, mark: Mark): number | null {
  if (PLAIN.test(text)) return Number(text);
  const trimmed = text.trim();
  const [, sign, whole = "", fraction = "", exponent = ""] = PATTERNS[mark].exec(trimmed) ?? [];
  if (whole || fraction)
    return Number(`${sign === "" || sign === "+" ? "" : "-"}${whole.replace(/\D/g, "")}.${fraction}0${exponent}`);
  if (/^[+-]?inf(inity)?$/i.test(trimmed)) return trimmed[0] === "-" ? -Infinity : Infinity;
  return spellsMissing(trimmed) ? NaN : null;
}

/** Whether digits are more likely a code than a quantity, or too many for a number to hold: 007, +4930, a long ID. */
export function isCode(text: string, value: number): boolean {
  return (
    /^(0\d+|\+\d[\d ]{6,})$/.test(text) || (!Number.isSafeInteger(value) && PLAIN.test(text) && String(value) !== text)
  );
}

/** The decimal mark that a column's numbers show; or "either" if both fit all and it matters, as for 1,234. */
export function findMark(texts: Iterable<string>): {mark: Mark | "either"; example: string} {
  let commaOnly: string | undefined;
  let doubtful: string | undefined;
  for (const text of texts) {
    if (!/[.,]/.test(text)) continue;
    const [point, comma] = [parseNumber(text, "."), parseNumber(text, ",")];
    if (point !== null && comma !== null) doubtful = doubtful?.includes(",") ? doubtful : text;
    else if (point !== null) return {mark: ".", example: text};
    else if (comma !== null) commaOnly ??= text;
    else break;
  }
  if (commaOnly) return {mark: ",", example: commaOnly};
  return doubtful ? {mark: "either", example: doubtful} : {mark: ".", example: ""};
}

/** What `numberUnder` says of plain text. */
export const NOT_A_NUMBER = "is text, not a number";

export const settle = (): string => `use ${advice("decimal", ".")} or ${advice("decimal", ",")}`;

/** The number that some text spells in a column with this decimal mark, NaN if it means "missing", or why it is no number. */
export function numberUnder(mark: Mark | "either", text: string): number | string {
  const [point, comma] = [parseNumber(text, "."), parseNumber(text, ",")];
  const [value, other] = mark === "," ? [comma, point] : [point, comma];
  if (value === null) return other === null ? NOT_A_NUMBER : `does not fit the column's decimal mark "${mark}"`;
  if (mark === "either" && !Object.is(value, other)) return `is ambiguous: it may be ${value} or ${other}; ${settle()}`;
  return value;
}
