import {nameText} from "../base/names.js";

/** How a host spells the advice in a notice, so that its user can paste it. */
export interface Wording {
  /** The option that names the ways. */
  readonly ways: string;
  /** What keeps all ways apart. */
  readonly noMode: string;
  readonly mode: (name: string, ways: readonly string[]) => string;
  readonly weight: (name: string) => string;
  /** What gives a link for each entry of a way's lists, as a clause. */
  readonly split: (way: string, separator: string) => string;
  readonly filter: (test: string) => string;
}

/** A mode as the literal that JavaScript and Python share. */
export function modeLiteral(name: string, ways: readonly string[]): string {
  return `{${JSON.stringify(name)}: [${ways.map((way) => JSON.stringify(way)).join(", ")}]}`;
}

export const IN_JAVASCRIPT: Wording = {
  ways: "the ways option",
  noMode: "modes: {}",
  mode: (name, ways) => `modes: ${modeLiteral(name, ways)}`,
  weight: (name) => `weight: ${JSON.stringify(name)}`,
  split: splitOption,
  filter: (test) => `filterLinks(net, ${JSON.stringify(test)})`
};

export const IN_COMMAND: Wording = {
  ways: "--ways",
  noMode: "--no-mode",
  mode: (name, ways) => `--mode ${shellWord(`${name}=${ways.map(nameText).join(",")}`)}`,
  weight: (name) => `--weight ${shellWord(name)}`,
  split: splitOption,
  filter: (test) => `--filter ${shellWord(test)}`
};

function splitOption(way: string, separator: string): string {
  return `set the split option (--split ${shellQuoted(`${way}=${separator}`)})`;
}

/** For a POSIX shell. */
export function shellWord(word: string): string {
  return /^[\w./,=-]+$/.test(word) ? word : shellQuoted(word);
}

function shellQuoted(word: string): string {
  return `'${word.replaceAll("'", String.raw`'\''`)}'`;
}
