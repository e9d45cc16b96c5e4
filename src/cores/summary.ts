import {countOf} from "../base/arrays.js";
import {counted, formatNumber, formatShare, tuple, wrapped} from "../base/text.js";
import {captionOf, titleOf, type WayRow, waysText} from "../network/captions.js";
import {components} from "../network/components.js";
import type {Network} from "../network/network.js";
import {repeatsIn, repeatsText} from "../network/repeats.js";
import {weightsOf} from "../network/weights.js";
import {type Condition, conditionText} from "../properties/condition.js";
import type {Found} from "./found.js";
import {explainedText, liftText} from "./lift.js";
import {reachOf} from "./reach.js";
import {sharesOf} from "./shares.js";

export function summarise(core: Found): string {
  const ways = waysText(wayRows(core), ({conditions}) => conditions.join("; "));
  return [wrapped(headline(core)), ways, ...remarks(core).map((text) => wrapped(text))].join("\n");
}

/** The sentence that opens a core's summary. */
export function headline(core: Found): string {
  const {parent, linkCount, weightName: name} = core;
  if (core.isEmpty) return heldText(titleOf(parent), 0, parent.linkCount);
  const {weight} = sharesOf(core);
  // An empty column has no shares to speak of.
  const isWeighed = weight !== null && (weight > 0 || weightsOf(parent, name!).some((value) => value > 0));
  const weighed = isWeighed ? ` and ${formatShare(weight)} of the weight ${name}` : "";
  return heldText(titleOf(parent), linkCount, parent.linkCount, weighed);
}

/** How many of a table's links its core holds, as a sentence that ends with `more`. */
export function heldText(title: string, held: number, all: number, more = ""): string {
  return held === 0
    ? `The core of ${title} is empty: no link is left.`
    : `The core of ${title} holds ${formatNumber(held)} of ${counted(all, "link")} (${formatShare(held / all)})${more}.`;
}

export interface ConditionRow extends WayRow {
  readonly set: number;
  /** The texts of the conditions on the node set. */
  readonly conditions: readonly string[];
}

/** A row for each node set that has a condition or has lost a node. */
export function wayRows({parent, conditions, flags}: Found): ConditionRow[] {
  return conditionRows(parent, conditions, (set) => countOf(flags[set])).filter(
    (row) => row.conditions.length > 0 || row.members < row.nodes
  );
}

/** A row for each node set, given the number of its members. */
export function conditionRows(
  net: Network,
  conditions: readonly Condition[],
  membersOf: (set: number) => number
): ConditionRow[] {
  return net.sets.map(({name, size}, set) => ({
    set,
    way: captionOf(net, name),
    members: membersOf(set),
    nodes: size,
    conditions: conditions.filter(({way}) => net.axis(way).set === set).map((own) => conditionText(own, name))
  }));
}

/** Sentences on its lift, order and parts, or on what would leave a link. */
export function remarks(core: Found): string[] {
  if (core.isEmpty) return hintsOn(core);
  const parts = components(core);
  return [
    ...(core.origin ? [core.origin] : []),
    ...liftText(core.comparison),
    ...explainedText(core.comparison),
    `It has order ${tuple(core.order)}, and lies in ${formatShare(sharesOf(core).space)} of the space.`,
    ...(parts.count > 1 ? [`It is not connected: it has ${parts}.`] : []),
    ...repeatsUnderDegree(core)
  ];
}

/** On one way of a mode, the two directions of an edge are different things. */
function repeatsUnderDegree({parent, conditions, linkNumbers}: Found): string[] {
  const ways = conditions.filter(({property}) => property.definition.name === "degree").map(({way}) => way);
  if (ways.length === 0 || parent.ways.length === 1) return [];
  const repeats = repeatsIn(parent, linkNumbers);
  return repeatsText(ways.includes(repeats.mode!) ? repeats : {...repeats, reversed: 0});
}

export function hintsOn(core: Found): string[] {
  const {together, alone} = reachOf(core.problem);
  if (!together) return ["The network has no link."];
  const options = alone.flatMap((min, i) => (min === null ? [] : [conditionText({...core.conditions[i], min})]));
  if (alone.length === 1) return [`The threshold could go up to ${formatNumber(together[0])}.`];
  return [
    `In these proportions, the thresholds could go up to ${tuple(together)}.`,
    options.length > 0
      ? `Lowering only one would do too: ${options.join(", or ")}.`
      : "Lowering only one is not enough."
  ];
}
