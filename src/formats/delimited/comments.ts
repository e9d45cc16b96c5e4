import {advice} from "../../base/advice.js";
import {counted, quote} from "../../base/text.js";
import type {TextOptions} from "../contents.js";
import {decodeField} from "./field.js";
import {endOfLine, hasAt} from "./lines.js";

/** Whether a line starts as comments do, and hashtags do not. */
export function looksLikeComment(text: string): boolean {
  return /^(([#%]+|\/\/+)(\s|$)|%%|```)/.test(text);
}

/** Whether a line starts with the sign of a comment, as a hashtag or a URL without its scheme does too. */
export function isMarked(text: string): boolean {
  return /^([#%]|\/\/)/.test(text);
}

/** Tells the comments among the rows: those that the option names, or else those that cannot be data. */
export class Comments {
  /** By a line's first byte, whether it is worth asking `has`. */
  readonly firstBytes = new Uint8Array(256);
  readonly #prefix?: Uint8Array;
  readonly #known: ReadonlySet<string>;
  #guessed = 0;
  #first = "";

  /** Files that were joined repeat the comments from the `top`. */
  constructor(
    private readonly option: TextOptions["comment"],
    top: readonly string[]
  ) {
    const encoder = new TextEncoder();
    if (option) this.#prefix = encoder.encode(option);
    this.#known = new Set(option === undefined ? top : []);
    for (const text of option ? [option] : this.#known) this.firstBytes[encoder.encode(text)[0]] = 1;
  }

  has(bytes: Uint8Array, at: number): boolean {
    return this.#prefix ? hasAt(bytes, at, this.#prefix) : this.#known.has(lineAt(bytes, at));
  }

  /** Whether a line is a comment by its looks, where it cannot be a row. Such guesses are counted for the warning. */
  guess(bytes: Uint8Array, at: number, line: number): boolean {
    const text = lineAt(bytes, at);
    if (this.option !== undefined || !looksLikeComment(text)) return false;
    if (this.#guessed++ === 0) this.#first = `line ${line}: ${quote(text)}`;
    return true;
  }

  /** Comments at the top show that the file has such a thing. */
  get warnings(): string[] {
    if (this.#guessed === 0 || this.#known.size > 0) return [];
    return [
      `took ${counted(this.#guessed, "line")} for comments, from ${this.#first}; to settle it, use ${advice("comment")}`
    ];
  }
}

export function lineAt(bytes: Uint8Array, at: number): string {
  return decodeField(bytes, at, endOfLine(bytes, at));
}
