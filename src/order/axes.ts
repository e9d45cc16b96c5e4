import {pick} from "../base/arrays.js";
import {checkChoice, isRecord} from "../base/errors.js";
import {Decomposition} from "../cores/decompose.js";
import type {Network} from "../network/network.js";
import {Property} from "../properties/property.js";
import {following, nodesInOrder, type Ordering} from "./ordering.js";

/**
 * The orders of a picture's axes: one for all of them, or one for each way or mode. `{like: "from"}` gives a way the
 * order of another over the same nodes. With one order for all, such ways share it unasked.
 */
export type Orders =
  | "input"
  | "id"
  | "cluster"
  | "crosses"
  | Property
  | Decomposition
  | {readonly [way: string]: Ordering | {readonly like: string}};

/** For each of `ways`, its node numbers in order. */
export function orderAxes(
  net: Network,
  ways: readonly string[],
  orders: Orders,
  fallback: (way: string) => Int32Array = (way) => net.nodeSet(way).inReadingOrder(nodesInOrder(net, way, "input"))
): Int32Array[] {
  const isShared = typeof orders === "string" || orders instanceof Property || orders instanceof Decomposition;
  if (!isShared && !isRecord(orders))
    throw new Error("order must be one order for all axes, or an object of orders by way");
  const byWay = new Map(isShared ? shareOut(net, ways, orders) : Object.entries(orders));
  for (const way of byWay.keys()) checkChoice("way", way, net.names, "in order");

  const known = new Map<string, Int32Array>();
  const resolve = (way: string, trail: readonly string[]): Int32Array => {
    if (trail.includes(way)) throw new Error(`the order of ${way} depends on itself`);
    const name = byWay.has(way) ? way : net.nodeSet(way).name;
    const by = byWay.get(name);
    if (by === undefined) return fallback(way);
    if (isRecord(by) && "like" in by) {
      const model = by.like as string;
      return following(net.nodeSet(way), pick(net.nodeSet(model).ids, resolve(model, [...trail, way])));
    }
    if (!known.has(name)) known.set(name, nodesInOrder(net, name, by as Ordering));
    return known.get(name)!;
  };
  return ways.map((way) => resolve(way, []));
}

function shareOut(
  net: Network,
  ways: readonly string[],
  order: Extract<Orders, string | Property | Decomposition>
): [string, Ordering | {like: string}][] {
  if (typeof order === "string") checkChoice("order", order, ["input", "id", "cluster", "crosses"]);
  const twinOf = (way: string): string | undefined => ways.find((other) => other !== way && areTwins(net, way, other));
  const lead = ways.findLast((way) => !twinOf(way)) ?? ways.at(-1)!;
  return ways.map((way, i) => {
    const twin = twinOf(way);
    return [way, twin && ways.indexOf(twin) < i ? {like: twin} : order === "crosses" ? {crosses: lead} : order];
  });
}

/** Whether two ways are over the same nodes: those of one mode, or two sets of the same IDs. */
function areTwins(net: Network, way: string, other: string): boolean {
  const [a, b] = [net.nodeSet(way), net.nodeSet(other)];
  return a === b || (a.size === b.size && a.ids.every((id) => b.find(id) >= 0));
}
