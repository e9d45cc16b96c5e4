import {type ColumnTable, escape, op} from "arquero";
import {flagged} from "../base/arrays.js";
import {columnTested} from "../network/link-test.js";
import {type Network, networkOf, type NetworkOrCore} from "../network/network.js";
import {passingLinks, warningsOnTests} from "../network/passing.js";
import {lookUp} from "../network/weights.js";
import {withWarnings} from "./rebuild.js";

/**
 * The links that pass a test: a link test such as `"rating >= 4"`, an array of those, a function of the link as an
 * object, or an Arquero expression in a string. A function that calls an aggregate, such as `op.mean`, is an Arquero
 * expression too. All nodes stay.
 *
 * @example
 * const net = mw.network({user: ["ann", "ann", "bob"], item: ["tea", "jam", "tea"], w: [3, 1, 2]}, {ways: ["user", "item"]});
 * mw.filterLinks(net, "w >= 2").linkCount; // → 2
 * mw.filterLinks(net, (link) => link.item === "jam").linkCount; // → 1
 */
export function filterLinks<Link = Record<string, unknown>>(
  of: NetworkOrCore,
  test: ((link: Link) => unknown) | string | readonly string[]
): Network {
  const net = networkOf(of);
  const step = {op: "filterLinks", test};
  if (
    Array.isArray(test)
      ? test.every((own) => typeof own === "string")
      : typeof test === "string" && isLinkTest(net, test)
  ) {
    const passing = net.restrict(flagged(passingLinks(net, test)), [], step);
    return withWarnings(passing, warningsOnTests(net, test as string | string[]));
  }
  if (typeof test !== "string" && (typeof test !== "function" || test.constructor.name !== "Function")) {
    throw new Error(
      "filterLinks needs a plain function of a link, link tests, or an Arquero expression; to select nodes, use subnetwork"
    );
  }
  const passing = net.links.filter(
    (typeof test === "function" && !callsAggregate(test) ? escape(test) : test) as Parameters<ColumnTable["filter"]>[0]
  );
  return net.restrict(Int32Array.from(passing.indices()), [], step);
}

/** An Arquero expression reaches a column as `d.w`, or through a call; a link test starts with its bare name. */
function isLinkTest(net: Network, text: string): boolean {
  const column = columnTested(text);
  if (column === undefined || /^\s*\w+\s*=>/.test(text) || /^d\./.test(column)) return false;
  return lookUp(net, net.columns, column) !== undefined || !/\bd\s*[.[]|[($]|^\s*(\d|true\b|false\b)/.test(text);
}

/** Outside an expression, aggregates and window functions give a description of themselves, which equals no number. */
function callsAggregate(test: (link: never) => unknown): boolean {
  return [...String(test).matchAll(/\bop\)?\.(\w+)\(/g)].some(([, name]) => {
    try {
      return "fields" in (op as unknown as Record<string, () => object>)[name]();
    } catch {
      return false;
    }
  });
}
