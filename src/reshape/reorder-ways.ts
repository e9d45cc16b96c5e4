import {checkChoice, checkNames} from "../base/errors.js";
import {quote} from "../base/text.js";
import {type Network, networkOf, type NetworkOrCore} from "../network/network.js";
import {rebuild} from "./rebuild.js";

/**
 * The same network, with its ways in another order.
 *
 * @example
 * const net = await mw.dataset("marmello77");
 * mw.reorderWays(net, ["R", "an", "pl"]).ways; // → ["R", "an", "pl"]
 */
export function reorderWays(of: NetworkOrCore, ways: readonly string[]): Network {
  const net = networkOf(of);
  for (const way of checkNames("ways", ways)) checkChoice("way", way, net.ways);
  const absent = net.ways.find((way) => !ways.includes(way));
  if (absent !== undefined) throw new Error(`the new order lacks the way ${quote(absent)}; to drop a way, use flatten`);
  const first = ways.map((way) => [way, net.columns.get(way)!] as const);
  return rebuild(net, new Map([...first, ...net.columns]), {ways, step: {op: "reorderWays", ways}});
}
