import {advice} from "../../base/advice.js";
import {range} from "../../base/arrays.js";
import {shuffle, type ShuffleOptions} from "../../chance/shuffle.js";
import type {Network} from "../../network/network.js";
import type {Analysis} from "../analysis.js";
import type {Described} from "../options.js";

export type ShuffleChoices = Omit<ShuffleOptions, "onProgress" | "signal">;

export const SHUFFLE_CHOICES: Described<ShuffleChoices> = {
  seed: {type: "whole", value: "number", help: "the same seed gives the same shuffles", default: 1},
  strata: {type: "columns", help: "let links trade ends only if they agree on these columns or ways"},
  weight: {type: "weight", help: "let links trade ends only if this weight is about the same (default: w or weight)"},
  directed: {type: "switch", help: "keep the degrees on each way of a mode apart, and tell (a, b) from (b, a)"},
  repeats: {type: "switch", help: "let repeated links and loops arise, though the table has none"}
};

export const SHUFFLE: Analysis<ShuffleChoices, Network> = {
  name: "shuffle",
  help: "let the links trade ends at random, so that every node keeps its degree",
  examples: ["multiway shuffle ratings.csv --ways user,item --strata year --seed 7 --out shuffled.csv"],
  options: SHUFFLE_CHOICES,
  run(net, options, {warn, onProgress, signal}) {
    const shuffled = shuffle(net, {...options, onProgress, signal});
    for (const warning of shuffled.warnings.slice(net.warnings.length)) warn(warning);
    return shuffled;
  },
  report: {
    saves:
      "save the shuffled network: its rows as .csv, .tsv, .jsonl, .parquet or under the input's extension, or all of it in any format of convert",
    output: (net, _, {options}) => ({
      text: () => [
        String(net),
        `Shuffled with seed ${options.seed}. ${advice("out")} saves its links, and ${advice("output", "csv")} prints them.`
      ],
      table: () => net.links,
      json: () => net.links.objects(),
      saved: () => net
    }),
    data: ({ways, ends, linkCount}) => ({links: range(linkCount), ends: ways.map((way, at) => [way, ends[at]])}),
    chart: (net, {plotMatrix}, options) => plotMatrix(net, options)
  }
};
