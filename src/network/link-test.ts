import {nameText, parseNames, QUOTED, unquote} from "../base/names.js";
import {quote} from "../base/text.js";

export const SIGNS = ["=", "!=", "<", "<=", ">", ">="] as const;

/** `COLUMN SIGN VALUE`. Only = and != have several values. They stay text until the column's type is known. */
export interface LinkTest {
  readonly column: string;
  readonly sign: (typeof SIGNS)[number];
  readonly values: readonly string[];
  /** Whether = or != lists `MISSING` too. */
  readonly listsMissing?: true;
}

/** In a test, this stands for a missing value, and for a text that is spelt so. In quotes it is only the text. */
export const MISSING = "(missing)";

const TEST = new RegExp(String.raw`^\s*(${QUOTED}|[^"<>=!≥≤≠]*?)\s*([<>=!≥≤≠]+)(.*)$`, "s");
const SPELLINGS: Record<string, string> = {"≥": ">=", "≤": "<=", "≠": "!=", "==": "="};

/** Reads a test such as `rating >= 4` or `R = lunch, work`. */
export function parseLinkTest(text: string): LinkTest {
  const fail = (problem: string): Error => new Error(`the link test ${quote(text)} ${problem}`);
  const [, column, spelling, rest] = TEST.exec(text) ?? [];
  if (!column) throw fail("must be COLUMN SIGN VALUE, such as 'rating >= 4'");
  const sign = SIGNS.find((known) => known === (SPELLINGS[spelling] ?? spelling));
  if (!sign) throw fail(`has the unknown sign ${spelling}; the signs are ${SIGNS.join(" ")}`);
  const values = parseNames(rest);
  if (values.length === 0) throw fail('has no value; the empty text is ""');
  const bare = rest.replace(new RegExp(QUOTED, "g"), "");
  if (/[<>=]/.test(bare)) throw fail("has a second sign; give each test apart, or put the value in double quotes");
  if (values.length > 1 && !isEquality(sign))
    throw fail("has a list, which only = and != take; write numbers with a point, and without commas");
  if (!isEquality(sign) || !bare.split(",").some((value) => value.trim() === MISSING))
    return {column: unquote(column), sign, values};
  return {column: unquote(column), sign, values: values.filter((value) => value !== MISSING), listsMissing: true};
}

const RANGE = new RegExp(String.raw`^\s*(${QUOTED}|[^"<>=]+?)(\s*>=?\s*(?:${QUOTED}|[^"<>=]+?)) and \1(\s*<.*)$`, "s");

/** Reads the tests of a filter. There, one text may hold both ends of a range, as in `age >= 18 and age < 65`. */
export function parseLinkTests(filter: string | readonly string[]): LinkTest[] {
  return [filter].flat().flatMap((text) => {
    const [, column, low, high] = RANGE.exec(text) ?? [];
    return (column ? [column + low, column + high] : [text]).map(parseLinkTest);
  });
}

/** The column that a text names, if it starts as a link test does. */
export function columnTested(text: string): string | undefined {
  const column = TEST.exec(text)?.[1];
  return column ? unquote(column) : undefined;
}

export function linkTestText({column, sign, values, listsMissing}: LinkTest): string {
  return `${nameText(column)} ${sign} ${[...values.map(nameText), ...(listsMissing ? [MISSING] : [])].join(", ")}`;
}

export function isEquality(sign: LinkTest["sign"]): boolean {
  return sign === "=" || sign === "!=";
}
