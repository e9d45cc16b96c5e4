import {counted} from "../base/text.js";
import {components} from "../network/components.js";
import {touchedBy} from "../network/selection.js";
import {Core, coreOf} from "./core.js";

/**
 * The largest connected component of a core, which meets the same conditions. Links are connected through the ways with
 * a condition, since another way, such as Sex, would join everything.
 */
export function largestComponent(core: Core): Core {
  const {parent: net, problem, linkNumbers} = core;
  const sets = new Set(problem.conditions.map(({axis}) => axis.set));
  if (core.isEmpty || sets.size === 0) return core;
  const parts = components(core, {ways: [...sets].map((set) => net.sets[set].name)});
  const links = linkNumbers.filter((_, link) => parts.ofLink[link] === 0);
  const flags = net.sets.map(({name}, set) => (sets.has(set) ? touchedBy(net, net.axis(name), links) : null));
  const {outcome} = coreOf(problem, [], flags);
  const origin = `It is the largest of ${counted(parts.count, "connected component")}.`;
  return new Core(problem, outcome, [core.origin, origin].filter(Boolean).join(" "), {
    largest: true,
    isProven: core.isProven,
    call: {...core.call, options: {...core.call.options, largest: true}}
  });
}
