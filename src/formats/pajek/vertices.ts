import {counted, formatNumber, freeName, quote, spellsNumber} from "../../base/text.js";
import {NodeSet} from "../../network/nodes.js";
import {columnOf} from "../../table/column.js";
import {checkLimit, LIMITS} from "../limits.js";
import {cutLabel, decodeLabels} from "./labels.js";
import {type Line, numberIn, numbersOf, problem, type Section, UNKNOWN, wordsOf} from "./sections.js";

/** The vertices of a Pajek network, with the attributes that its partitions and vectors give them. */
export class Vertices {
  readonly count: number;
  /** In a two-mode network, the number of vertices of the first mode. Otherwise 0. */
  readonly split: number;
  readonly #labels: string[];
  readonly #attributes = new Map<string, unknown[]>();

  /** `characters` is the length of the whole file. */
  constructor({head, lines}: Section, characters: number, warn: (message: string) => void) {
    const [count, split = "0"] = wordsOf(head);
    [this.count, this.split] = [numberIn(head, count), numberIn(head, split)];
    checkLimit("nodes", this.count);
    if (![this.count, this.split].every(Number.isInteger) || this.split < 0 || this.split > this.count)
      throw problem(head, `*Vertices ${head.text} gives no valid sizes`);
    if (this.count > Math.max(LIMITS.freeNodes, characters))
      throw problem(
        head,
        `it declares ${formatNumber(this.count)} vertices in ${counted(characters, "character")}; beyond ${formatNumber(LIMITS.freeNodes)}, the limit is one for each character, so check the count, or list the vertices`
      );
    this.#labels = Array.from({length: this.count}, (_, vertex) => String(vertex + 1));
    this.#readLines(lines, warn);
  }

  #readLines(lines: readonly Line[], warn: (message: string) => void): void {
    const texts = new Map<number, string>();
    const doubts: {repeated?: string; unclosed?: string} = {};
    for (const line of lines) {
      const [, number, after] = /^(\S+)\s*(.*)$/s.exec(line.text)!;
      const vertex = this.at(line, number);
      if (after === "") continue;
      const {text, rest, isUnclosed} = cutLabel(after);
      if (isUnclosed)
        doubts.unclosed ??= `line ${line.number}: a quote is never closed; took ${quote(text)} for the label`;
      if (texts.has(vertex)) {
        doubts.repeated ??= `line ${line.number}: vertex ${number} is listed again, as ${quote(text)}; kept its first label, ${quote(texts.get(vertex))}`;
        continue;
      }
      texts.set(vertex, text);
      this.#place(vertex, wordsOf({...line, text: rest}));
    }
    const labels = decodeLabels([...texts.values()]);
    [...texts.keys()].forEach((vertex, i) => (this.#labels[vertex] = labels[i]));
    for (const doubt of Object.values(doubts)) warn(doubt);
  }

  #place(vertex: number, words: readonly string[]): void {
    for (let i = 0; i < 3 && spellsNumber(words[i] ?? ""); i++) {
      if (!this.#attributes.has("xyz"[i])) this.#attributes.set("xyz"[i], new Array(this.count).fill(null));
      this.#attributes.get("xyz"[i])![vertex] = Number(words[i]);
    }
  }

  /** The position of the vertex that a word numbers. */
  at(line: Line, word: string | undefined): number {
    const number = numberIn(line, word);
    if (Number.isInteger(number) && number >= 1 && number <= this.count) return number - 1;
    throw problem(line, `vertex ${word} does not exist; they are numbered 1 to ${this.count}`);
  }

  addAttribute(name: string, values: Section): void {
    checkLimit("columns", this.#attributes.size + 1);
    const numbers = numbersOf(values, this.count, quote(name));
    this.#attributes.set(
      freeName(name, this.#attributes),
      numbers.map((value) => (value === UNKNOWN ? null : value))
    );
  }

  /** Labels are the IDs. Where they repeat, the vertices' numbers are, and the labels become an attribute. */
  toSet(name: string, from: number, to: number, warn: (message: string) => void): NodeSet {
    const labels = this.#labels.slice(from, to);
    const attributes = new Map([...this.#attributes].map(([key, values]) => [key, columnOf(values.slice(from, to))]));
    if (new Set(labels).size === labels.length) return new NodeSet(name, labels, attributes);
    const key = freeName("label", attributes);
    warn(
      `some vertices share a label, so the IDs of ${name} are their numbers, and the labels are the attribute ${quote(key)}`
    );
    return new NodeSet(
      name,
      labels.map((_, i) => String(from + i + 1)),
      attributes.set(key, columnOf(labels))
    );
  }
}
