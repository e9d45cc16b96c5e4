import type {ColumnTable} from "arquero";
import {advice} from "../../base/advice.js";
import {gather, pick} from "../../base/arrays.js";
import {counted, formatNumber, freeName} from "../../base/text.js";
import {Network} from "../../network/network.js";
import {afterColumns} from "../../network/provenance.js";
import {conditionText} from "../../properties/condition.js";
import {tableOf} from "../../table/table.js";
import {summarise, withPeriodLabels} from "../../timeline/summary.js";
import type {Timeline} from "../../timeline/timeline.js";
import {type Report, TOP, type Warn} from "../analysis.js";
import {CORE_REPORT} from "../core/report.js";
import {printableNodes, tableText} from "../tables.js";

/** Overlapping windows repeat their rows, so a small table can give a vast file. */
const MOST_ROWS = 100_000_000;

/** The user is warned from this many rows, if they are this many times those of the table. */
const [MANY_ROWS, MANY_TIMES] = [1_000_000, 10];

const MOST_PRINTED = 500;

const FIGURES = ["first", "last", "periods", "run"] as const;

export const TIMELINE_REPORT: Report<Timeline, {members?: boolean; at?: string; top: number}> = {
  kind: "timeline",
  saves: "save the rows of every period's core too, with a column `period`; with --at, save that core",
  choices: {
    members: {type: "switch", help: "print each member's first and last period instead of the periods"},
    at: {
      type: "text",
      value: "period",
      help: "print the core of this period, such as 2024 or 2024-02",
      conflicts: ["members"]
    },
    top: {...TOP, help: `with --at, ${TOP.help}`}
  },
  output(found, {members, at, top}, request) {
    if (at !== undefined) return CORE_REPORT.output(found.at(at), {top}, request);
    const {data, parent} = found;
    const saved = (): Network => rowsByPeriod(found, request.warn);
    if (members) {
      const names = (): unknown[] => [...data.periods.names.keys()].map(data.periods.labelOf);
      return {
        ...printableNodes(membersTable(found, request.format === "table" ? names() : data.periods.names), parent),
        saved
      };
    }
    return {
      text: () => [summarise({...data, warnings: []}), periodsText(withPeriodLabels(data, found.periods))],
      table: () => found.periods,
      json: () => ({
        conditions: found.conditions.map((condition) => conditionText(condition)),
        periods: found.periods.objects(),
        nodes: Object.fromEntries(
          parent.sets.map(({name}) => [
            name,
            found
              .nodes(name)
              .select("id", ...FIGURES)
              .objects()
          ])
        )
      }),
      saved
    };
  },
  data: ({conditions, periodColumns, data: {history}}) => ({
    conditions: conditions.map(String),
    periods: periodColumns,
    // `first` and `last` are positions among the periods.
    nodes: history.stays.map((stays) => {
      const memberships = stays.memberships();
      return {
        members: memberships.members,
        ...Object.fromEntries(FIGURES.map((name) => [name, gather(memberships[name], memberships.members)]))
      };
    })
  }),
  chart: (found, {plotTimeline}, options) => plotTimeline(found, options)
};

function periodsText(periods: ColumnTable): string {
  const lines = tableText(periods).split("\n");
  if (periods.numRows() <= MOST_PRINTED) return lines.join("\n");
  const gap = `… ${formatNumber(periods.numRows() - 20)} more (see ${advice("output", "csv")})`;
  return [...lines.slice(0, 11), gap, ...lines.slice(-10)].join("\n");
}

function membersTable({parent, data}: Timeline, names: readonly unknown[]): ColumnTable {
  const sets = parent.sets.map(({name, ids}, set) => {
    const {members, first, last, periods, run} = data.history.stays[set].memberships();
    const figures = [pick(names, first), pick(names, last), periods, run].map((own) => pick(own, members));
    return [Array.from(members, () => name), pick(ids, members), ...figures];
  });
  return tableOf(["way", "id", ...FIGURES].map((name, j) => [name, sets.flatMap((columns) => columns[j])]));
}

/** The links of each period's core in turn. A link that is in several cores comes once for each. */
function rowsByPeriod(found: Timeline, warn: Warn): Network {
  const {parent: net, data} = found;
  const sizes = data.history.links;
  const count = sizes.reduce((sum, size) => sum + size, 0);
  if (count > MOST_ROWS)
    throw new Error(
      `the cores of all periods have ${counted(count, "row")}, and the limit is ${formatNumber(MOST_ROWS)}; save one period with ${advice("at")}, or use longer periods`
    );
  if (count >= Math.max(MANY_ROWS, MANY_TIMES * net.linkCount))
    warn(
      `the file will have ${counted(count, "row")}, since each of the ${counted(net.linkCount, "link")} comes once for every core that holds it; for less, save one period with ${advice("at")}, or use longer periods`
    );
  const [links, codes] = [new Int32Array(count), new Int32Array(count)];
  for (let period = 0, row = 0; period < sizes.length; row += sizes[period++]) {
    if (sizes[period] > 0) links.set(found.linksAt(period), row);
    codes.fill(period, row, row + sizes[period]);
  }
  const rows = net.spannedBy(links, {...data.step, conditions: found.conditions});
  const name = freeName("period", net.columns);
  const columns = new Map(rows.columns).set(name, {codes, labels: data.periods.names});
  return new Network({...rows, columns, provenance: afterColumns(rows.provenance, rows.columns, columns.keys())});
}
