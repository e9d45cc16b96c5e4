// On tables of noise: how often there is a block, and whether p is uniform. The tables have hardly ever a block to give to
// `chance`, so this takes the parts of a test from the source, and compares each table's best score with its shuffles'.
import * as mw from "multiway-cores";
import {report, target} from "../harness.js";
import {faintBlock, noise, NOISES} from "../noise.js";
import {bestMatch} from "../planted.js";

const [TABLES, RUNS] = [100, 4];

const source = (path: string): Promise<Record<string, never>> =>
  import(new URL(`../../../dist/${path}.js`, import.meta.url).href);
const [{SURPRISING}, {Sampler}] = await Promise.all([source("surprising/surprising"), source("chance/sampler")]);

for (const kind of NOISES) {
  const ranks = Array<number>(RUNS + 1).fill(0);
  let withBlock = 0;
  for (let seed = 1; seed <= TABLES; seed++) {
    const {rows, strata = [], ...options} = noise(kind, seed);
    const net = mw.network(rows, options);
    withBlock += mw.surprising(net, {strata, count: 1}).length;
    ranks[rankAmongShuffles(net, strata, seed)]++;
  }
  const chiSquare = ranks.reduce(
    (sum, count) => sum + (count - TABLES / ranks.length) ** 2 / (TABLES / ranks.length),
    0
  );
  report(`${kind}: p = 0.2, 0.4, 0.6, 0.8, 1`, ranks.join(", "));
  target(`tables with a block, of ${TABLES}`, withBlock, {most: 5}, "");
  target("chi-square of those counts, against its 1% point", chiSquare, {most: 13.3}, "");
}

for (const power of [1.5, 2, 3]) {
  const found = Array.from({length: 100}, (_, seed) => faintBlock(seed + 1, power)).filter(({rows, members}) => {
    const blocks = mw.surprising(mw.network(rows, {ways: ["a", "b"]}));
    return (
      bestMatch(
        members,
        blocks.map(({selection}) => selection)
      ) > 0.6
    );
  });
  report(`a faint block of 8 × 6, where popularity falls with the power ${power}`, `${found.length} of 100`);
}

/** How many shuffles score at least as high as the table. */
function rankAmongShuffles(net: mw.Network, strata: string[], seed: number): number {
  type Run = {figure: number}[];
  const question = {options: {strata, seed: 1}, rules: {strata, directed: false}, ranks: [1]};
  const {chance} = SURPRISING as {
    chance: {sample(...given: unknown[]): Run; prepare(...given: unknown[]): {net: unknown; question: unknown}};
  };
  const [{figure}] = chance.sample(null, question, {net, run: {}});
  const prepared = chance.prepare(net, question);
  const sampler = Reflect.construct(Sampler, [SURPRISING, prepared.net, prepared.question, seed]) as {
    run(index: number, tick: () => void): {measurements: Run};
  };
  return Array.from({length: RUNS}, (_, run) => sampler.run(run, () => undefined).measurements[0].figure).filter(
    (own) => own >= figure
  ).length;
}
