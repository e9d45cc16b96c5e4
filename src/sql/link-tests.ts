// Link tests as SQL. What a test means is decided by network/comparison.ts: numbers and dates are compared with the
// bounds that it gives, and text is judged by it, one distinct value at a time.

import {inContext} from "../base/errors.js";
import {isCompact} from "../base/times.js";
import {asksForDates, isPlainText, isYear, spansFor, unixSpans, verdicts} from "../network/comparison.js";
import {isEquality, type LinkTest, linkTestText, MISSING, parseLinkTests} from "../network/link-test.js";
import {cells, fromFloat32} from "../table/column.js";
import {isPresent} from "./ends.js";
import {digitsOf, type Field} from "./engine.js";
import {fieldOf, ID, type Relation, type Session} from "./session.js";

/** A link test, with its column. */
export interface FieldTest extends LinkTest {
  readonly field: Field;
}

/** The most distinct texts to fetch: at first, to see whether they are plain text; and to judge each in memory. */
const [SAMPLE, MOST_TEXTS] = [1000, 1_000_000];
/** The most texts, or ranges of them, that every statement may list. */
const MOST_LISTED = 1000;

export function readTests(links: Relation, tests: string | readonly string[] = []): FieldTest[] {
  return parseLinkTests(tests).map((test) => ({...test, field: fieldOf(links, test.column)}));
}

/** For each test, SQL that holds for the rows that `passingLinks` would pass. `from` has the links, and a WHERE. */
export async function testsInSql(session: Session, tests: readonly FieldTest[], from: string): Promise<string[]> {
  const all: string[] = [];
  for (const test of tests) {
    const isFilled = isPresent(test.field);
    const write = test.field.kind === "text" ? onText : onNumbers;
    const holds = (own: FieldTest): Promise<string> =>
      write(session, own, `${from} AND ${isFilled}`, tests).catch((error: unknown) => {
        throw inContext(`the link test ${linkTestText(test)}`, error);
      });
    if (!test.listsMissing) {
      all.push(`(${isFilled} AND ${await holds(test)})`);
      continue;
    }
    const {present, text} = session.engine;
    const listed = [
      ...(test.values.length > 0 ? [await holds({...test, sign: "="})] : []),
      ...(test.field.kind === "text" ? [`${present(test.field.key)} = ${text(MISSING)}`] : [])
    ];
    all.push(
      test.sign === "=" ? `(NOT (${isFilled}) OR ${anyOf("=", listed)})` : `(${isFilled} AND ${anyOf("!=", listed)})`
    );
  }
  return all;
}

/** `options` are the tests that a cell equals one value or another. */
function anyOf(sign: LinkTest["sign"], options: readonly string[]): string {
  return `${sign === "!=" ? "NOT " : ""}(${options.join(" OR ") || "1 = 0"})`;
}

async function onNumbers(session: Session, test: FieldTest, from: string): Promise<string> {
  const {field, sign} = test;
  if (field.isLong && (await session.count(`${from} AND ${field.isLong}`)) > 0)
    throw new Error(`${field.name} has decimals too long for this server to round well; cast it to a double in a view`);
  const type = field.kind === "date" || field.kind === "boolean" ? field.kind : "number";
  const extremes = `SELECT min(${doubleOf(session, field)}), max(${doubleOf(session, field)}) FROM ${from}`;
  const mayBeDates =
    type === "number" && (asksForDates(test) || (field.kind === "integer" && test.values.every(isYear)));
  const ends = mayBeDates ? await session.numbers(extremes) : [];
  if (ends.length > 0 && ends.every(isCompact) && asksForDates(test, ends))
    throw new Error(`${field.name} holds dates as digits; in a database, compare it with a number such as ${ends[1]}`);
  const spans = (mayBeDates && asksForDates(test) && unixSpans(ends, test)) || spansFor(type, test);
  const is = (sign: string, value: number | bigint): string => comparison(session, field, sign, value);
  const options = spans.map(([least, most]) => {
    if (!isEquality(sign)) return is(sign, sign === "<" || sign === ">=" ? least : most);
    return least === most ? is("=", least) : `${is(">=", least)} AND ${is("<=", most)}`;
  });
  return anyOf(sign, options);
}

/** Adding 0 makes -0 a 0, which ClickHouse would tell apart once it has turned a chain of ORs into a set. */
function doubleOf({engine}: Session, {kind, key, sql, nearest}: Field): string {
  return `${engine.present(nearest ?? engine.cast(kind === "date" || kind === "boolean" ? key : sql, "double"))} + 0e0`;
}

