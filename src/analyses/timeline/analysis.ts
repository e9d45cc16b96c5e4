import {advice} from "../../base/advice.js";
import {listed} from "../../base/text.js";
import type {Network} from "../../network/network.js";
import type {Conditions} from "../../properties/conditions.js";
import {INTERVALS} from "../../reshape/cut.js";
import {besidesTime, type TimelineOptions} from "../../timeline/compute.js";
import {datedColumns} from "../../timeline/periods.js";
import {timeline, type Timeline} from "../../timeline/timeline.js";
import type {Analysis} from "../analysis.js";
import {keepOption} from "../options.js";
import {TIMELINE_REPORT} from "./report.js";

type Options = {conditions?: Conditions} & Partial<Omit<TimelineOptions, "onProgress" | "signal">>;

export const TIMELINE: Analysis<Options, Timeline> = {
  name: "timeline",
  help: "find the core of each period, and who joined and left",
  examples: [
    "multiway timeline ratings.csv --ways user,item --min 5 --time date --interval year --window 3",
    "multiway timeline ratings.csv --time year --where 'user: diversity(item) >= 6' --plot years.svg"
  ],
  options: {
    conditions: {
      type: "conditions",
      help: "an open or a fixed condition (default: an open degree on every way but the time)"
    },
    time: {type: "column", help: "the column or way that says when a link happened"},
    interval: {
      type: "text",
      value: "length",
      help: `cut dates into periods: ${listed(Object.keys(INTERVALS))} (default: each value is a period)`,
      conflicts: ["step", "breaks"]
    },
    step: {type: "number", help: "cut numbers into periods of this length", conflicts: ["breaks"]},
    breaks: {type: "numbers", help: "cut numbers into periods at these bounds"},
    unit: {
      type: "text",
      value: "unit",
      help: "what Unix times count: seconds or milliseconds (default: tell by their size)"
    },
    window: {
      type: "number",
      value: "periods",
      help: "how many periods make a window; Infinity takes all so far",
      default: 1
    },
    always: {type: "switch", help: "keep only the tuples that occur in every period of the window, once each"},
    keep: keepOption("what open conditions must keep in each window, by default half")
  },
  setsOf: (net, {time}) => besidesTime(net, timeIn(net, time)),
  run(net, {conditions, time, ...options}, {warn, onProgress, signal}) {
    const found = timeline(net, conditions, {...options, time: timeIn(net, time), onProgress, signal});
    found.warnings.forEach((warning) => warn(warning));
    return found;
  },
  report: TIMELINE_REPORT
};

function timeIn(net: Network, time?: string): string {
  if (time !== undefined) return time;
  const dated = datedColumns(net).map(({column, interval}) => `${column}, with the interval ${interval}`);
  const help = dated.length > 0 ? `such as ${dated[0]}` : `one of ${listed([...net.columns.keys()])}`;
  throw new Error(`timeline needs ${advice("time")}, a column that says when a link happened: ${help}`);
}
