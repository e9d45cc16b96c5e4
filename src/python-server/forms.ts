import {svgFileOf} from "../base/picture.js";
import type {Summarised} from "../base/summarised.js";
import {inAnyCase} from "../base/text.js";
import type {Core} from "../cores/core.js";
import {Stairs} from "../search/stairs.js";
import {fetchIds, type Frame} from "./network.js";
import type {Found} from "./results.js";

/** What Python can ask to have of a result. The last two are the workbench's alone. */
export type Form = "data" | "text" | "html" | "svg" | "lift" | "page" | "state";

/** With the data of a question's own result, `isFirst`, come the maps from links and nodes to Python's rows and numbers. */
export async function formOf(
  {frame, result, report}: Found,
  form: Form,
  options: object,
  isFirst: boolean
): Promise<unknown> {
  if (form === "data") return {...report.data(result), ...(isFirst && {rows: frame.rows, sets: setsOf(frame)})};
  if (form === "lift") return (result as Core).lift;
  fetchIds(frame);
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

function setsOf({net, sets, needs: {labels = {}}}: Frame): object[] {
  const labelled = Object.keys(labels).map((way) => inAnyCase(way, net.names));
  return sets.map((own, at) => {
    const set = net.sets[at];
    const hasLabels = [own.name, ...own.ways].some((name) => labelled.includes(name));
    return {...own, labels: hasLabels ? set.ids.map((_, node) => set.labelOf(node)) : undefined};
  });
}