function comparison(session: Session, field: Field, sign: string, value: number | bigint): string {
  const {kind, type, revive} = field;
  const number = Number(value);
  const isWhole = kind === "integer" || (kind === "decimal" && digitsOf(type).scale === 0);
  if (isWhole && Number.isInteger(number) && !Number.isSafeInteger(number))
    return longComparison(session, field, sign, BigInt(value));
  const compared = (sign: string, to: number): string => `${doubleOf(session, field)} ${sign} ${session.literal(to)}`;
  if (kind === "date") return compared(sign, number / Number(revive!(1 as never)));
  if (kind !== "float") return compared(sign, number);
  // A 32-bit float stands for the decimal that it was typed as. Only the one nearest to the value can be in doubt.
  const float = Math.fround(number);
  const typed = fromFloat32(float);
  if (typed === number) return compared(sign, float);
  return sign === "=" ? "1 = 0" : compared(sign[0] + (typed < number === (sign[0] === "<") ? "=" : ""), float);
}

/** Beyond 2⁵³, whole numbers share doubles. Beyond 64 bits, ClickHouse has no literal for them either. */
function longComparison({engine}: Session, {name, sql}: Field, sign: string, value: bigint): string {
  if (sign === "=") return `${engine.present(engine.cast(sql, "text"))} = '${value}'`;
  if (value >= -(2n ** 63n) && value < 2n ** 64n) return `${engine.present(sql)} ${sign} ${value}`;
  throw new Error(`a whole number beyond 64 bits has no exact order in SQL; cast ${name} to a double in a view`);
}

async function onText(session: Session, test: FieldTest, from: string, others: readonly LinkTest[]): Promise<string> {
  const {present, text} = session.engine;
  const {field, sign, values} = test;
  if (field.isNested || field.type === "BLOB")
    throw new Error(`${field.name} is of type ${field.type}, which no test can read; take a part of it in a view`);
  if (values.some((value) => /\p{Cs}/u.test(value))) throw new Error("it has half of a character; give the whole");
  const cell = present(field.key);
  const among = (keys: string[]): string[] => (keys.length > 0 ? [`${cell} IN (${keys.map(text).join(", ")})`] : []);
  const spelt = (keys: string[]): unknown[] => keys.map((key) => field.revive?.(key as never) ?? key);
  let keys = await distinctTexts(session, cell, from, SAMPLE);
  if (keys.length > SAMPLE) {
    if (isPlainText(spelt(keys), test, others))
      return isEquality(sign)
        ? anyOf(sign, among(values.flatMap((value) => field.keysOf?.(value) ?? value)))
        : `${cell} ${sign} ${text(values[0])}`;
    keys = await distinctTexts(session, cell, from, MOST_TEXTS);
  }
  const tooMany = `${field.name} holds too many texts that may be numbers or dates, which SQL would order by their characters; cast it to a number or a date in a view`;
  if (keys.length > MOST_TEXTS) throw new Error(tooMany);
  const runs = runsOf(keys, verdicts({labels: spelt(keys)}, test, others));
  const [listed, ranges] = [runs.filter((run) => run.length < 3).flat(), runs.filter((run) => run.length >= 3)];
  if (listed.length + ranges.length > MOST_LISTED) throw new Error(tooMany);
  return anyOf("=", [
    ...among(listed),
    ...ranges.map((run) => `${cell} BETWEEN ${text(run[0])} AND ${text(run.at(-1)!)}`)
  ]);
}

/** In the database's own order. If there are more than `most`, it gives one more. */
async function distinctTexts(session: Session, cell: string, from: string, most: number): Promise<string[]> {
  const distinct = `(SELECT DISTINCT ${cell} AS ${ID} FROM ${from} LIMIT ${most + 1})`;
  const count = await session.count(distinct);
  const [keys] = await session.fetch([{key: ID, kind: "text"}], `${distinct} ORDER BY ${ID} ASC`, count);
  return cells(keys) as string[];
}

/** The stretches of keys that pass. ISO 8601 times make one, however many they are. */
function runsOf(keys: readonly string[], passes: Uint8Array): string[][] {
  const runs: string[][] = [];
  keys.forEach((key, i) => passes[i] && (passes[i - 1] ? runs.at(-1)!.push(key) : runs.push([key])));
  return runs;
}
