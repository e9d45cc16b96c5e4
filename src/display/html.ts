import type {ColumnTable} from "arquero";
import type {Summarised} from "../base/summarised.js";
import {counted, formatNumber, formatRounded, listed, rounded, shorten, textOf} from "../base/text.js";
import {Chance} from "../chance/result.js";
import {pText, ratioText} from "../chance/summary.js";
import {Core} from "../cores/core.js";
import {Decomposition, roundedLevels} from "../cores/decompose.js";
import {firstMembers} from "../cores/members.js";
import {headline, remarks, wayRows} from "../cores/summary.js";
import {type Markup, tag} from "../dom/markup.js";
import {Hotspot} from "../hotspots/hotspot.js";
import {captionOf, firstNodes, titleOf} from "../network/captions.js";
import {Components} from "../network/components.js";
import {phraseOf} from "../network/member-words.js";
import {Network} from "../network/network.js";
import {plotHotspots} from "../plot/hotspots/hotspots.js";
import {serialise} from "../plot/to-svg.js";
import {Block, isBlockList} from "../search/block.js";
import {blockHeadline, blockRemarks, narrowedWays} from "../search/block-summary.js";
import {Stairs} from "../search/stairs.js";
import {rowsOf} from "../table/table.js";
import * as timelines from "../timeline/summary.js";
import {Timeline} from "../timeline/timeline.js";

const LINE = "1px solid rgba(128, 128, 128, 0.3)";

/** The most rows of a table that are shown, unless more are asked for. */
export const MOST_ROWS = 20;

export type Shown = Summarised | ColumnTable | readonly Block[];

/** A result or a table as HTML. Styles are inline, since notebooks strip or leak style sheets. */
export function htmlOf(value: Shown, rows = MOST_ROWS): Markup {
  return tag(
    "div",
    {class: "multiway", style: "font: 13px/1.45 system-ui, sans-serif; overflow-x: auto"},
    partsOf(value, rows)
  );
}

function partsOf(value: Shown, rows: number): Markup[] {
  if (isBlockList(value)) return listParts(value);
  if (value instanceof Network) return networkParts(value);
  if (value instanceof Core) return coreParts(value);
  if (value instanceof Block) return blockParts(value);
  if (value instanceof Chance) return chanceParts(value);
  if (value instanceof Timeline) return timelineParts(value, rows);
  if ("numRows" in value) return tableParts(value, rows);
  const [title, ...lines] = String(value).split("\n");
  const summary = [heading(title), ...notes(lines)];
  if (value instanceof Decomposition) return [...summary, ...tableParts(roundedLevels(value), rows)];
  if (value instanceof Stairs) return [...summary, ...tableParts(value.corners, rows)];
  return value instanceof Components ? [...summary, ...tableParts(value.sizes, rows)] : summary;
}

function networkParts(net: Network): Markup[] {
  const others = net.otherColumns;
  const rows = net.sets.map((set) => [
    captionOf(net, set.name),
    set.size,
    firstNodes(set, 5),
    listed([...set.attributes.keys()], 8)
  ]);
  const columns = net.sets.some(({attributes}) => attributes.size > 0) ? 4 : 3;
  return [
    heading(`${titleOf(net)}: ${counted(net.linkCount, "link")}${others.length > 0 ? ` with ${listed(others)}` : ""}`),
    grid(
      ["way", "nodes", "first nodes", "attributes"].slice(0, columns),
      rows.map((row) => row.slice(0, columns)),
      true
    ),
    ...net.warnings.map((warning) => note(`Warning: ${warning}`)),
    ...[net.info.credit, net.info.terms].flatMap((text) => (text ? note(textOf(text), 0.7) : []))
  ];
}

function coreParts(core: Core): Markup[] {
  const rows = wayRows(core).map(({set, way, members, nodes, conditions}) => [
    way,
    members,
    nodes,
    conditions.join("; "),
    firstMembers(core, set, 10)
  ]);
  return [
    heading(headline(core)),
    grid(["way", "kept", "of", "conditions", "members"], rows, true),
    ...notes(remarks(core))
  ];
}

