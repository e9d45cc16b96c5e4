import type {Hotspot} from "../../hotspots/hotspot.js";
import type {Hotspots} from "../../hotspots/hotspots.js";
import {united} from "../../search/united.js";
import {tableOf} from "../../table/table.js";
import type {Report} from "../analysis.js";
import {blocksReport} from "../blocks/report.js";

const FIGURES = ["weight", "expected", "lift", "ratio", "rate", "share", "score"] as const;

export const HOTSPOTS_REPORT: Report<Hotspots> = {
  kind: "hotspots",
  saves: "save the hotspots' links too; a link comes once for each of its hotspots, which a column `block` numbers",
  output(found, _, {net, options, format, warn}) {
    const why = found.length > 0 ? [] : found.warnings.slice(0, 1);
    if (format !== "table") why.forEach(warn);
    return {
      text: () => [...found.map(String), ...why],
      table: () => tableOf(columnsOf(found)),
      json: () => ({
        outcome: options.outcome,
        rate: rateOf(found),
        hotspots: found.map((hotspot) => ({
          rule: hotspot.rule,
          links: hotspot.linkCount,
          ...Object.fromEntries(FIGURES.map((name) => [name, hotspot[name]])),
          summary: String(hotspot)
        }))
      }),
      saved: () => (found[0] && (options.block || options.count === 1) ? found[0] : united(net, found))
    };
  },
  data(found) {
    const data = blocksReport("score").data(found) as {blocks: object[]};
    const blocks = found.map(({rule, ratio, rate, share}, at) => ({...data.blocks[at], rule, ratio, rate, share}));
    return {...data, blocks, rate: rateOf(found)};
  },
  chart: (found, {plotHotspots}, options) => plotHotspots(found, options)
};

/** A row for each hotspot. */
function columnsOf(found: readonly Hotspot[]): [string, unknown[]][] {
  return [
    ["block", found.map(({rank}) => rank)],
    ["rule", found.map(({rule}) => rule.join(" and "))],
    ["links", found.map(({linkCount}) => linkCount)],
    ...FIGURES.map((name): [string, unknown[]] => [name, found.map((hotspot) => hotspot[name])])
  ];
}

/** A part of the list, such as the one hotspot that the command was asked for, has no rate of its own. */
function rateOf(found: Hotspots): number {
  return found.rate ?? found[0]?.outcome.total / found[0]?.outcome.baselineTotal;
}
