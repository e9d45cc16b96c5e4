import {group, type Groups} from "../base/arrays.js";
import {tuplesOf, unordered} from "../base/tuples.js";
import type {Network} from "../network/network.js";
import {type Condition, waysNamedBy} from "../properties/condition.js";
import type {Periods} from "./periods.js";

/** The links of each period's window. They lie in order of period, so every window is a stretch of one array. */
export class Windows {
  /** The network's numbers of the links that lie in some window. */
  readonly links: Int32Array;
  /** By period, where its links start; and then where the last one's end. */
  readonly #starts: Int32Array;

  constructor(
    {starts, items}: Groups,
    readonly count: number,
    /** How many periods' links make a window. */
    readonly length: number
  ) {
    this.#starts = starts;
    this.links = items;
  }

  from(period: number): number {
    return this.#starts[Math.max(0, period + 1 - this.length)];
  }

  to(period: number): number {
    return this.#starts[period + 1];
  }

  sizeOf(period: number): number {
    return this.to(period) - this.from(period);
  }

  /** A window's links, in the network's order. */
  linksOf(period: number): Int32Array {
    return this.links.slice(this.from(period), this.to(period)).sort();
  }
}

export function linksByPeriod({ofLink, names}: Periods): Groups {
  return group([ofLink], names.length, ofLink.includes(-1) ? timedLinks(ofLink) : null);
}

function timedLinks(ofLink: Int32Array): Int32Array {
  return ofLink.map((period, link) => (period < 0 ? -1 : link)).filter((link) => link >= 0);
}

/**
 * For each period, its first link of each tuple that occurs in all the periods of its window. A tuple's streak of periods
 * tells that, so a window costs only its last period.
 */
export function lastingLinks({starts, items}: Groups, count: number, length: number, tupleOf: Int32Array): Groups {
  const [since, latest] = [new Int32Array(tupleOf.length), new Int32Array(tupleOf.length).fill(-2)];
  const lasting = {starts: new Int32Array(count + 1), items: new Int32Array(items.length)};
  let size = 0;
  for (let period = 0; period < count; period++) {
    for (let i = starts[period]; i < starts[period + 1]; i++) {
      const tuple = tupleOf[items[i]];
      if (latest[tuple] === period) continue;
      if (latest[tuple] < period - 1) since[tuple] = period;
      latest[tuple] = period;
      if (since[tuple] <= Math.max(0, period + 1 - length)) lasting.items[size++] = items[i];
    }
    lasting.starts[period + 1] = size;
  }
  return {starts: lasting.starts, items: lasting.items.slice(0, size)};
}

/**
 * Numbers the links by their ends on all ways but the time. Within a mode, (a, b) is the tuple (b, a), unless a condition
 * tells its ways apart.
 */
export function tupleNumbers(net: Network, timeWay: number, conditions: readonly Condition[]): Int32Array {
  const named = waysNamedBy(conditions);
  const lists = net.sets.map(({name}) => net.axis(name).ways.filter((way) => way !== timeWay));
  const ends = unordered(
    net.ends,
    lists.filter((ways) => !ways.some((way) => named.includes(net.ways[way])))
  );
  return tuplesOf(
    net.linkCount,
    lists.flat().map((way) => ends[way])
  ).of;
}
