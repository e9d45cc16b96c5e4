import {fromLabel, type Line, numberIn, numbersOf, problem, type Section, wordsOf} from "./sections.js";
import type {Vertices} from "./vertices.js";

export const LINK_KEYWORDS = ["arcs", "edges", "arcslist", "edgeslist", "matrix"];

/** Gathers the links of a Pajek network's sections. An edge is one link, not two. */
export class Links {
  readonly from: number[] = [];
  readonly to: number[] = [];
  readonly weights: number[] = [];
  readonly relations: number[] = [];
  readonly directed: boolean[] = [];
  readonly lines: number[] = [];
  /** The relations' names by number. There are none in a network of one relation. */
  readonly names = new Map<number, string>();
  /** The first line whose time intervals were passed over. */
  timed?: number;

  constructor(private readonly vertices: Vertices) {}

  read(section: Section): void {
    const [, number, name] = /^:\s*(\d+)\s*(.*)$/.exec(section.head.text) ?? [];
    const relation = Number(number ?? 0);
    if (number && (name || !this.names.has(relation))) this.names.set(relation, fromLabel(name) || number);
    if (section.keyword === "matrix") return this.#readMatrix(section, relation);
    for (const line of section.lines) {
      const [, own, rest] = /^(?:(\d+)\s*:)?(.*)$/s.exec(line.text)!;
      if (own && !this.names.has(Number(own))) this.names.set(Number(own), own);
      const [first, ...others] = wordsOf({...line, text: rest});
      const add = (second: string | undefined, weight: number): void => {
        const [from, to] = [this.vertices.at(line, first), this.vertices.at(line, second)];
        this.#add(line, from, to, weight, Number(own ?? relation), section.keyword.startsWith("arcs"));
      };
      if (/\[[\d*,\s-]+\]$/.test(rest)) this.timed ??= line.number;
      if (section.keyword.endsWith("list")) for (const word of others) add(word, 1);
      else add(others[0], weightIn(line, others[1]));
    }
  }

  #readMatrix(section: Section, relation: number): void {
    const {count, split} = this.vertices;
    const columns = count - split;
    numbersOf(section, (split || count) * columns, "the matrix").forEach((weight, cell) => {
      if (weight !== 0)
        this.#add(section.head, Math.floor(cell / columns), split + (cell % columns), weight, relation, true);
    });
  }

  #add(line: Line, from: number, to: number, weight: number, relation: number, isDirected: boolean): void {
    const {split} = this.vertices;
    if (split > 0 && from < split === to < split)
      throw problem(line, `vertices ${from + 1} and ${to + 1} are in the same mode of a two-mode network`);
    this.from.push(split > 0 ? Math.min(from, to) : from);
    this.to.push(split > 0 ? Math.max(from, to) - split : to);
    this.weights.push(weight);
    this.relations.push(relation);
    this.directed.push(isDirected);
    this.lines.push(line.number);
  }
}

/** A word in the weight's place starts the drawing parameters, but one like a number must be one. */
function weightIn(line: Line, word?: string): number {
  return word === undefined || /^(?!(na|nan|inf)$)[a-z[]/i.test(word) ? 1 : numberIn(line, word);
}
