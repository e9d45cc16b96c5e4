// What a shuffle must keep, worked out once for any number of shuffles.
//
// The things that trade are rows. A row is a link; or, where every link has its reverse, a link and its reverse. Rows
// are sorted by stratum, and within a stratum the ends in one pool may change places.

import {gather, group} from "../base/arrays.js";
import {tuplesOf, unordered} from "../base/tuples.js";
import type {Network} from "../network/network.js";
import {columnNamed, usualWeight, weightsOf} from "../network/weights.js";
import {type Pairs, pairsOf} from "./reverses.js";
import {enter, hash, isShared, slotOf, slotsFor} from "./slots.js";
import {type Strata, strataColumns, strataOf} from "../network/strata.js";

/** What a shuffle keeps, besides each node's degree. */
export interface ShuffleRules {
  /** Columns, ways or modes. Links trade ends only with links that agree on all of them. */
  strata?: string | readonly string[];
  /** Links trade only with links of about the same weight. The default is `w` or `weight`; with null, all do. */
  weight?: string | null;
  /** Whether the ways of a mode keep their own degrees, and (a, b) differs from (b, a). The default is false. */
  directed?: boolean;
  /** Whether repeated links and loops may arise in a network that has none. The default is false. */
  repeats?: boolean;
}

type Ways = readonly number[];

export interface Plan {
  readonly net: Network;
  /** With the defaults filled in. */
  readonly rules: Required<ShuffleRules> & {strata: readonly string[]};
  /** By way, the end of each row. A loop that is its own reverse has -1 for its second end. */
  readonly ends: readonly Int32Array[];
  /** Where each stratum's rows start, and where the last ends. */
  readonly starts: Int32Array;
  /** The link of each row. */
  readonly links: Int32Array;
  /** The mode in which every link has its reverse, and the reverse of each row. */
  readonly symmetry: {readonly mode: string; readonly ways: Ways; readonly reverses: Int32Array} | null;
  /** The ways that move in a stratum, in lists whose ends are pooled. */
  poolsOf(stratum: number): readonly Ways[];
  /** All the ways, in lists within which the order of a row's ends does not matter. */
  readonly alike: readonly Ways[];
  /** Whether no row may repeat another. */
  readonly isSimple: boolean;
  /** The modes in which no row may have a node twice. */
  readonly loopless: readonly Ways[];
}

export function planOf(net: Network, given: ShuffleRules): Plan {
  const rules = rulesOf(net, given);
  const columns = rules.strata.map((name) => columnNamed(net, name, "in strata"));
  const strata = strataOf(net.linkCount, columns, rules.weight === null ? null : weightsOf(net, rules.weight, true));
  const sets = net.sets.map(({name}) => net.axis(name).ways);
  const symmetric = symmetryOf(net, strata);
  const rows = symmetric ? pairedRows(symmetric.pairs, strata) : singleRows(strata);
  const ends = net.ends.map((own) => (symmetric || strata.count > 1 ? gather(own, rows.links) : own));
  const symmetry = symmetric && {mode: symmetric.mode, ways: symmetric.ways, reverses: rows.reverses};
  if (symmetry) rows.reverses.forEach((reverse, row) => reverse < 0 && (ends[symmetry.ways[1]][row] = -1));

  const isSymmetric = (ways: Ways): boolean => ways[0] === symmetry?.ways[0];
  const apart = (ways: Ways): Ways[] => ways.map((way) => [way]);
  const moving = (lists: readonly Ways[]): Ways[] =>
    lists
      .map((ways) => ways.filter((way) => !columns.includes(net.columns.get(net.ways[way])!)))
      .filter((ways) => ways.length > 0);
  const alike = sets.flatMap((ways) => (rules.directed && !isSymmetric(ways) ? apart(ways) : [ways]));
  const [pooled, oriented] = [alike, alike.flatMap((ways) => (isSymmetric(ways) ? apart(ways) : [ways]))].map(moving);
  return {
    net,
    rules,
    ends,
    starts: rows.starts,
    links: rows.links,
    symmetry,
    poolsOf: (stratum) => (rows.isOriented(stratum) ? oriented : pooled),
    alike,
    isSimple: !rules.repeats && !hasRepeats(ends, alike),
    loopless: rules.repeats ? [] : sets.filter((ways) => ways.length > 1 && !hasLoops(ends, ways))
  };
}

function rulesOf(net: Network, {strata = [], weight, directed = false, repeats = false}: ShuffleRules): Plan["rules"] {
  const names = [strata].flat();
  return {
    strata: strataColumns(net, names),
    weight: weight === undefined ? (usualWeight(net) ?? null) : weight,
    directed,
    repeats
  };
}

function symmetryOf(net: Network, strata: Strata): {mode: string; ways: Ways; pairs: Pairs} | null {
  for (const mode of Object.keys(net.modes)) {
    const {ways} = net.axis(mode);
    const pairs = ways.length === 2 && pairsOf(net.ends, ways, strata);
    if (pairs) return {mode, ways, pairs};
  }
  return null;
}

interface Rows extends Pairs {
  readonly starts: Int32Array;
  /** Whether the two ends of a stratum's pairs must not be pooled. */
  isOriented(stratum: number): boolean;
}

function singleRows({of, count}: Strata): Rows {
  const {starts, items} = group([of], count);
  return {starts: starts.subarray(0, count + 1), links: items, reverses: new Int32Array(), isOriented: () => false};
}

/** A pair trades with pairs whose links are in the same two strata. If those differ, each end has a role to keep. */
function pairedRows(pairs: Pairs, strata: Strata): Rows {
  const [first, second] = [pairs.links, pairs.reverses].map((links) =>
    links.map((link) => (strata.of[link] ?? -1) + 1)
  );
  const {of, firsts} = tuplesOf(first.length, [first, second]);
  const {starts, links: order} = singleRows({of, count: firsts.length});
  return {
    starts,
    links: gather(pairs.links, order),
    reverses: gather(pairs.reverses, order),
    isOriented: (stratum) => first[firsts[stratum]] !== second[firsts[stratum]]
  };
}

/** Equal rows share a slot, so only the few that do are compared. */
function hasRepeats(ends: readonly Int32Array[], alike: readonly Ways[]): boolean {
  const {length} = ends[0];
  const keys = new Int32Array(length);
  alike.forEach((ways, i) => ways.forEach((way) => addHashes(keys, ends[way], hash(i, -1))));
  const slots = slotsFor(length);
  for (let row = 0; row < length; row++) enter(slots, slotOf(slots, keys[row]));
  const suspects: number[] = [];
  for (let row = 0; row < length; row++) if (isShared(slots, slotOf(slots, keys[row]))) suspects.push(row);
  const columns = ends.map((own) => gather(own, suspects).map((node) => node + 1));
  return tuplesOf(suspects.length, unordered(columns, alike)).firsts.length < suspects.length;
}

function addHashes(keys: Int32Array, nodes: Int32Array, salt: number): void {
  for (let row = 0; row < keys.length; row++) keys[row] += hash(nodes[row], salt);
}

function hasLoops(ends: readonly Int32Array[], ways: Ways): boolean {
  return ways.some((a, i) => ways.slice(0, i).some((b) => ends[a].some((node, row) => node === ends[b][row])));
}
