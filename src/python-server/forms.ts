import {svgFileOf} from "../base/picture.js";
import type {Summarised} from "../base/summarised.js";
import type {Core} from "../cores/core.js";
import {Network} from "../network/network.js";
import type {Block} from "../search/block.js";
import {homesOf} from "../search/homes.js";
import {Stairs} from "../search/stairs.js";
import {descriptionOf} from "./describe.js";
import {rowsOf} from "./files.js";
import {fetchIds, type Frame} from "./network.js";
import type {Held} from "./results.js";

/** What Python can ask to have of a result. The last two are the workbench's alone. */
export type Form =
  "data" | "text" | "html" | "svg" | "lift" | "rows" | "ids" | "homes" | "description" | "page" | "state";

/** With the data of a question's own result, `isFirst`, come the maps from links and nodes to Python's rows and numbers. */
export async function formOf(held: Held, form: Form, options: object, isFirst: boolean): Promise<unknown> {
  const {frame, result, report} = held;
  if (form === "data") return {...report.data(result), ...(isFirst && {rows: frame.rows, sets: setsOf(frame)})};
  if (form === "lift") return (result as Core).lift;
  if (form === "rows")
    return rowsOf(result instanceof Network ? result : frame.net, (options as {links: Int32Array}).links);
  if (form === "ids") return idsBeyondPython(frame, (options as {set: number}).set);
  fetchIds(frame);
  if (form === "description") return descriptionOf(held, options);
  if (form === "homes") {
    const blocks = result as Block[];
    const homes = homesOf(blocks[0]?.parent ?? frame.net, blocks, (options as {way: string}).way);
    return {block: Float64Array.from(homes.array("block"), (rank) => rank ?? NaN), member: homes.array("member")};
  }
  if (form === "svg") return svgFileOf(report.chart(result, await import("../plot/charts.js"), options));
  // A whole list of blocks shows itself, with its warnings.
  const parts = (Array.isArray(result) && !("warnings" in result) ? result : [result]) as Summarised[];
  if (form === "text") return parts.join("\n\n");
  const {htmlOf} = await import("../display/html.js");
  const chart =
    result instanceof Stairs && result.steps.length > 0
      ? await (await import("./chart.js")).stairsChart(result, frame.needs)
      : "";
  return parts.map((part) => htmlOf(part).source).join("") + chart;
}

function setsOf({net, sets}: Frame): object[] {
  return sets.map((own, at) => {
    const set = net.sets[at];
    return {...own, labels: set.labelColumn && set.ids.map((_, node) => set.labelOf(node))};
  });
}

function idsBeyondPython({net, sets}: Frame, set: number): unknown[] {
  const {numbers, known} = sets[set];
  return net.sets[set].ids.filter((_, node) => numbers[node] >= (known ?? 0));
}
