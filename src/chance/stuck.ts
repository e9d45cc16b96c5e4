import {advice} from "../base/advice.js";
import {listed} from "../base/text.js";
import {weightsOf} from "../network/weights.js";
import type {Plan} from "./plan.js";

/** Shuffles barely move if they still have this share of the links, or if the strata alone hold so many in place. */
const [MOST_UNMOVED, MOST_HELD] = [0.8, 1 / 3];

/** Says so if the shuffles can barely move, and what would free them. `unmoved` is that of `shuffled`. */
export function stuckWarnings(plan: Plan, unmoved: number): string[] {
  const {strata, weight} = plan.rules;
  const percent = (share: number): string => `${Math.round(100 * share)}%`;
  const start = "the shuffles can barely move, so a comparison with them means little";
  const held = heldBy(plan);
  if (Math.max(held.links, held.weight) >= MOST_HELD) {
    const what =
      held.links >= MOST_HELD
        ? `${percent(held.links)} of the links`
        : `links with ${percent(held.weight)} of weight ${weight}`;
    const causes = [
      ...(strata.length > 0 ? [`strata of ${listed(strata)}`] : []),
      ...(weight === null ? [] : [`bands of ${weight}`])
    ];
    const cause = causes.length > 0 ? `, for want of others to trade with in their ${causes.join(" and ")}` : "";
    return [`${start}: ${what} stay as they are${cause}`];
  }
  if (unmoved < MOST_UNMOVED) return [];
  return [
    `${start}: about ${percent(unmoved)} of the links are still there, since few trades avoid a repeat; to allow repeats, use ${advice("repeats", true)}`
  ];
}

/**
 * The shares of the links and of their weight that would keep their ends even if any trade were allowed: one link in each
 * stratum, on average, and all in a stratum whose links differ on one way at most.
 */
function heldBy({net, rules, ends, starts, links}: Plan): {links: number; weight: number} {
  const weights = rules.weight === null ? null : weightsOf(net, rules.weight, true);
  let [held, heldWeight, total] = [0, 0, 0];
  for (let s = 0; s + 1 < starts.length; s++) {
    const own = ends.map((all) => all.subarray(starts[s], starts[s + 1]));
    const size = own[0].length;
    const count = own.filter((nodes) => nodes.some((node) => node !== nodes[0])).length < 2 ? size : 1;
    // The weights of a stratum are alike.
    const weight = Math.abs(weights?.[links[starts[s]]] || 0);
    held += count;
    heldWeight += count * weight;
    total += size * weight;
  }
  return {links: held / (links.length || 1), weight: heldWeight / (total || 1)};
}
