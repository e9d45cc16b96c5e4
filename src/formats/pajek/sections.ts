import {quote, spellsNumber} from "../../base/text.js";

export interface Line {
  readonly number: number;
  readonly text: string;
}

/** A keyword such as *Arcs, the rest of its line, and the lines below it. */
export interface Section {
  readonly keyword: string;
  readonly head: Line;
  readonly lines: Line[];
}

/** Pajek's number for a value that is not known. */
export const UNKNOWN = 999_999_998;

export function sectionsOf(text: string): Section[] {
  const sections: Section[] = [];
  text.split(/\r\n?|\n/).forEach((raw, i) => {
    const line = {number: i + 1, text: raw.trim()};
    const [, keyword, rest] = /^\*(\w+)\s*(.*)$/s.exec(line.text) ?? [];
    if (keyword) sections.push({keyword: keyword.toLowerCase(), head: {...line, text: rest}, lines: []});
    else if (line.text === "" || line.text[0] === "%") return;
    else if (sections.length > 0) sections.at(-1)!.lines.push(line);
    else throw problem(line, `a Pajek file starts with *Network or *Vertices, not ${quote(line.text)}`);
  });
  return sections;
}

/** A line's words. One in quotes keeps them, so that a label can be told from a number. */
export function wordsOf(line: Line): string[] {
  return line.text.match(/"[^"]*"|\S+/g) ?? [];
}

/** A label cannot hold a quote, but Pajek reads numeric character references. */
export function fromLabel(word: string): string {
  return word
    .replace(/^"(.*)"$/s, "$1")
    .replace(/&#(\d{1,6}|x[\da-f]{1,5});/gi, (_, code: string) =>
      String.fromCodePoint(Number(code.replace(/x/i, "0x")))
    );
}

export function toLabel(text: string): string {
  return `"${text.replace(/["\p{Cc}]|&(?=#)/gu, (character) => `&#${character.charCodeAt(0)};`)}"`;
}

export function numberIn(line: Line, word: string | undefined): number {
  if (spellsNumber(word ?? "")) return Number(word);
  throw problem(
    line,
    word === undefined ? "it ends early; the file may be truncated" : `${quote(word)} is not a number`
  );
}

/** The numbers of a matrix, a partition or a vector, however they are spread over lines. */
export function numbersOf({head, lines}: Section, count: number, what: string): number[] {
  const numbers = lines.flatMap((line) => wordsOf(line).map((word) => numberIn(line, word)));
  if (numbers.length === count) return numbers;
  throw problem(
    lines.at(-1) ?? head,
    `${what} ends after ${numbers.length} numbers, but needs ${count}${numbers.length < count ? "; the file may be truncated" : ""}`
  );
}

export function problem({number}: Line, message: string): Error {
  return new Error(`line ${number}: ${message}`);
}
