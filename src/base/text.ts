/** A number with thousands separators and all of its digits. */
export function formatNumber(value: number): string {
  // Intl.NumberFormat would add a tenth to a short run of the command.
  return String(value).replace(/^-?\d{4,}/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","));
}

/** A number for reading: two decimals, or four digits where it is small. */
export function rounded(value: number): number {
  return Number(Math.abs(value) < 10 ? value.toPrecision(4) : value.toFixed(2));
}

export function formatRounded(value: number): string {
  return formatNumber(rounded(value));
}

/** Whether text is a plain decimal number. `Number` would take "" and "0x10" too. */
export function spellsNumber(text: string): boolean {
  return /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text);
}

/** Whether text is how databases, R, pandas or spreadsheets write a missing number or date. */
export function spellsMissing(text: string): boolean {
  return /^(|NA|#?N\/A|<NA>|NaN|NULL|None|\\N)$/i.test(text);
}

export function formatShare(share: number): string {
  return share > 0 && share < 0.0005 ? "<0.1%" : `${(100 * share).toFixed(1)}%`;
}

/** "1 link", "2,148 links". */
export function counted(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** A cell as plain text. A date at midnight UTC shows as its day, and bytes in hexadecimal. */
export function textOf(value: unknown): string {
  if (value == null) return "";
  if (value instanceof Date) return value.toISOString().replace("T00:00:00.000Z", "");
  if (typeof value !== "object") return String(value);
  if (value instanceof Uint8Array) return `\\x${hexOf(value)}`;
  return JSON.stringify(value, (_, inner: unknown) => (typeof inner === "bigint" ? String(inner) : inner));
}

export function hexOf(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** Text with its control characters spelt out, so that a terminal shows them and does not obey them. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

export function shorten(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, "")}…` : text;
}

/** A value as a message cites it: text in quotes, so that 2 and "2" differ. */
export function quote(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(shorten(value, 80));
  if ("columnNames" in Object(value)) return "(a table)";
  return value == null ? String(value) : shorten(textOf(value), 80);
}

/** The first few of some values, and a count of the rest. */
export function listed(values: readonly unknown[], limit = 20, count = values.length): string {
  const shown = values.slice(0, limit).map((value) => printable(shorten(textOf(value), 60)));
  return shown.join(separatorFor(shown)) + (count > limit ? ` and ${formatNumber(count - limit)} more` : "");
}

/** Titles such as "Matrix, The" would blur a list with commas. */
export function separatorFor(texts: readonly string[]): string {
  return texts.some((text) => /,\D/.test(text)) ? "; " : ", ";
}

/** Rows as aligned lines. Columns of numbers are aligned right. */
export function aligned(header: readonly string[] | null, rows: readonly (readonly unknown[])[]): string {
  const lines = [...(header ? [header] : []), ...rows].map((row) =>
    row.map((value) => (typeof value === "number" ? formatNumber(value) : printable(textOf(value))))
  );
  const layout = (lines[0] ?? []).map((_, j) => ({
    width: lines.reduce((width, line) => Math.max(width, line[j].length), 0),
    right: rows.some((row) => typeof row[j] === "number")
  }));
  const pad = (text: string, j: number): string => text[layout[j].right ? "padStart" : "padEnd"](layout[j].width);
  return lines.map((line) => line.map(pad).join("  ").trimEnd()).join("\n");
}

/** `name`, with a numbered suffix if a map or a set has it, or a test says that it is taken. */
export function freeName(name: string, taken: {has(name: string): boolean} | ((name: string) => boolean)): string {
  let free = name;
  for (let suffix = 2; "has" in taken ? taken.has(free) : taken(free); suffix++) free = `${name}_${suffix}`;
  return free;
}

/** A column's name without the type that RecBole's files add to it, as in user_id:token. */
export function untyped(name: string): string {
  return name.replace(/(?<=.):(token|float)(_seq)?$/, "");
}

/** `name` if it is among `names`, or else the only one that differs from it just in letter case, or by a type. */
export function inAnyCase(name: string, names: readonly string[]): string | undefined {
  if (names.includes(name)) return name;
  const isSame = (other: string): boolean => other.toLowerCase() === name.toLowerCase();
  const matches = names.filter(names.some(isSame) ? isSame : (other) => isSame(untyped(other)));
  return matches.length === 1 ? matches[0] : undefined;
}

/** "(577, 308, 390)". Thousands separators would blur the list. */
export function tuple(numbers: readonly number[]): string {
  return `(${numbers.join(", ")})`;
}

/** Credentials and signed queries stay out of messages and traces. */
export function withoutSecrets(url: string): string {
  return url.replace(/\/\/[^/]*@/, "//").replace(/[?#].*/s, "");
}

/** The text that a string of Python or JSON stands for, given without its quotes. */
export function fromEscapes(text: string): string {
  return text.replace(/\\(x[\da-fA-F]{2}|u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}|.)/gs, (_, code: string) =>
    code.length > 1 ? String.fromCodePoint(parseInt(code.slice(1), 16)) : ({n: "\n", r: "\r", t: "\t"}[code] ?? code)
  );
}

/** The same texts, but one that repeats an earlier one, or is `taken`, gets a suffix that no other has. */
export function madeDistinct(texts: readonly string[], taken: readonly string[] = []): string[] {
  const all = new Set(texts);
  const used = new Set(taken);
  return texts.map((text) => {
    const free = freeName(text, (name) => used.has(name) || (name !== text && all.has(name)));
    used.add(free);
    return free;
  });
}

/** The width in characters that summaries keep to. */
export const TERMINAL = 80;

/**
 * Printable text in lines that fit a terminal, each but the first after `indent`. A phrase in quotes stays on one line,
 * since it may be advice to copy, and so does a figure such as "(score 12)".
 */
export function wrapped(text: string, indent = "", width = TERMINAL): string {
  const words =
    printable(text).match(/ *(?:(?:--\S+ )?'[^']*'(?!\w)\S*|(?:[^ "]*"[^"]*")+\S*|\(\w+ [^ )]+\)\S*|[^ ]+)/g) ?? [];
  const lines = [words[0] ?? ""];
  for (const word of words.slice(1))
    if (lines.at(-1)!.length + word.length <= width) lines[lines.length - 1] += word;
    else lines.push(indent + word.trimStart());
  return lines.join("\n");
}
