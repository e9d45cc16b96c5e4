// The hunt for inputs on which an analysis is not near linear: each runs on each shape, and again at ten times the size.
import * as mw from "multiway-cores";
import {duration, target, time} from "../harness.js";
import {band, chain, random, tagging} from "../workloads.js";

const BASE = 20_000;
const MOST_GROWTH = 25;

type Table = Record<string, Int32Array | Float64Array>;

const column = (size: number, of: (link: number) => number): Int32Array => new Int32Array(size).map((_, i) => of(i));

/** The columns are ways, but for the weight `w`. */
const SHAPES: Record<string, (size: number) => Table> = {
  chain,
  band,
  "one great hub": (size) => {
    const {user, item} = tagging(size);
    return {a: user.map((own, i) => (i % 2 ? 0 : own)), b: item.map((own, i) => (i % 2 ? i >> 1 : own))};
  },
  "full table": (size) => {
    const side = Math.round(Math.sqrt(size));
    return {a: column(size, (i) => i / side), b: column(size, (i) => i % side)};
  },
  "small components": (size) => {
    const next = random(1);
    const [a, b] = [0, 1].map(() => column(size, (i) => 4 * (i >> 3) + Math.floor(4 * next())));
    return {a, b};
  },
  "eight ways": (size) => {
    const next = random(1);
    return Object.fromEntries(
      [..."abcdefgh"].map((way, i) => [way, column(size, () => (size / 20 / (i + 1)) * next() ** 2)])
    );
  },
  "distinct weights": (size) => {
    const [{user, item}, next] = [tagging(size), random(2)];
    return {a: user, b: item, w: new Float64Array(size).map(() => 1 + 9 * next())};
  },
  "distinct prices": (size) => {
    const [{user, item, tag}, next] = [tagging(size), random(2)];
    return {a: user, b: item, c: tag, w: new Float64Array(size).map(() => Math.round(1e6 * next()) / 100)};
  }
};

interface Input {
  net: mw.Network;
  /** A condition on each way. */
  open: string[];
}

/** The searches get few open conditions, since their time is exponential in that number. */
const ANALYSES: Record<string, (input: Input, options: mw.RunOptions) => unknown> = {
  core: ({net, open}, options) =>
    mw.core(
      net,
      open.map((own) => `${own} >= ${own.includes("(w)") ? 30 : 2}`),
      options
    ),
  decompose: ({net, open}, options) => mw.decompose(net, open, options).levels,
  tightest: ({net, open}, options) => mw.tightest(net, open.slice(0, 3), options),
  stairs: ({net, open}, options) => mw.stairs(net, open.slice(0, 2), {keep: 0.5, ...options}),
  densest: ({net}, options) => mw.densest(net, options),
  surprising: ({net}, options) => mw.surprising(net, {count: 1, ...options}),
  shuffle: ({net}, options) => mw.shuffle(net, options),
  chance: ({net}, options) => mw.chance(mw.core(net, 2), {runs: 2, ...options}),
  timeline: ({net}, options) => mw.timeline(net, 2, {time: "period", window: 3, ...options}).periods
};

function inputOf(table: Table): Input {
  const ways = Object.keys(table).filter((name) => name !== "w");
  const period = column(table.a.length, (i) => (20 * i) / table.a.length);
  const open = ways.map((way) => `${way}: ${table.w ? "weightedDegree(w)" : "degree"}`);
  return {net: mw.network({...table, period}, {ways, modes: {}}), open};
}

let silence = 0;

/** The least of some times in milliseconds, or Infinity for a run that is given up at `limit`. */
async function timeOf(runs: number, limit: number, run: (options: mw.RunOptions) => unknown): Promise<number> {
  const once = (): number => {
    const controller = new AbortController();
    const start = performance.now();
    let last = start;
    const onProgress = (): void => {
      silence = Math.max(silence, performance.now() - last);
      if ((last = performance.now()) > start + limit) controller.abort();
    };
    try {
      run({onProgress, signal: controller.signal});
    } catch (error) {
      if (controller.signal.aborted) return Infinity;
      throw error;
    }
    onProgress();
    return last - start;
  };
  return (await time(1, () => Math.min(...Array.from({length: runs}, once)))).result;
}

const row = (cells: string[]): void =>
  console.log(
    `  ${cells[0].padEnd(18)}${cells
      .slice(1)
      .map((cell) => cell.padStart(16))
      .join("")}`
  );

let worst = 0;
row([`${BASE * 10} links`, ...Object.keys(ANALYSES)]);
for (const [shape, tableOf] of Object.entries(SHAPES)) {
  const [small, large] = [BASE, 10 * BASE].map((size) => inputOf(tableOf(size)));
  const cells = [shape];
  for (const analyse of Object.values(ANALYSES)) {
    const before = await timeOf(3, 5000, (options) => analyse(small, options));
    const after = await timeOf(before < 20 ? 2 : 1, Math.min(20_000, 4 * MOST_GROWTH * before + 500), (options) =>
      analyse(large, options)
    );
    cells.push(after === Infinity ? "given up" : `${duration(after)} ${(after / before).toFixed(0).padStart(3)}×`);
    worst = Math.max(worst, after / before || Infinity);
  }
  row(cells);
}
target("the worst growth for ten times the links", worst, {most: MOST_GROWTH});
target("the longest time without a report", silence / 1000, {most: 1}, " s");
