import {counted, listed} from "../../base/text.js";
import type {Chunks} from "../host.js";

/** A byte of a file, and the line that it is on. */
export interface Position {
  readonly start: number;
  readonly line: number;
}

/** One of the first rows of a file, as some delimiter would split it. */
export interface Row extends Position {
  /** Its first line, as it is. */
  readonly text: string;
  readonly cells: string[];
  /** The number of cells that are not empty. */
  readonly filled: number;
  readonly isComment: boolean;
  /** Whether its quotes are amiss, as they may be in a title, or under the wrong delimiter. */
  readonly isBroken: boolean;
  readonly hasQuotes: boolean;
  readonly next: Position;
}

const LF = 10;
const CR = 13;

/** Where the line at `at` ends, whatever quotes it has. */
export function endOfLine(bytes: Uint8Array, at: number): number {
  while (at < bytes.length && bytes[at] !== LF && bytes[at] !== CR) at++;
  return at;
}

/** Where the next line starts, given the end of this one; or -1 if more bytes must come first. */
export function afterLine(bytes: Uint8Array, end: number, isLast: boolean): number {
  if (!isLast && end + Number(bytes[end] === CR) >= bytes.length) return -1;
  return end + (bytes[end] === CR && bytes[end + 1] === LF ? 2 : 1);
}

export function hasAt(bytes: Uint8Array, at: number, part: Uint8Array): boolean {
  for (let i = 0; i < part.length; i++) if (bytes[at + i] !== part[i]) return false;
  return true;
}

/** "line 4", or "lines 4, 7, 9 and 20 more". */
export function linesText(lines: readonly number[], count = lines.length): string {
  return `${count === 1 ? "line" : "lines"} ${listed(lines, 5, count)}`;
}

/** The text without its first lines. */
export async function* withoutLines(chunks: Chunks, count: number): Chunks {
  let left = count;
  let previous = LF;
  for await (const chunk of chunks) {
    let at = 0;
    for (; at < chunk.length && (left > 0 || (previous === CR && chunk[at] === LF)); previous = chunk[at++]) {
      if (chunk[at] === CR || (chunk[at] === LF && previous !== CR)) left--;
    }
    if (at === chunk.length) continue;
    previous = LF;
    yield chunk.subarray(at);
  }
  const lines = count - left + Number(previous !== LF && previous !== CR);
  if (lines < count) throw new Error(`skip is ${count}, but it has only ${counted(lines, "line")}`);
}