function listParts(blocks: readonly Block[] & {warnings?: readonly string[]}): Markup[] {
  const {warnings = blocks.length > 0 ? [] : ["There is no block."]} = blocks;
  const [first] = blocks;
  const isOneSearch = blocks.every((own) => own instanceof Hotspot && own.isFoundWith(first));
  return [
    ...(first && isOneSearch ? [serialise(plotHotspots(blocks as Hotspot[], {width: 760}))] : []),
    ...blocks.map((block) => tag("div", {style: "margin-bottom: 14px"}, blockParts(block))),
    ...warnings.map((warning) => note(warning))
  ];
}

function blockParts(block: Block): Markup[] {
  const rows = narrowedWays(block, 10).map((own) => [
    captionOf(block.parent, own.way),
    phraseOf(own, ({length}) => length <= 140)
  ]);
  return [
    heading(blockHeadline(block)),
    ...(rows.length > 0 ? [grid(["way", "members"], rows, true)] : []),
    ...notes(blockRemarks(block))
  ];
}

function timelineParts({data, periods}: Timeline, most: number): Markup[] {
  const rows = timelines
    .wayRows(data)
    .map(({way, members, nodes, conditions}) => [way, members, nodes, conditions.join("; ")]);
  return [
    heading(timelines.headline(data)),
    grid(["way", "ever in the core", "of", "conditions"], rows, true),
    ...notes(timelines.remarks(data)),
    ...data.warnings.map((warning) => note(`Warning: ${warning}`)),
    ...tableParts(timelines.withPeriodLabels(data, periods), most)
  ];
}

function chanceParts({model, warnings}: Chance): Markup[] {
  const {name, observed, expected, range, ratio, p, summary} = model;
  const figures = [
    rounded(observed),
    rounded(expected),
    range.map(formatRounded).join(" to "),
    expected > 0 ? ratioText(ratio) : "",
    pText(p)
  ];
  return [
    heading(`The ${name} against chance`),
    grid(["observed", "mean in shuffles", "central 95%", "ratio", "p"], [figures]),
    ...notes(summary),
    ...warnings.map((warning) => note(`Warning: ${warning}.`))
  ];
}

/** A long table shows its first and its last rows. */
function tableParts(table: ColumnTable, most: number): Markup[] {
  const count = table.numRows();
  if (count <= most) return [grid(table.columnNames(), rowsOf(table))];
  const last = Math.floor(most / 4);
  const rows = [...rowsOf(table, 0, most - last), table.columnNames().map(() => "…"), ...rowsOf(table, count - last)];
  return [grid(table.columnNames(), rows), note(counted(count, "row"), 0.7)];
}

function grid(header: readonly string[], rows: readonly (readonly unknown[])[], wraps = false): Markup {
  const styles = header.map((_, j) => {
    const align = rows.some((row) => typeof row[j] === "number") ? "right" : "left";
    return `padding: 2px 14px 2px 0; border-bottom: ${LINE}; text-align: ${align}; vertical-align: top`;
  });
  // Years and IDs would look odd with a separator.
  const text = (value: unknown): string =>
    typeof value === "number" && Math.abs(value) >= 1e4 ? formatNumber(value) : shorten(textOf(value), 300);
  const line = (name: string, cells: readonly unknown[]): Markup =>
    tag(
      "tr",
      {},
      cells.map((cell, j) => tag(name, {style: styles[j]}, text(cell)))
    );
  const style = `white-space: ${wraps ? "normal" : "nowrap"}; width: auto; max-width: 100%; margin: 6px 0; border-collapse: collapse; font: inherit; font-variant-numeric: tabular-nums`;
  return tag(
    "table",
    {style},
    tag("thead", {}, line("th", header)),
    tag(
      "tbody",
      {},
      rows.map((row) => line("td", row))
    )
  );
}

function heading(text: string): Markup {
  return tag("div", {style: "font-weight: 600; font-size: 14px"}, text);
}

function note(text: string, opacity = 1): Markup {
  return tag("div", {style: `opacity: ${opacity}`}, text);
}

function notes(lines: readonly string[]): Markup[] {
  return lines.map((line) => note(line));
}
