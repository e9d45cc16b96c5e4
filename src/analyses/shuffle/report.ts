import {advice} from "../../base/advice.js";
import {range} from "../../base/arrays.js";
import type {Network} from "../../network/network.js";
import type {Report} from "../analysis.js";

export const SHUFFLE_REPORT: Report<Network> = {
  kind: "network",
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
};
