// How a hotspot is tested against chance: the ways stay as they are, and the outcome is dealt out again.

import {randomBinomial} from "d3";
import {group, itemsOf} from "../base/arrays.js";
import {ticker} from "../base/progress.js";
import type {Random} from "../base/random.js";
import {freeName} from "../base/text.js";
import {NOTHING, type Trial} from "../calls/trial.js";
import {withinText} from "../cores/lift.js";
import {Network} from "../network/network.js";
import {type Aim, Finder} from "./find.js";
import type {Hotspot} from "./hotspot.js";
import {Model} from "./model.js";
import {type Outcome, outcomeOf} from "./outcome.js";
import {settingOf, type WayOptions} from "./setting.js";

type Options = WayOptions & Omit<Aim, "sets" | "ordered">;

export const HOTSPOTS_TRIAL: Trial<Options, Hotspot[]> = {
  figure: ({rank}) => `score of hotspot ${rank}`,
  measure(hotspot, {options}) {
    const {parent, earlier, linkNumbers, flags: nodes, score} = hotspot;
    if (String(options.strata ?? []) === String(hotspot.strataNames)) return {figure: score, nodes};
    const model = new Model(outcomeOf(parent, options), options);
    for (const own of earlier) model.fold(own.linkNumbers);
    const sign = model.signAt(linkNumbers);
    model.fold(linkNumbers);
    return {figure: model.weigher()(sign) - hotspot.cost, nodes};
  },
  // The outcome becomes a column of its own, which can be dealt out while the column that a test read stays. As the
  // weight of the rules, it reaches other threads too.
  prepare(net, question) {
    const {options} = question;
    const {values, baseline} = outcomeOf(net, options);
    const ways = settingOf(net, options).sets.map((set) => net.sets[set].name);
    const outcome = freeName("outcome", net.columns);
    const columns = new Map(net.columns).set(outcome, {
      values: values.map((own, link) => (baseline[link] > 0 ? own : NaN))
    });
    return {
      net: new Network({...net, columns}),
      question: {...question, options: {...options, ways, outcome}, rules: {...question.rules, weight: outcome}}
    };
  },
  dealer(net, {options}) {
    const outcome = outcomeOf(net, options);
    const within = withinText(options.strata ?? []);
    const [lump, inProportion] = [
      options.baseline ? lumpOf(net, outcome, options) : 0,
      options.baseline ? `, in proportion to ${options.baseline}` : ""
    ];
    const byStratum = group([outcome.strata.of], outcome.strata.count);
    const strata = Array.from({length: outcome.strata.count}, (_, stratum) =>
      itemsOf(byStratum, stratum).filter((link) => outcome.baseline[link] > 0)
    );
    return {
      kept: `dealt the outcome out again${within}${inProportion}`,
      held: `the sizes${within}`,
      deal(random) {
        const values = new Float64Array(net.linkCount).fill(NaN);
        for (const links of strata) (options.baseline ? dealLumps : permute)(outcome, links, values, random, lump);
        return {net: new Network({...net, columns: new Map(net.columns).set(options.outcome, {values})})};
      }
    };
  },
  // Every hotspot is compared with the sample's best rule, however low that scores.
  sample(_, {options, ranks}, {net, run}) {
    const finder = new Finder(
      net,
      outcomeOf(net, options),
      {...options, ...settingOf(net, options)},
      ticker(run, () => "")
    );
    const {first} = finder.find(1);
    return ranks.map(() => (first ? {figure: first.score, nodes: []} : NOTHING));
  }
};

/** What is dealt at a time: one observation, by the scatter that the first hotspot leaves; and whole events if it counts them. */
function lumpOf(net: Network, outcome: Outcome, options: Options): number {
  const finder = new Finder(net, outcome, {...options, ...settingOf(net, options)}, () => undefined);
  const lump = options.unit ?? finder.find(1).model.unit * outcome.total;
  return options.unit === undefined && outcome.values.every(Number.isInteger) ? Math.max(1, Math.round(lump)) : lump;
}

function permute({values}: Outcome, links: Int32Array, dealt: Float64Array, random: Random): void {
  links.forEach((link, i) => {
    const other = links[Math.floor(random() * (i + 1))];
    dealt[link] = dealt[other];
    dealt[other] = values[link];
  });
}

/** Each lump goes to a link with a probability in proportion to its baseline. */
function dealLumps(
  {values, baseline}: Outcome,
  links: Int32Array,
  dealt: Float64Array,
  random: Random,
  lump: number
): void {
  const binomial = randomBinomial.source(random);
  let lumps = Math.round(links.reduce((sum, link) => sum + values[link], 0) / lump);
  let rest = links.reduce((sum, link) => sum + baseline[link], 0);
  links.forEach((link, i) => {
    const own = i === links.length - 1 ? lumps : binomial(lumps, Math.min(1, baseline[link] / rest))();
    [dealt[link], lumps, rest] = [own * lump, lumps - own, rest - baseline[link]];
  });
}
