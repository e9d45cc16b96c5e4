// Whether a shuffle mixes for long enough: it should leave no more of the links than four shuffles in a row. Nothing is timed.
import {pathToFileURL} from "node:url";
import * as mw from "multiway-cores";
import {report, target} from "../harness.js";
import {random} from "../workloads.js";

// These are not exported, so they are found from the working directory.
const [{planOf}, {mix}, {randomOf}] = await Promise.all(
  ["chance/plan", "chance/mix", "base/random"].map((name) => import(pathToFileURL(`dist/${name}.js`).href))
);

const data = (name: string): string => `${process.env.MULTIWAY_DATA ?? "../shared/data"}/${name}`;

/** Two full blocks in a table of 150 by 150 that has this share of its cells. */
function blocks(share: number): mw.Network {
  const next = random(1);
  const cells = Array.from({length: 150 * 150}, (_, i) => ({a: i % 150, b: Math.floor(i / 150)}));
  return mw.network(
    cells.filter(({a, b}) => a < 75 === b < 75 || next() < 2 * share - 1),
    {ways: ["a", "b"]}
  );
}

const genes = await mw.loadTable(data("homo.txt"), {columns: ["layer", "a", "b"], skip: 1});
const edges = (genes.objects() as {a: number; b: number}[]).filter(({a, b}) => a !== b);

const TABLES = {
  "homo.txt as one simple graph": mw.network(
    edges.map(({a, b}) => ({a: Math.min(a, b), b: Math.max(a, b)})),
    {ways: ["a", "b"], modes: {node: ["a", "b"]}}
  ),
  MovieLens: await mw.load(data("movielens-ratings.csv"), {ways: ["userId", "movieId"]}),
  "FAO trade, on three ways": await mw.load(data("fao_trade_multiplex.edges"), {
    columns: ["product", "from", "to", "w"],
    ways: ["product", "from", "to"]
  }),
  "two blocks, 70% full": blocks(0.7),
  "two blocks, 90% full": blocks(0.9)
};

const SEEDS = [0, 1, 2, 3, 4];

for (const [name, table] of Object.entries(TABLES)) {
  const net = mw.distinct(table);
  const keysOf = ({links, ways, modes}: mw.Network): string[] =>
    (links.objects() as Record<string, unknown>[]).map((link) => {
      const ids = ways.map((way) => link[way]);
      return ("node" in modes ? ids.sort() : ids).join();
    });
  const start = new Set(keysOf(net));
  const leftAfter = (count: number): number => {
    const keys = SEEDS.flatMap((seed) => {
      let shuffled = net;
      for (let i = 0; i < count; i++) shuffled = mw.shuffle(shuffled, {seed: 4 * seed + i, weight: null});
      return keysOf(shuffled);
    });
    return (100 * keys.filter((key) => start.has(key)).length) / keys.length;
  };
  const {rounds} = mix(planOf(net, {weight: null}), randomOf(0), () => undefined);
  const [once, often] = [1, 4].map(leftAfter);
  report(`${name}: ${rounds} rounds; left after 1 and 4 shuffles`, `${once.toFixed(1)}%, ${often.toFixed(1)}%`);
  target("the difference", once - often, {most: 0.5}, "% of the links");
}
