import {pack} from "../../base/pack.js";
import type {Language} from "../../base/spelling.js";
import type {Core} from "../../cores/core.js";
import {type Markup, tag} from "../../dom/markup.js";
import {megabytes} from "../../formats/limits.js";
import {titleOf} from "../../network/captions.js";
import {forPage} from "../../network/leave-out.js";
import type {Chart} from "../../plot/chart.js";
import {plotDistribution} from "../../plot/distribution.js";
import {stairsModel} from "../../plot/stairs/model.js";
import {standalone} from "../../plot/to-svg.js";
import {isBuiltIn} from "../../properties/condition.js";
import {inUse} from "../../properties/in-use.js";
import {Stairs} from "../../search/stairs.js";
import {packedPage} from "../../workbench/page/page.js";
import type {Preset} from "../../workbench/settings.js";
import type {Renderings} from "../live.js";
import type {ExplorerContents, StairsContents} from "./contents.js";
import explorerScript from "./explorer-page.ts?script";
import {liveFrame, MOST_IN_CELL} from "./frame.js";
import stairsScript from "./stairs-page.ts?script";

const OWN_FUNCTION = "a condition is a function of your own, which cannot leave the kernel";

/** A page to show in a frame; or why there can be none. */
type Framed = {readonly page: Promise<string>; readonly height: number} | string;

export function explorerFrame(core: Core, width: number): Promise<Renderings> {
  const {parent, conditions} = core;
  if (!conditions.every(isBuiltIn)) return shown("Explorer", OWN_FUNCTION, stillOf(core), String(core));
  const contents: ExplorerContents = {
    network: inUse(forPage(parent), conditions),
    conditions: conditions.map(String),
    width
  };
  const height = Math.max(440, 70 + 150 * conditions.length);
  return shown(
    "Explorer",
    {page: packedPage("Explorer", explorerScript, contents), height},
    stillOf(core),
    String(core)
  );
}

export async function stairsFrame(
  all: readonly Stairs[],
  chart: Chart,
  options: object,
  language: Language = "js"
): Promise<Renderings> {
  const {conditions} = all[0];
  const contents: StairsContents = {model: stairsModel(all), conditions: conditions.map(String), options, language};
  const framed = !conditions.every(isBuiltIn)
    ? OWN_FUNCTION
    : !isData(options)
      ? "the chart's options hold marks or functions, which cannot leave the kernel"
      : {
          page: packedPage("Stairs", stairsScript, contents),
          height: 130 + 17 * conditions.length + ((options as {height?: number}).height ?? 380)
        };
  return {"image/svg+xml": standalone(chart), ...(await shown("Stairs", framed, chart, all.join("\n")))};
}

export async function workbenchFrame(core: Core | undefined, preset: Preset): Promise<Renderings> {
  const {workbenchPage} = await import("../../workbench/page/save.js");
  const height = 760;
  if (!core)
    return shown("Workbench", {page: workbenchPage({preset}), height}, null, "The workbench, with no data yet");
  const {parent, conditions} = core;
  const data = {name: titleOf(parent), packed: pack(inUse(forPage(parent), conditions))};
  const framed = conditions.every(isBuiltIn) ? {page: workbenchPage({data, preset}), height} : OWN_FUNCTION;
  return shown("Workbench", framed, stillOf(core), String(core));
}

function stillOf(core: Core): Chart | null {
  return core.conditions.length > 0 ? plotDistribution(core.parent, core.conditions, {kind: "histogram", core}) : null;
}

function isData(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return typeof value !== "function";
  return (Array.isArray(value) || value.constructor === Object) && Object.values(value).every(isData);
}

async function shown(title: string, framed: Framed, chart: Chart | null, text: string): Promise<Renderings> {
  const src = chart && `data:image/svg+xml;base64,${Buffer.from(standalone(chart)).toString("base64")}`;
  const still = [chart && tag("img", {alt: title, src}), tag("pre", {}, text)];
  const renderings = ({source}: Markup): Renderings => ({"text/html": source, "text/plain": text});
  const because = (reason: string): Renderings =>
    renderings(tag("div", {}, still, tag("p", {}, `This is a still picture: ${reason}.`)));
  if (typeof framed === "string") return because(framed);
  const page = await framed.page;
  if (page.length <= MOST_IN_CELL) return renderings(liveFrame(title, page, framed.height, ...still));
  return because(
    `a live one would add ${megabytes(page.length)} to the notebook, and the limit is ${megabytes(MOST_IN_CELL)}. Pass a core in place of the network, or use "multiway explore"`
  );
}
