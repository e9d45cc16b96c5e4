import {advice} from "../../base/advice.js";
import {counted, listed, quote} from "../../base/text.js";
import type {Request} from "../contents.js";

const MOST_PARTS = 10_000;

/** The position of the part that the user asks for: by its name, or else by its number from 1. */
export function findPart(kind: string, names: readonly string[], part: string | number): number {
  const named = typeof part === "string" ? names.indexOf(part) : -1;
  if (named >= 0 && names.lastIndexOf(part as string) > named)
    throw new Error(`several ${kind}s are named ${quote(part)}; choose by number among ${numbered(names)}`);
  const at = named < 0 && /^\d+$/.test(String(part)) ? Number(part) - 1 : named;
  if (at >= 0 && at < names.length) return at;
  throw new Error(`it has no ${kind} ${quote(part)}${names.length ? `; its ${kind}s are ${numbered(names)}` : ""}`);
}

/** As `findPart`. The default is the first, with a warning if there are others. */
export function choosePart(kind: string, names: readonly string[], {part, warn}: Request): number {
  if (part !== undefined) return findPart(kind, names, part);
  if (names.length === 0) throw new Error(`it has no ${kind}`);
  if (names.length > 1)
    warn(`took the first of ${counted(names.length, kind)}; ${advice("part")} chooses among ${numbered(names)}`);
  return 0;
}

/** Each part takes room until one is chosen, however little it holds. */
export function checkParts(kind: string, count: number): void {
  if (count > MOST_PARTS) throw new Error(`it has more than ${counted(MOST_PARTS, kind)}, which is the limit`);
}

function numbered(names: readonly string[]): string {
  return listed(names.map((name, i) => (name ? `${i + 1} ${quote(name)}` : i + 1)));
}
