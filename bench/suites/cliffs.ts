// Ordinary work, each beside its simplest twin.
import {op} from "arquero";
import * as mw from "multiway-cores";
import {agree, duration, race, report, target, type Timing, trial, type Trial} from "../harness.js";
import {yardstick} from "../rivals/limit.js";
import {conditions, WAYS} from "../tagging.js";
import {graph, random, tagging} from "../workloads.js";

/** Each of the others may cost so many times the first. */
async function compare<T>(runs: number, ...rows: [string, Trial<T>, number?][]): Promise<T[]> {
  const timings: Timing<T>[] = await race(runs, ...rows.map(([, own]) => own));
  rows.forEach(([name, , most], i) => {
    report(name, duration(timings[i].ms));
    if (most) target("over its twin", timings[i].ms / timings[0].ms, {most});
  });
  return timings.map(({result}) => result);
}

const columns = tagging(1e6);
const build = (w: ArrayLike<number> = columns.w) => mw.network({...columns, w}, {ways: WAYS});

// A weight is a little more than the whole one, by too little to change any core.
const next = random(3);
const long = Float64Array.from(columns.w, (w) => w + 1e-7 * next());
const tiny = long.with(
  columns.user.findIndex((user, _, all) => all.indexOf(user) === all.lastIndexOf(user)),
  1e-300
);
// Each run has its own copy, so that nothing is remembered of the weights.
const weighted = (w: Int32Array | Float64Array) =>
  trial(
    (own: ArrayLike<number>) => mw.core(build(own), conditions()).linkCount,
    () => w.slice()
  );
const sizes = await compare(
  7,
  ["network and core, whole weights", weighted(columns.w)],
  ["weights of 17 digits", weighted(long), 2],
  ["with one of 1e-300", weighted(tiny), 3]
);
agree("links left", sizes, [494_540, 494_540, 494_540]);

const open = WAYS.map((way) => `${way}: weightedDegree(w)`);
const levels = (w: Int32Array | Float64Array) =>
  trial(
    (net: mw.Network) => Math.floor(Number(mw.decompose(net, open).levels.array("level").at(-1))),
    () => build(w.slice())
  );
const [inC, [top]] = [yardstick(1e6), await race(3, levels(long))];
agree("the highest level", top.result, inC.level);
report("decompose, weights of 17 digits", top);
target("in C's decompositions", top.ms / inC.decompose, {most: 16});

const by = (asked: mw.Condition[]) => trial((net: mw.Network) => mw.core(net, asked).linkCount, build);
type Link = {w: number; item: number};
const DEGREES = {user: 5, item: 8, tag: 60};
const NINES = {user: 9, item: 9, tag: 9};
for (const [name, mins, builtIn, ...own] of [
  [
    "weightedDegree",
    undefined,
    mw.weightedDegree("w"),
    ["aggregate, a sum", mw.aggregate((d: Link) => op.sum(d.w)), 4],
    ["aggregate, any other", mw.aggregate((d: Link) => op.sum(d.w) + op.count() * 0), 30],
    ["custom", mw.custom((star: Link[]) => star.reduce((sum, {w}) => sum + w, 0)), 30]
  ],
  ["degree", DEGREES, mw.degree(), ["aggregate, a count", mw.aggregate(() => op.count()), 4]],
  ["maxWeight", NINES, mw.maxWeight("w"), ["aggregate, a maximum", mw.aggregate((d: Link) => op.max(d.w)), 4]],
  [
    "diversity",
    {user: 5, tag: 60},
    mw.diversity("item"),
    ["aggregate, a distinct count", mw.aggregate((d: Link) => op.distinct(d.item)), 4]
  ]
] as [string, Record<string, number> | undefined, mw.Property, ...[string, mw.Property, number][]][]) {
  const [first, ...others] = await compare(
    5,
    [`core by ${name}`, by(conditions(builtIn, mins))],
    ...own.map(([label, property, most]): [string, Trial<number>, number] => [
      label,
      by(conditions(property, mins)),
      most
    ])
  );
  for (const other of others) agree(name, other, first);
}

const users = [...new Set(columns.user.subarray(0, 1000))].slice(0, 100);
const hundred = (size: (net: mw.Network, user: number) => number) =>
  trial((net: mw.Network) => users.reduce((sum, user) => sum + size(net, user), 0), build);
const [, links, items] = await compare(
  7,
  ["one core", by(conditions())],
  ["100 calls of star, index included", hundred((net, user) => net.star("user", user).numRows()), 2],
  ["100 calls of neighbors", hundred((net, user) => net.neighbors("user", user, "item").length), 2]
);
const pairs = [...columns.user].flatMap((user, i) => (users.includes(user) ? `${user} ${columns.item[i]}` : []));
agree("stars and neighbours", [links, items], [pairs.length, new Set(pairs).size]);

const {from, to} = graph(1e6);
const graphOf = (ends: mw.TableLike) => mw.network(ends, {ways: ["from", "to"], modes: {node: ["from", "to"]}});
const numbers = (net: mw.Network, property: string) => mw.decompose(net, `node: ${property}`);
const [, simple] = await compare(
  9,
  [
    "core numbers by degree",
    trial(
      (net: mw.Network) => numbers(net, "degree"),
      () => graphOf({from, to})
    )
  ],
  [
    "by diversity",
    trial(
      (net: mw.Network) => numbers(net, "diversity(node)"),
      () => graphOf({from, to})
    ),
    2.5
  ]
);
const edges = [...from].flatMap((u, i) => (u === to[i] ? [] : {from: Math.min(u, to[i]), to: Math.max(u, to[i])}));
const byId = ({id, core}: {id: number; core: number}) => (core > 0 ? [[id, core] as const] : []);
const tableOf = (own: mw.Decomposition) => new Map((own.nodes("node").objects() as never[]).flatMap(byId));
agree("the simple graph's core numbers", tableOf(simple), tableOf(numbers(mw.distinct(graphOf(edges)), "degree")));
