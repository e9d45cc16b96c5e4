import * as mw from "multiway-cores";
import {agree, duration, report, target, time} from "../harness.js";
import {yardstick} from "../rivals/limit.js";
import {WAYS} from "../tagging.js";
import {tagging} from "../workloads.js";

/** Times the stairs, and checks some of their corners against `core`. */
async function timeStairs(
  name: string,
  net: mw.Network,
  ways: string[],
  property: mw.Property,
  runs: number
): Promise<number> {
  const {ms, result} = await time(runs, () =>
    mw.stairs(
      net,
      ways.map((way) => ({way, property}))
    )
  );
  const corners = result.corners.objects() as {t1: number; t2: number; links: number}[];
  const linksAt = (...mins: number[]) =>
    mw.core(
      net,
      ways.map((way, i) => ({way, property, min: mins[i]}))
    ).linkCount;
  for (const {t1, t2, links} of corners.filter((_, i) => i % Math.ceil(corners.length / 10) === 0)) {
    agree(`corner (${t1}, ${t2})`, [linksAt(t1, t2), linksAt(t1 + 1, t2), linksAt(t1, t2 + 1)], [links, 0, 0]);
  }
  report(name, `${duration(ms)}, ${corners.length} corners`);
  return ms;
}

const net = mw.network(tagging(1e6), {ways: WAYS});
const byDegree = await timeStairs("degree stairs, 1M links", net, ["user", "item"], mw.degree(), 3);
target("in C's decompositions", byDegree / yardstick(1e6).decompose, {most: 15});
await timeStairs("weighted stairs, 1M links", net, ["user", "item"], mw.weightedDegree("w"), 3);
const olympics = await timeStairs(
  "weighted stairs of Olympics16S",
  await mw.dataset("Olympics16S"),
  ["NOC", "Sport"],
  mw.weightedDegree("w"),
  9
);
target("stairs of Olympics16S", olympics, {most: 50}, " ms");

const genes = await mw.load(`${process.env.MULTIWAY_DATA ?? "../shared/data"}/homo.txt`, {
  columns: ["layer", "a", "b"],
  ways: ["layer", "a", "b"],
  modes: {node: ["a", "b"]},
  skip: 1
});
const innermost = await time(5, () =>
  mw.stairs(
    genes,
    [1, 2, 3, 4, 5, 6, 7].map((layer) => `node: degree only(layer = ${layer})`)
  )
);
agree("the inner-most cores", innermost.result.corners.numRows(), 186);
target("the 186 inner-most cores of seven layers", innermost.ms, {most: 1000}, " ms");
