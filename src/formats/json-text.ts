import {messageOf} from "../base/errors.js";
import {type Column, isCoded, NOT_A_NUMBER} from "../table/column.js";
import {parseNumber} from "../base/numerals.js";
import {LIMITS} from "./limits.js";

/** Stands in front of a long integer while it passes through `JSON.parse` as text. */
const LONG = "\u0000long integer ";

/** What Python's json module writes for numbers that JSON lacks. */
const PYTHON = Object.entries({NaN: "null", Infinity: "1e999", "-Infinity": "-1e999"});

/** A comment as in JavaScript, or the fence around a block of code in Markdown. */
const COMMENT = /(\/\/|```)[^\r\n]*|\/\*[^]*?\*\//y;

/** A token that `JSON.parse` would refuse or round, and what to give it instead: nothing, for a comment. */
interface Edit {
  readonly start: number;
  readonly stop: number;
  readonly text: string;
}

/**
 * `JSON.parse`, with errors that name the line, a limit on nesting, comments, Python's NaN and Infinity, and bigints for
 * the integers that a number would round: long IDs must not merge.
 */
export function parseJson(text: string, firstLine = 1): unknown {
  const place = (at: number): string => {
    const before = text.slice(0, at);
    let line = firstLine;
    for (let i = before.indexOf("\n"); i >= 0; i = before.indexOf("\n", i + 1)) line++;
    return `line ${line}, column ${at - before.lastIndexOf("\n")}`;
  };
  const {edits, isOpen} = findEdits(text, place);
  // A zero of the same width leaves each error in its place.
  const plain = edited(text, edits, ({start, stop, text}) => (text && "0").padEnd(stop - start));
  let value: unknown;
  try {
    value = JSON.parse(plain);
  } catch (cause) {
    const position = Number(/position (\d+)/.exec(messageOf(cause))?.[1] ?? (isOpen ? text.length : NaN));
    if (isOpen && position >= text.trimEnd().length)
      throw new Error(`the JSON is truncated: it ends early, at ${place(text.length)}`, {cause});
    const at = Number.isNaN(position) ? firstStray(plain) : position;
    throw new Error(
      `the JSON is not valid${at < 0 ? "" : ` at ${place(at)}`}: ${messageOf(cause).replace(/( in JSON at|, (\.\.\.)?").*/s, "")}`,
      {cause}
    );
  }
  if (edits.every((edit) => edit.text === "")) return value;
  const revive = (_: string, inner: unknown): unknown =>
    typeof inner === "string" && inner.startsWith(LONG) ? BigInt(inner.slice(LONG.length)) : inner;
  return JSON.parse(
    edited(text, edits, (edit) => edit.text),
    edits.some((edit) => edit.text[0] === '"') ? revive : undefined
  );
}

function edited(text: string, edits: readonly Edit[], replace: (edit: Edit) => string): string {
  if (edits.length === 0) return text;
  const pieces = edits.map((edit, i) => text.slice(edits[i - 1]?.stop ?? 0, edit.start) + replace(edit));
  return pieces.join("") + text.slice(edits.at(-1)!.stop);
}

/** `isOpen` says that the text ends within a string, an array or an object. */
function findEdits(text: string, place: (at: number) => string): {edits: Edit[]; isOpen: boolean} {
  const edits: Edit[] = [];
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') {
      for (at++; at < text.length && text[at] !== '"'; at++) if (text[at] === "\\") at++;
      if (at >= text.length) return {edits, isOpen: true};
    } else if (character === "[" || character === "{") {
      if (++depth > LIMITS.nesting)
        throw new Error(`the JSON is nested more than ${LIMITS.nesting} deep, which is the limit, at ${place(at)}`);
    } else if (character === "]" || character === "}") {
      depth--;
    } else if (character === "N" || character === "I" || (character === "-" && text[at + 1] === "I")) {
      const [word, value] = PYTHON.find(([name]) => text.startsWith(name, at)) ?? [];
      if (!word || /[^\s:,[]/.test(text[at - 1] ?? "")) continue;
      edits.push({start: at, stop: at + word.length, text: value!});
      at += word.length - 1;
    } else if (character === "-" || (character >= "0" && character <= "9")) {
      const start = at;
      while (at + 1 < text.length && "0123456789.eE+-".includes(text[at + 1])) at++;
      const token = at - start >= 15 ? text.slice(start, at + 1) : "";
      if (/^-?[1-9]\d*$/.test(token) && !Number.isSafeInteger(Number(token)))
        edits.push({start, stop: at + 1, text: JSON.stringify(LONG + token)});
    } else if (character === "/" || character === "`") {
      COMMENT.lastIndex = at;
      // What is no comment is an error, which `JSON.parse` will report.
      if (!COMMENT.test(text)) return {edits, isOpen: false};
      edits.push({start: at, stop: COMMENT.lastIndex, text: ""});
      at = COMMENT.lastIndex - 1;
    }
  }
  return {edits, isOpen: depth > 0};
}

/** V8 gives no position for a stray token, such as None or a comma before a bracket. */
function firstStray(text: string): number {
  for (const match of text.matchAll(
    /"[^"\\]*(?:\\.[^"\\]*)*"|true|false|null|-?\d[\d.eE+-]*|(,\s*[\],]|[^\s{}[\]:,])/g
  )) {
    if (match[1]) return match.index;
  }
  return -1;
}

/** Lets text that spells a number serve as a weight. Warehouses write their 64-bit numbers so. */
export function withNumericText(column: Column): Column {
  return isCoded(column) ? {...column, toNumber} : column;
}

function toNumber(label: string): number | string {
  return (label.includes(",") ? null : parseNumber(label, ".")) ?? NOT_A_NUMBER;
}

/** `JSON.stringify`, but bigints keep their digits, and large or infinite numbers read back as numbers. */
export function toJson(value: unknown): string {
  if (typeof value === "bigint") return String(value);
  if (typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER)
    return value.toExponential().replace("Infinity", "1e999");
  if (Array.isArray(value)) return `[${value.map(toJson).join(",")}]`;
  if (typeof value !== "object" || value === null || value instanceof Date) return JSON.stringify(value) ?? "null";
  if (ArrayBuffer.isView(value)) return toJson(Array.from(value as Uint8Array));
  const entries = Object.entries(value).filter(([, inner]) => inner !== undefined);
  return `{${entries.map(([key, inner]) => `${JSON.stringify(key)}:${toJson(inner)}`).join(",")}}`;
}
