import type * as Plot from "@observablehq/plot";
import type {Hotspot} from "../../hotspots/hotspot.js";
import {type Chart, chart} from "../chart.js";
import {hotspotsModel} from "./model.js";
import {hotspotsSpec} from "./spec.js";

/**
 * A row for each hotspot: its rule in words, a line from the overall rate to its own, and its share of the table and of
 * the outcome. With strata, the line starts at the rate that those would give it. The options are Plot's.
 *
 * @example
 * const net = mw.network({version: ["a", "b", "c"], errors: [9, 11, 60], requests: [1000, 1000, 200]}, {ways: ["version"]});
 * mw.plotHotspots(mw.hotspots(net, "errors", {baseline: "requests", unit: 1}));
 */
export function plotHotspots(hotspots: Hotspot | readonly Hotspot[], options: Plot.PlotOptions = {}): Chart {
  const model = hotspotsModel(hotspots);
  return chart((width) => hotspotsSpec(model, width), options);
}
