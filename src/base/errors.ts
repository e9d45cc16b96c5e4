import {listed, quote} from "./text.js";

/** `unknown way "noc"; the ways are Games, NOC, Sport` */
export function unknown(kind: string, name: unknown, choices: Iterable<string>, where = ""): Error {
  const all = [...choices];
  const plural = kind.replace(/y$/, (y, at: number) => (kind[at - 1] === "a" ? y : "ie")) + "s";
  const help = all.length ? `the ${plural} are ${listed(all, 40)}` : `there are no ${plural}`;
  return new Error(`unknown ${kind} ${quote(name)}${where && ` ${where}`}; ${help}`);
}

export function checkChoice<T extends string>(kind: string, value: unknown, choices: readonly T[], where = ""): T {
  if (!choices.includes(value as T)) throw unknown(kind, value, choices, where);
  return value as T;
}

/** Catches for JavaScript callers the misspelt option that types catch for others. */
export function checkOptions(options: unknown, names: readonly string[], where = ""): void {
  if (!isRecord(options))
    throw new Error(`expected an object with ${listed(names)}${where && ` ${where}`}, not ${quote(options)}`);
  for (const name of Object.keys(options)) {
    if (names.includes(name)) continue;
    const meant = nearest(name, names);
    throw unknown("option", name, names, [where, meant && `(did you mean ${meant}?)`].filter(Boolean).join(" "));
  }
}

/** The name that a misspelt one is closest to, unless more than about a third of its letters would have to change. */
export function nearest(given: string, names: readonly string[]): string | undefined {
  const distances = names.map((name) => editDistance(given.toLowerCase(), name.toLowerCase()));
  const least = Math.min(...distances);
  return least <= Math.ceil(given.length / 3) ? names[distances.indexOf(least)] : undefined;
}

/** Levenshtein's distance. */
function editDistance(a: string, b: string): number {
  let row = Array.from({length: b.length + 1}, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + Number(a[i] !== b[j])));
    row = next;
  }
  return row[b.length];
}

export function checkNames(what: string, names: unknown): readonly string[] {
  if (!Array.isArray(names) || names.some((name) => typeof name !== "string")) {
    throw new Error(`${what} must be an array of names, not ${quote(names)}`);
  }
  const twice: unknown = names.find((name, i) => names.indexOf(name) !== i);
  if (twice !== undefined) throw new Error(`${quote(twice)} appears twice in ${what}`);
  return names as string[];
}

export function checkNumber(what: string, value: unknown): number {
  if (typeof value === "bigint") throw new Error(`${what} must be a number, not the bigint ${value}n`);
  if (typeof value !== "number" || Number.isNaN(value))
    throw new Error(`${what} must be a number, not ${quote(value)}`);
  return value;
}

export function checkPositiveInteger(what: string, value: unknown): void {
  if (!Number.isInteger(value) || (value as number) < 1)
    throw new Error(`${what} must be a whole number from 1, not ${quote(value)}`);
}

/** An option that is true, false or left out. */
export function checkSwitch(name: string, value: unknown): void {
  if (value !== undefined && typeof value !== "boolean")
    throw new Error(`${name} must be true or false, not ${quote(value)}`);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The same failure, with the context that the thrower lacked. */
export function inContext(context: string, cause: unknown): Error {
  return new Error(`${context}: ${messageOf(cause)}`, {cause});
}

/** Does some work, and gives its failure that context. */
export function withContext<T>(context: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw inContext(context, error);
  }
}
