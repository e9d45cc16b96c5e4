import * as mw from "multiway-cores";
import {duration, inNewProcess, race, report, target, trial} from "../harness.js";
import {bestMatch, type Members, type Ring, tenBlocks, withRing} from "../planted.js";
import {yardstick} from "../rivals/limit.js";
import {columnFiles, inPython} from "../rivals/python.js";
import {millions, WAYS} from "../tagging.js";

const SIZE = Number(process.env.MULTIWAY_BENCH_LINKS ?? 1e6);

const net = mw.network(tenBlocks(SIZE).links, {ways: WAYS});
const [search] = await race(
  3,
  trial(() => mw.surprising(net))
);
report(`surprising, ${millions(SIZE)} links with ten blocks`, search);
target("in C's decompositions", search.ms / yardstick(SIZE).decompose, {most: 60});

const [small, large] = [SIZE, 10 * SIZE].map((size) => {
  const run = inNewProcess<{ms: number; worst: number; peak: number}>("jobs/surprising.js", String(size));
  report(
    `surprising in a new process, ${millions(size)} links`,
    `${duration(run.ms)}, ${Math.round(run.peak / 1e6)} MB at the peak`
  );
  target("the F-measure of the worst of the ten", run.worst, {least: 0.9}, "");
  return run;
});
target("time at ten times the size", large.ms / search.ms, {most: 15});
target("memory at ten times the size", large.peak / small.peak, {most: 10});

/** The last two are hard: one is too faint for the score, and the cover of the other is a block in itself. */
const RINGS: Ring[] = [
  {users: 8, items: 10, fill: 1, cover: 0},
  {users: 8, items: 10, fill: 1, cover: 2},
  {users: 20, items: 20, fill: 0.5, cover: 1},
  {users: 30, items: 30, fill: 0.2, cover: 2},
  {users: 20, items: 20, fill: 0.6, cover: 0, isHijacked: true},
  {users: 80, items: 90, fill: 0.2, cover: 2},
  {users: 80, items: 90, fill: 1, cover: 0},
  {users: 80, items: 90, fill: 1, cover: 2, coverBy: "ratings"},
  {users: 30, items: 30, fill: 0.3, cover: 2, coverBy: "any"},
  {users: 8, items: 10, fill: 0.2, cover: 2},
  {users: 80, items: 90, fill: 1, cover: 2}
];

/** Each link counts for 1 / ln(5 + its item's degree), as in Hooi et al., FRAUDAR (2016). */
function withFraudarWeights({user, item}: Record<string, Int32Array>): mw.Network {
  const degrees = new Map<number, number>();
  for (const id of item) degrees.set(id, (degrees.get(id) ?? 0) + 1);
  const w = Float64Array.from(item, (id) => Number((1 / Math.log(5 + degrees.get(id)!)).toFixed(4)));
  return mw.network({user, item, w}, {ways: ["user", "item"]});
}

const ratings = await mw.loadTable(`${process.env.MULTIWAY_DATA ?? "../shared/data"}/movielens-ratings.csv`);
const [user, item] = ["userId", "movieId"].map((name) => Array.from(ratings.array(name) as ArrayLike<unknown>, Number));
const spectral = inPython<{blocks: Members[]; version: string}>("sklearn", "coclusters.py");
const selections = (blocks: readonly mw.Block[]) => blocks.map(({selection}) => selection);
const row = (cells: readonly string[]): string => cells.map((cell) => cell.padEnd(16)).join("");

report(
  "rings in MovieLens: the best F-measure among ten blocks, and time",
  row(["surprising", "densest", "Fraudar's", "spectral"])
);
let version = "";
for (const ring of RINGS) {
  const {links, blocks} = withRing({user, item}, ring);
  const [plain, weighted] = [mw.network(links, {ways: ["user", "item"]}), withFraudarWeights(links)];
  const [ours, dense, fraudar, {ms, result}] = await race(
    1,
    trial(() => selections(mw.surprising(plain))),
    trial(() => selections(mw.densest(plain, {count: 10}))),
    trial(() => selections(mw.densest(weighted, {count: 10}))),
    spectral.trial(JSON.stringify(columnFiles(links)))
  );
  version = result.version;
  const {users, items, fill, cover, coverBy = "top", isHijacked} = ring;
  report(
    `${users} × ${items}, filled to ${fill}, cover ${cover}${cover ? ` (${coverBy})` : ""}${isHijacked ? ", hijacked" : ""}`,
    row(
      [ours, dense, fraudar, {ms, result: result.blocks}].map(
        (own) => `${bestMatch(blocks[0], own.result).toFixed(2)} ${duration(own.ms)}`
      )
    )
  );
}
report("scikit-learn", version);
spectral.close();
