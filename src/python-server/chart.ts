import {advice} from "../base/advice.js";
import {stairsFrame} from "../display/frames/frames.js";
import {tag} from "../dom/markup.js";
import {plotStairs} from "../plot/stairs/stairs.js";
import type {Stairs} from "../search/stairs.js";
import type {Needs} from "./question.js";

/** The live chart of some stairs, as HTML. */
export async function stairsChart(stairs: Stairs, needs: Needs): Promise<string> {
  const {filter = [], bin = [], nodes = {}, distinct, lift, missing, reading} = needs;
  const {parent: net, conditions} = stairs;
  const {"text/html": html} = await stairsFrame([stairs], plotStairs(stairs), {}, "python");
  // The chart's code has only the conditions, which may not say all about the links.
  const keywords = Object.entries({
    ways: !net.ways.every((way) => conditions.some((own) => own.way === way)),
    modes: Object.keys(net.modes).length > 0,
    nodes: Object.keys(nodes).length > 0,
    filter: filter.length > 0,
    bin: bin.length > 0,
    distinct,
    lift,
    missing: missing === "keep",
    ...Object.fromEntries(Object.keys(reading).map((name) => [name, true]))
  }).flatMap(([name, isNeeded]) => (isNeeded ? advice(name) : []));
  const note = `Give that code the same ${keywords.join(", ")} as the stairs, or pass the thresholds to their at().`;
  return html + (keywords.length > 0 ? tag("p", {}, note).source : "");
}
