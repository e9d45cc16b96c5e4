import * as mw from "multiway-cores";
import {agree, duration, race, report, target, time, trial} from "../harness.js";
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
  [3e6, 1],
  [1e7, 1]
]) {
  const net = mw.network(tagging(size), {ways: WAYS});
  const compare = (name: string, ms: number, once: number, most: number): void =>
    size === 1e6
      ? target(`${name}, in decompositions`, ms / once, {most})
      : report(`→ ${name}, in decompositions`, `${(ms / once).toPrecision(3)}×`);
  const search = async (name: string, open: readonly string[]) => {
    const [once, found] = await race(
      runs,
      trial(() => mw.decompose(net, open)),
      trial(() => mw.tightest(net, open))
    );
    checkCorner(net, found.result);
    report(`decompose by ${name}, ${millions(size)} links`, once);
    report(`tightest by ${name}`, `${duration(found.ms)}, order ${found.result.order.join(", ")}`);
    return {once, found};
  };
  const {once, found} = await search("weighted degree", byWeight(WAYS));
  byThree.push(found.ms);
  target("tightest, in decompositions", found.ms / once.ms, {most: 6});
  target("within 5% of its product, in decompositions", timeToNear(net, byWeight(WAYS), found.result.order) / once.ms, {
    most: 2
  });
  if (size === 3e6) continue;

  const byDegree = await search("degree", ["user: degree", "item: degree"]);
  compare("tightest", byDegree.found.ms, byDegree.once.ms, 15);
  const densest = await time(runs, () => mw.densest(net)[0]);
  agree(
    "no level is denser",
    Array.from(once.result.levels.array("density")).filter((density) => density > densest.result.density),
    []
  );
  report(`densest, ${millions(size)} links`, `${duration(densest.ms)}, ${densest.result.linkCount} links`);
  compare("densest", densest.ms, once.ms, 3);
}
target("tightest by weighted degree, 10M over 1M", byThree[2] / byThree[0], {most: 15});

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
