// How a surprising block is tested against chance. The shuffles must count evidence as the search did, and so they deal
// out what it took for one observation: single events, links, or whole bursts.

import {range} from "../base/arrays.js";
import {advice} from "../base/advice.js";
import {ticker} from "../base/progress.js";
import {randomOf} from "../base/random.js";
import {formatNumber, freeName} from "../base/text.js";
import {NOTHING, type Prepared, type Question, type Trial} from "../calls/trial.js";
import {marginsOf} from "../network/margins.js";
import {Network} from "../network/network.js";
import {flagsOf, membersOf} from "../scan/sides.js";
import {oneOf} from "../scan/starts.js";
import type {Blocks} from "../search/blocks.js";
import {find, observe, scoresOf} from "./find.js";
import {Observations, type Setting} from "./observations.js";

type Options = Setting & {readonly seed: number};

/** More single events than this do not fit in memory. */
const MOST_EVENTS = 5e7;

/** The cells that are not thin are cut into at most about this many bursts, whose weight has the next name. */
const MOST_BURSTS = 2e6;
const BURST_SIZE = "size of the burst";

export const SURPRISING_TRIAL: Trial<Options, Blocks> = {
  figure: ({rank}) => `score of block ${rank}`,
  measure(block, {options}) {
    if (String(options.strata ?? []) === String(block.strataNames)) return {figure: block.score, nodes: block.flags};
    const table = observe(block.parent, options, () => undefined);
    const selections = [...block.excluded, block.flags].map((own) =>
      membersOf(table.sets, table.cells, own as Uint8Array[])
    );
    return {figure: scoresOf(table, selections).at(-1)!, nodes: block.flags};
  },
  // Every block is compared with the sample's best selection, however low that scores.
  sample(_, {options, ranks}, {net, run}) {
    const tick = ticker(run, () => "");
    const table = observe(net, {...options, inBursts: options.weight?.startsWith(BURST_SIZE)}, tick);
    const {best, blocks} = find(table, 1, options.seed, tick);
    if (!best) return ranks.map(() => NOTHING);
    const flags = blocks.length > 0 ? flagsOf(net, table.sets, table.cells, best) : [];
    const nodes = flags.length > 0 ? net.sets.map(({size}, set) => flags[set] ?? new Uint8Array(size).fill(1)) : [];
    const [figure] = scoresOf(table, [best]);
    return ranks.map(() => ({figure, nodes}));
  },
  prepare(net, question) {
    const {weight, values} = marginsOf(net, question.options.weight);
    if (question.options.unit === undefined) return inBursts(net, question);
    const countsEvents =
      question.options.unit === 1 && weight !== null && values.every((value: number) => !(value % 1));
    return countsEvents ? inEvents(net, question) : {net, question};
  }
};

/** The table with a row for each event. */
function inEvents(net: Network, question: Question<Options>): Prepared<Options> {
  const {weight, values, total} = marginsOf(net, question.options.weight);
  if (total > MOST_EVENTS)
    throw new Error(
      `a shuffle would deal out the ${formatNumber(total)} single events that ${weight} counts, and can hold only ${formatNumber(MOST_EVENTS)}; search without ${advice("unit", 1)}`
    );
  const links = new Int32Array(total);
  range(net.linkCount).reduce(
    (at, link) => (links.fill(link, at, at + (values[link] || 0)), at + (values[link] || 0)),
    0
  );
  const {options, rules} = question;
  return {
    net: net.restrict(links),
    question: {...question, options: {...options, weight: null}, rules: {...rules, weight: null}},
    dealt: "single events"
  };
}

/**
 * If links come in bursts, the table with a row for each burst, so that a shuffle keeps it together. A thin cell is one
 * burst. Any other is cut into bursts of the sizes that the thin cells have.
 */
function inBursts(net: Network, question: Question<Options>): Prepared<Options> {
  const {bursts, links, cellOf, cells, tempered} = new Observations(net, question.options, () => undefined);
  if (!bursts) return {net, question};
  const [linkOf, isThin] = [new Int32Array(cells.count), new Uint8Array(cells.count)];
  links.forEach((link, i) => (linkOf[cellOf[i]] = link));
  for (const cell of bursts) isThin[cell] = 1;
  const random = randomOf(1);
  const [rows, sizes]: number[][] = [[], []];
  tempered.forEach((total, cell) => {
    // A rest that is only rounding makes no burst, and no burst is so small that there would be too many.
    for (let rest = total; rest > 1e-9 * total; rest -= sizes.at(-1)!) {
      sizes.push(isThin[cell] ? rest : Math.min(rest, Math.max(tempered[oneOf(bursts, random)], 1 / MOST_BURSTS)));
      rows.push(linkOf[cell]);
    }
  });
  const cut = net.restrict(Int32Array.from(rows));
  const weight = freeName(BURST_SIZE, net.columns);
  const columns = new Map(cut.columns).set(weight, {values: Float64Array.from(sizes)});
  const {options, rules} = question;
  return {
    net: new Network({...cut, columns}),
    question: {...question, options: {...options, weight}, rules: {...rules, weight: null, repeats: true}},
    dealt: "whole bursts of rows"
  };
}
