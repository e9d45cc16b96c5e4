// The values that one column has in a sample, as a network of one way, on which the search for hotspots can work.
import {extentOf} from "../base/arrays.js";
import {textOf} from "../base/text.js";
import {timeReader, unixUnit} from "../base/times.js";
import {isIdName} from "../network/guess.js";
import {Network} from "../network/network.js";
import {NodeSet} from "../network/nodes.js";
import {timeRules} from "../network/spelling.js";
import {INTERVALS} from "../reshape/intervals.js";
import {scaleOf} from "../scan/sides.js";
import {type CodedColumn, type Column, encode, isCoded, take} from "../table/column.js";
import type {Id} from "../table/ids.js";

/** Times are rounded down to the coarsest of these that leaves so many steps between the first and the last. */
const [GRAINS, LEAST_STEPS] = [[INTERVALS.day, INTERVALS.hour, INTERVALS.minute, INTERVALS.second], 30];

export interface Levels {
  /** Its only way has the column's name, and a link for each one of the sample. */
  readonly net: Network;
  readonly isOrdered: boolean;
  /** If its nodes are times: how many milliseconds each one stands for, and how many lie between the first and the last. */
  readonly times?: {readonly grain: number; readonly span: number};
}

/** `column` has a value for each link of the sample, and `whole` is the column that it was taken from. */
export function levelsOf(from: Network, name: string, column: Column, whole: Column): Levels {
  const made = (set: NodeSet, own: CodedColumn): Network =>
    new Network({
      ...{ways: [name], modes: {}, sets: [set], warnings: [], place: from.place, provenance: from.provenance},
      columns: new Map([[name, {...own, labels: set.ids}]])
    });
  const {codes, used} = compacted(encode(column));
  const source = from.ways.includes(name) && !used.includes(-1) ? from.nodeSet(name).take(used) : undefined;
  const {labels, toNumber, declared} = encode(column);
  const ids = Array.from(used, (code) => (labels[code] ?? null) as Id);
  const set = new NodeSet(name, ids, source?.attributes, source?.label);
  const net = made(set, {codes, labels: ids, toNumber, declared});
  if (set.attributes.has("to") && set.isScale) return {net, isOrdered: true};
  if (isIdName(name)) return {net, isOrdered: false};
  const instants = timesIn(net, whole);
  if (!instants) return {net, isOrdered: scaleOf(net, 0) !== null};
  const [first, last] = extentOf(instants);
  const areDays = instants.every((time) => !(time % INTERVALS.day));
  const grain = GRAINS.find((own) => areDays || last - first >= LEAST_STEPS * own) ?? 1;
  const steps = encode({values: instants.map((time) => Math.floor(time / grain) * grain)});
  const rounded = compacted(take(steps, codes) as CodedColumn);
  const dates = Array.from(rounded.used, (code) => (code < 0 ? null : new Date(steps.labels[code] as number)));
  return {
    net: made(new NodeSet(name, dates), {codes: rounded.codes, labels: dates}),
    isOrdered: true,
    times: {grain, span: last - first}
  };
}

/** Numbers the codes that occur from 0, that of a missing value included. `used` has the old code of each new one. */
function compacted({codes}: CodedColumn): {codes: Int32Array; used: number[]} {
  const own = encode({values: codes});
  return {codes: own.codes, used: own.labels as number[]};
}

/** The time of each node, if they are all times. Numbers are so only if the whole column could be. */
function timesIn(net: Network, whole: Column): Float64Array | null {
  const [{ids}, [column]] = [net.sets[0], net.columns.values()];
  const rules = timeRules(net, column);
  const ends = isCoded(whole) ? [] : extentOf(whole.values);
  if (!rules.format && ends.length > 0 && !unixUnit(ends) && !(ends[0] > 19e6 && ends[1] < 21e6)) return null;
  // Without the column's name, a value that is no time costs no search for advice.
  const read = timeReader(ids, {...rules, column: undefined});
  const times = new Float64Array(ids.length);
  for (let node = 0; node < ids.length; node++) {
    const time = read(ids[node]);
    if (typeof time === "string") return null;
    times[node] = time;
  }
  return times.every(Number.isNaN) ? null : times;
}

/** A reading of the network's wall clock, as short as it can be. A final Z would make it a time in UTC. */
export function clockText(time: number): string {
  return textOf(new Date(time)).replace(/(:00)?\.000Z$|Z$/, "");
}
