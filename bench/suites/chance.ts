import * as mw from "multiway-cores";
import {inNewProcess, race, report, target, time, trial} from "../harness.js";
import {igraphOf} from "../rivals/igraph.js";
import {yardstick} from "../rivals/limit.js";
import {millions, WAYS} from "../tagging.js";
import {graph, tagging} from "../workloads.js";

for (const [size, runs] of [
  [1e6, 5],
  [1e7, 1]
]) {
  const repeated = mw.network(tagging(size), {ways: WAYS});
  const {decompose: once} = yardstick(size);
  for (const [what, net, most] of [
    ["with repeats", repeated, 3],
    ["without repeats", mw.distinct(repeated), 15]
  ] as const) {
    const shuffling = await time(runs, () => void mw.shuffle(net));
    report(`shuffle, ${millions(size)} links ${what}`, shuffling);
    target("in C's decompositions", shuffling.ms / once, {most});
  }
}

const stars = await race(
  3,
  ...[1e5, 1e6].map((size) => {
    const b = new Int32Array(size).map((_, i) => i);
    const star = mw.network({a: new Int32Array(size), b}, {ways: ["a", "b"]});
    return trial(() => void mw.shuffle(star));
  })
);
report("shuffle, one star of 1M links", stars[1]);
target("over 0.1M", stars[1].ms / stars[0].ms, {most: 15});

// Three trials an edge mix less than a shuffle does, so the comparison favours igraph.
// The mixing is measured by the share of the edges that are still there. Some always are, since the degrees make them likely.
const SIZE = 1e6;
const all = graph(SIZE);
const keysOf = (from: ArrayLike<number>, to: ArrayLike<number>): number[] =>
  Array.from(from, (node, i) => Math.min(node, to[i]) * SIZE + Math.max(node, to[i]));
const edges = new Set(keysOf(all.from, all.to).filter((_, i) => all.from[i] !== all.to[i]));
const [from, to] = [Int32Array.from(edges, (key) => key / SIZE), Int32Array.from(edges, (key) => key % SIZE)];
const simple = mw.network({from, to}, {ways: ["from", "to"], modes: {node: ["from", "to"]}});
const igraph = igraphOf(from, to);
const [ours, theirs] = await race(
  2,
  trial(() => mw.shuffle(simple)),
  igraph.rewire(3 * edges.size)
);
igraph.close();
const {links} = ours.result;
const left = keysOf(links.array("from"), links.array("to")).filter((key) => edges.has(key)).length / edges.size;
const leaving = (share: number): string => `leaving ${(100 * share).toFixed(2)}%`;
report(`shuffle, a simple graph of ${millions(SIZE)} edges, ${leaving(left)}`, ours);
report(`igraph ${theirs.result.version} rewire, 3 trials an edge, ${leaving(theirs.result.left)}`, theirs);
target("of the edges that igraph leaves", left / theirs.result.left, {most: 1});
target("of igraph's time", ours.ms / theirs.ms, {most: 1});

const [early, late] = inNewProcess<number[]>("jobs/chance.js", "400");
target("memory after 400 runs, of that after 10", late / early, {most: 1.1});
