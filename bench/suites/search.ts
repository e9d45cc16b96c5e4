import * as mw from "multiway-cores";
import {agree, duration, race, report, target, time, trial} from "../harness.js";
import {yardstick} from "../rivals/limit.js";
import {millions, WAYS} from "../tagging.js";
import {band, tagging} from "../workloads.js";

const byWeight = (ways: readonly string[]) => ways.map((way) => `${way}: weightedDegree(w)`);

/** The core keeps half, and no threshold can rise. */
function checkCorner(net: mw.Network, core: mw.Core): void {
  const kept = (own: mw.Core) => own.shares()[core.conditions[0].property.label === "degree()" ? "links" : "weight"]!;
  const raised = core.conditions.map((_, i) =>
    mw.core(
      net,
      core.conditions.map((own, j) => ({...own, min: own.min! + Number(i === j)}))
    )
  );
  agree(
    "a corner",
    [core, ...raised].map((own) => kept(own) >= 0.5),
    [true, ...raised.map(() => false)]
  );
}

/** The time until the reported thresholds have a product within 5% of the best, which is `order`. */
function timeToNear(net: mw.Network, open: readonly string[], order: readonly number[]): number {
  const product = (mins: readonly number[]) => mins.reduce((all, min) => all * min);
  const controller = new AbortController();
  const onProgress = ({thresholds = [0]}: mw.Progress) =>
    product(thresholds) >= 0.95 * product(order) && controller.abort();
  const start = performance.now();
  try {
    mw.tightest(net, open, {onProgress, signal: controller.signal});
  } catch (error) {
    if (!controller.signal.aborted) throw error;
  }
  return performance.now() - start;
}

const byThree: number[] = [];
for (const [size, runs] of [
  [1e6, 3],
  [1e7, 1]
]) {
  const net = mw.network(tagging(size), {ways: WAYS});
  const {decompose: once} = yardstick(size);
  const compare = (name: string, ms: number, most: number): void =>
    size === 1e6
      ? target(`${name}, in C's decompositions`, ms / once, {most})
      : report(`→ ${name}, in C's decompositions`, `${(ms / once).toPrecision(3)}×`);
  const search = async (name: string, open: readonly string[]) => {
    const found = await time(runs, () => mw.tightest(net, open));
    checkCorner(net, found.result);
    report(
      `tightest by ${name}, ${millions(size)} links`,
      `${duration(found.ms)}, order ${found.result.order.join(", ")}`
    );
    return found;
  };
  const {ms, result} = await search("weighted degree", byWeight(WAYS));
  byThree.push(ms);
  const near = timeToNear(net, byWeight(WAYS), result.order);
  target("within 5% of its product, in C's decompositions", near / once, {most: 8});

  compare("tightest", (await search("degree", ["user: degree", "item: degree"])).ms, 9);
  const densest = await time(runs, () => mw.densest(net)[0]);
  const {levels} = mw.decompose(net, byWeight(WAYS));
  agree(
    "no level is denser",
    Array.from(levels.array("density")).filter((density) => density > densest.result.density),
    []
  );
  report(`densest, ${millions(size)} links`, `${duration(densest.ms)}, ${densest.result.linkCount} links`);
  compare("densest", densest.ms, 12);
}
target("tightest by weighted degree, 10M over 1M", byThree[1] / byThree[0], {most: 15});

const bands = await race(
  3,
  ...[7e4, 7e5].map((size) => {
    const net = mw.network(band(size), {ways: ["a", "b"]});
    return trial(() => size - mw.densest(net)[0].linkCount);
  })
);
for (const {result} of bands) agree("the links that a band's densest block lacks", result, 12);
report("densest on a band, 0.7M links", bands[1]);
target("over 0.07M", bands[1].ms / bands[0].ms, {most: 25});

const olympics = await mw.dataset("Olympics16S");
const open = byWeight(["Games", "NOC", "Sport"]);
const paper = mw.tightest(olympics, open, {keep: 0.75}).conditions;
const [cores, stairs] = await race(
  7,
  trial(() => Array.from({length: 100}, () => mw.core(olympics, paper))),
  trial(() => mw.stairs(olympics, open, {keep: 0.75}).corners.numRows())
);
agree("the Olympic corners", stairs.result, 590);
report("the 590 Olympic corners at 75%", stairs);
target("each corner, in cores", stairs.ms / 590 / (cores.ms / 100), {most: 5});
