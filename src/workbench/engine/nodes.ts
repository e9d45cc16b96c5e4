import {formatNumber, textOf} from "../../base/text.js";
import {Core} from "../../cores/core.js";
import {type Removal, removalsOf} from "../../cores/removals.js";
import type {Subnetwork} from "../../cores/subnetwork.js";
import {degree} from "../../properties/degree.js";
import {valuesOf} from "../../properties/values.js";
import {measureName} from "../words.js";

/** Which nodes to list. A search looks among all, and not only the members. */
export interface Listing {
  readonly search: string;
  /** The name of a node set, or null for all. */
  readonly way: string | null;
  readonly hasLeavers: boolean;
  readonly sort: "name" | "inside" | "whole";
  readonly isDescending: boolean;
  readonly from: number;
  readonly count: number;
}

export interface NodeRow {
  readonly way: string;
  readonly name: string;
  /** What `inside` and `whole` measure. */
  readonly measure: string;
  /** Null for a node that left. */
  readonly inside: number | null;
  readonly whole: number;
  readonly verdict: string;
}

export interface NodePage {
  readonly rows: readonly NodeRow[];
  readonly total: number;
}

interface Entry extends Omit<NodeRow, "verdict"> {
  readonly set: number;
  readonly node: number;
}

/** Every node, measured by its way's first condition or else by degree, and whether it stayed or why it left. */
export class NodeTable {
  readonly #entries: readonly Entry[];
  #removals?: Map<number, Removal>[];

  constructor(private readonly found: Subnetwork) {
    const net = found.parent;
    this.#entries = net.sets.flatMap(({name: way, ids}, set) => {
      const at = found instanceof Core ? found.problem.conditions.findIndex(({axis}) => axis.set === set) : -1;
      const condition = at < 0 ? {way, property: degree()} : (found as Core).conditions[at];
      const whole = valuesOf(net, condition);
      const values = at < 0 ? valuesOf(net.restrict(found.linkNumbers), condition) : (found as Core).outcome.values[at];
      const measure = `${measureName(condition)}${condition.way === way ? "" : ` as ${condition.way}`}`;
      const flags = found.flags[set];
      return ids.map((_, node) => ({
        way,
        name: net.sets[set].labelOf(node),
        measure,
        inside: flags[node] ? values[node] : null,
        whole: whole[node],
        set,
        node
      }));
    });
  }

  page({search, way, hasLeavers, sort, isDescending, from, count}: Listing): NodePage {
    const sought = search.trim().toLowerCase();
    const collator = new Intl.Collator("en", {numeric: true});
    const {sets} = this.found.parent;
    const namesOf = ({name, set, node}: Entry): string[] =>
      [name, textOf(sets[set].ids[node])].map((own) => own.toLowerCase());
    const isSought = (entry: Entry): number => Number(sought !== "" && namesOf(entry).includes(sought));
    const compare = (a: Entry, b: Entry): number =>
      sort === "name" ? collator.compare(a.name, b.name) : (a[sort] ?? -1) - (b[sort] ?? -1) || a.whole - b.whole;
    const entries = this.#entries
      .filter(
        (entry) =>
          (way === null || entry.way === way) &&
          (sought ? namesOf(entry).some((own) => own.includes(sought)) : hasLeavers || entry.inside !== null)
      )
      .sort((a, b) => isSought(b) - isSought(a) || (isDescending ? compare(b, a) : compare(a, b)));
    return {
      total: entries.length,
      rows: entries.slice(from, from + count).map((entry) => ({...entry, verdict: this.#verdict(entry)}))
    };
  }

  #verdict({set, node, inside}: Entry): string {
    const {found} = this;
    if (!(found instanceof Core)) return inside === null ? "Not in the block" : "In the block";
    if (inside !== null) return "Stayed";
    const removal = (this.#removals ??= removalsBySet(found))[set].get(node);
    if (!removal) return "Left: none of its rows is in the core";
    const condition = found.conditions[removal.condition];
    return `Left in round ${removal.round}: its ${measureName(condition)} was ${formatNumber(removal.value)}, below ${formatNumber(condition.min!)}`;
  }
}

function removalsBySet({problem}: Core): Map<number, Removal>[] {
  const removals = problem.net.sets.map(() => new Map<number, Removal>());
  for (const removal of removalsOf(problem))
    removals[problem.conditions[removal.condition].axis.set].set(removal.node, removal);
  return removals;
}
