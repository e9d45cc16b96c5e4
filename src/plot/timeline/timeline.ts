import type * as Plot from "@observablehq/plot";
import {checkNames} from "../../base/errors.js";
import type {Known} from "../../network/known.js";
import {Timeline} from "../../timeline/timeline.js";
import {chart, type Chart} from "../chart.js";
import {timelineModel, type TimelineModel} from "./model.js";
import {timelineSpec} from "./spec.js";

/** Options of `plotTimeline`, beside Plot's. */
export interface PlotTimelineOptions<Way extends string = string> {
  /** The ways or modes whose members it shows, a panel for each. The default is those with a condition. */
  ways?: readonly Way[];
}

/**
 * The core's size over time, how many joined and left, and its members by period, in the order in which they came.
 *
 * @example
 * const links = [2001, 2001, 2002, 2002].map((year, i) => ({user: "ann", item: i % 3, year}));
 * const years = mw.timeline(mw.network(links, {ways: ["user", "item"]}), 1, {time: "year"});
 * mw.plotTimeline(years, {ways: ["item"]});
 */
export function plotTimeline<Way extends string, Name extends string = never>(
  timeline: Timeline<Way>,
  options: PlotTimelineOptions<Known<Way, Name>> & Plot.PlotOptions = {}
): Chart {
  if (!(timeline instanceof Timeline)) throw new Error("plotTimeline needs what timeline() returns");
  const {ways, ...rest} = options;
  const sets = ways && checkNames("ways", ways).map((way) => timeline.parent.axis(way, "in ways").set);
  return timelineChart(timelineModel(timeline, sets && [...new Set(sets)]), rest);
}

/** @internal The chart of a model, which may come from a worker. */
export function timelineChart(model: TimelineModel, options: Plot.PlotOptions = {}): Chart {
  return chart((width) => timelineSpec(model, width), options);
}
