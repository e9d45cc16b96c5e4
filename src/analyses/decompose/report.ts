import {advice} from "../../base/advice.js";
import {LARGEST} from "../../calls/options.js";
import {allNodes, type Decomposition, roundedLevels} from "../../cores/decompose.js";
import {largestComponent} from "../../cores/largest.js";
import {type Report, TOP} from "../analysis.js";
import {CORE_REPORT} from "../core/report.js";
import {columnsOf, printableNodes, tableText} from "../tables.js";

type Choices = {values?: boolean; size?: Record<string, number>; largest?: boolean; top: number};

export const DECOMPOSITION_REPORT: Report<Decomposition, Choices> = {
  kind: "decomposition",
  saves:
    "save the core values too, as a table (.csv, .tsv, .json, .jsonl, .arrow, .parquet), on a graph's nodes (.graphml, .gexf, .hif), or as .clu or .vec; with --size, save that core",
  choices: {
    values: {type: "switch", help: "print each node's core value instead of the levels"},
    size: {type: "counts", help: "print the tightest core with at least so many nodes", conflicts: ["values"]},
    largest: LARGEST,
    top: {...TOP, help: `with --size, ${TOP.help}`}
  },
  output(found, {values, size, largest, top}, request) {
    if (size) {
      const core = found.tightest(size);
      return CORE_REPORT.output(largest ? largestComponent(core) : core, {top}, request);
    }
    if (largest) throw new Error(`${advice("largest", true)} needs a core; ask for one with ${advice("size")}`);
    const saved = (): Decomposition => found;
    if (values) return {...printableNodes(allNodes(found), found.parent), saved};
    return {
      text: () => [String(found), tableText(roundedLevels(found))],
      table: () => found.levels,
      json: () => ({
        levels: found.levels.objects(),
        nodes: Object.fromEntries(
          found.parent.sets.map(({name}) => [name, found.nodes(name).select("id", "core").objects()])
        )
      }),
      saved
    };
  },
  data: (found) => ({
    conditions: found.conditions.map(String),
    levels: columnsOf(found.levels),
    mainLevel: found.sizes.mainLevel ?? 0,
    cores: found.parent.sets.map((_, set) => found.coreValues(set))
  }),
  chart: (found, {plotLevels}, options) => plotLevels(found, options)
};
