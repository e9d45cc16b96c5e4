import type {ColumnTable} from "arquero";
import {flagged} from "../base/arrays.js";
import {checkNetwork, type Network} from "../network/network.js";
import {narrow, whole} from "../network/part.js";
import {type Flags, linksWithin, readSelection, type Selection} from "../network/selection.js";
import {bindAll} from "./bind.js";
import type {Condition} from "./condition.js";
import {type OneCondition, readCondition} from "./conditions.js";
import {starsOf} from "./property.js";

/**
 * A property's value at each selected node of a way: a table of `id`, `value` and the attributes. `min` is ignored.
 * Nothing is peeled, so weights may be negative and the property need not be monotonic.
 *
 * @example
 * const net = mw.network({user: ["ann", "ann", "bob"], item: ["tea", "jam", "tea"], w: [3, 1, 2]}, {ways: ["user", "item"]});
 * mw.values(net, "item: degree").objects(); // → [{id: "tea", value: 2}, {id: "jam", value: 1}]
 */
export function values<Way extends string, Name extends string = never>(
  net: Network<Way>,
  given: OneCondition<Way, Name>,
  selection: Selection = {}
): ColumnTable {
  checkNetwork(net);
  const flags = readSelection(net, selection);
  const condition = readCondition(given);
  const value = valuesOf(net, condition, flags);
  const {set} = net.axis(condition.way);
  return net.sets[set].table({value}, flags[set] ? flagged(flags[set]) : undefined);
}

/** The values by node number. Only those of selected nodes mean anything. */
export function valuesOf(net: Network, condition: Condition, flags: Flags = []): Float64Array {
  const [{axis, obeyed, measure}] = bindAll(net, [condition], false);
  const selected = flags.some(Boolean)
    ? narrow(net, whole(net), linksWithin(net, flags, obeyed), flags)
    : {part: whole(net), flags};
  const nodes = selected.part.nodes[axis.set];
  const tally = measure(starsOf(selected.part, axis, undefined, selected.flags[axis.set] ?? undefined));
  const result = new Float64Array(net.sets[axis.set].size);
  nodes.forEach((node, i) => (result[node] = tally.values[i]));
  return result;
}
