import {advice} from "../../base/advice.js";
import {range} from "../../base/arrays.js";
import {SHUFFLE} from "../../chance/shuffle.js";
import {analysisOf} from "../analysis.js";

export const shuffle = analysisOf(SHUFFLE, {
  examples: ["multiway shuffle ratings.csv --ways user,item --strata year --seed 7 --out shuffled.csv"],
  warningsOf: (shuffled, net) => shuffled.warnings.slice(net.warnings.length),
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
});
