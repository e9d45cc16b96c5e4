// A selection as link tests, and in words.

import {flagged} from "../base/arrays.js";
import {listed, textOf} from "../base/text.js";
import {type LinkTest, linkTestText, MISSING} from "../network/link-test.js";
import type {Network} from "../network/network.js";
import type {NodeSet} from "../network/nodes.js";
import {type Cells, isWhole, type Members} from "../scan/cells.js";

/** What a rule says of one way. */
export interface Clause {
  readonly set: number;
  /** One test, or two for a range. */
  readonly tests: readonly string[];
  /** The same for people, with labels for IDs and a long list cut short. */
  readonly words: string;
}

/** A list of more members than this is cut short in words. */
const NAMED = 5;

/** A clause for each way that a selection narrows. */
export function clausesOf(net: Network, sets: readonly number[], {sides}: Cells, members: Members): Clause[] {
  return sides.flatMap((side, i) => {
    if (isWhole(members[i], side)) return [];
    const [set, {first, nodes, order}] = [sets[i], side];
    const own = members[i].toSorted();
    const numbers = own.map((node) => nodes[node - first]);
    if (!order || own.length === 1) return listClause(net, set, numbers);
    return rangeClause(
      net,
      set,
      numbers,
      own[0] > order[0] || own.length === order.length,
      own.at(-1)! < order.at(-1)!
    );
  });
}

function rangeClause(net: Network, set: number, nodes: Int32Array, hasLow: boolean, hasHigh: boolean): Clause {
  const own = net.sets[set];
  const [low, high] = [nodes[0], nodes.at(-1)!];
  const test = (sign: ">=" | "<=", node: number): string =>
    linkTestText({column: own.name, sign, values: [valueOf(own, node)]});
  const tests = [...(hasLow ? [test(">=", low)] : []), ...(hasHigh ? [test("<=", high)] : [])];
  const [from, to] = [low, high].map((node) => own.labelOf(node));
  const range = hasLow && hasHigh ? `from ${from} to ${to}` : hasLow ? `>= ${from}` : `<= ${to}`;
  return {set, tests, words: `${own.name} ${range}`};
}

/** Names the members, or the others if they are fewer. A missing value fails !=, so it must be among those. */
function listClause(net: Network, set: number, members: Int32Array): Clause {
  const own = net.sets[set];
  const isIn = new Uint8Array(own.size);
  for (const node of members) isIn[node] = 1;
  const others = flagged(isIn, 0).filter((node) => own.ids[node] !== null);
  const isInverse =
    others.length > 0 && others.length + 1 < members.length && members.every((node) => own.ids[node] !== null);
  const named = [...(isInverse ? others : members)].sort(
    (a, b) => Number(textOf(own.ids[a]) > textOf(own.ids[b])) - 0.5
  );
  const present = named.filter((node) => own.ids[node] !== null);
  const test: LinkTest = {
    column: own.name,
    sign: isInverse ? "!=" : "=",
    values: present.map((node) => valueOf(own, node)),
    ...(present.length < named.length && {listsMissing: true})
  };
  const labels = [...present.map((node) => own.labelOf(node) || '""'), ...(test.listsMissing ? [MISSING] : [])];
  return {set, tests: [linkTestText(test)], words: `${own.name} ${test.sign} ${listed(labels, NAMED)}`};
}

/** In a test, a day stands for all of its times. So where some node has a time of day, midnight is spelt out too. */
function valueOf({ids}: NodeSet, node: number): string {
  const id = ids[node];
  return id instanceof Date && ids.some((own) => own instanceof Date && Number(own) % 864e5 !== 0)
    ? id.toISOString()
    : textOf(id);
}
