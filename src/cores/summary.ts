import {countOf} from "../base/arrays.js";
import {counted, formatNumber, formatShare, printable, tuple} from "../base/text.js";
import {captionOf, titleOf, type WayRow, waysText} from "../network/captions.js";
import {components} from "../network/components.js";
import type {Network} from "../network/network.js";
import {repeatsIn, repeatsText} from "../network/repeats.js";
import {weightsOf} from "../network/weights.js";
import {type Condition, conditionText} from "../properties/condition.js";
import type {Found} from "./found.js";
import {liftText} from "./lift.js";
import {reachOf} from "./reach.js";
import {sharesOf} from "./shares.js";

export function summarise(core: Found): string {
  const ways = waysText(wayRows(core), ({conditions}) => conditions.join("; "));
  return [printable(headline(core)), ways, ...remarks(core).map(printable)].join("\n");
}

export function headline(core: Found): string {
  const [title, {linkCount}] = [titleOf(core.parent), core.parent];
  if (core.isEmpty) return `Empty core of ${title}: no link is left`;
  return `Core of ${title}: ${formatNumber(core.linkCount)} of ${counted(linkCount, "link")}, order ${tuple(core.order)}`;
}

export interface ConditionRow extends WayRow {
  /** The texts of the conditions on the node set. */
  readonly conditions: readonly string[];
}

export function wayRows({parent, conditions, flags}: Found): ConditionRow[] {
  return conditionRows(parent, conditions, (set) => countOf(flags[set]));
}

/** A row for each node set, given the number of its members. */
export function conditionRows(
  net: Network,
  conditions: readonly Condition[],
  membersOf: (set: number) => number
): ConditionRow[] {
  return net.sets.map(({name, size}, set) => ({
    way: captionOf(net, name),
    members: membersOf(set),
    nodes: size,
    conditions: conditions.filter(({way}) => net.axis(way).set === set).map((own) => conditionText(own, name))
  }));
}

/** Sentences on shares, lift and connectedness, or on what would leave a link. */
export function remarks(core: Found): string[] {
  if (core.isEmpty) return hintsOn(core);
  const parts = components(core);
  return [
    ...(core.origin ? [core.origin] : []),
    sharesText(core),
    ...liftText(core.comparison),
    parts.count === 1 ? "It is connected." : `It is not connected: it has ${parts}.`,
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

function sharesText(core: Found): string {
  const {links, weight, space} = sharesOf(core);
  const name = core.weightName;
  // An empty column has no shares to speak of.
  const isWeighed = weight !== null && (weight > 0 || weightsOf(core.parent, name!).some((value) => value > 0));
  const weighed = isWeighed ? ` and ${formatShare(weight)} of weight ${name}` : "";
  return `It holds ${formatShare(links)} of the links${weighed} in ${formatShare(space)} of the space.`;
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
