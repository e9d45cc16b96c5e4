// A page in a Python widget trades its state with the kernel, through python/multiway_cores/_widget.js.
import {conditionText} from "../../properties/condition.js";
import {readConditions} from "../../properties/conditions.js";
import {linkKeywords} from "../code.js";
import type {Controller, State} from "../controller.js";
import {fromOwnTable} from "../query.js";
import {activeSlots, type Preset, slotOf} from "../settings.js";

/** Milliseconds for which the screen must rest before the kernel hears of it. */
const REST = 150;

/** The kernel's first message opens the data, and later ones set the conditions. Returns what to call with each answer. */
export function followKernel(controller: Controller, open: (preset: Preset) => void): (state: State) => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isOpened = false;
  let waiting: Preset | undefined;
  const apply = ({conditions}: Preset): void => {
    waiting = undefined;
    const slots = readConditions(conditions, []).map(slotOf);
    controller.change("conditions", (settings) => ({...settings, slots, isKept: false}));
  };
  addEventListener("message", ({source, data}: MessageEvent<{preset?: Preset}>) => {
    if (source !== parent || !data?.preset) return;
    clearTimeout(timer);
    if (!isOpened) open(data.preset);
    else if (controller.state) apply(data.preset);
    else waiting = data.preset;
    isOpened = true;
  });
  parent.postMessage({}, "*");
  return ({data, settings}) => {
    clearTimeout(timer);
    if (waiting) return apply(waiting);
    const {shape, weight, keep, blocks} = settings;
    const conditions = activeSlots(settings).map(({condition}) => conditionText(condition));
    const state = {
      conditions,
      weight,
      // Python repeats the search, which gives the same blocks. A round through JSON drops the options that are not set.
      ...(blocks.length > 0 && {block: JSON.parse(JSON.stringify({...blocks[0].call, rank: blocks.length})) as object}),
      links: linkKeywords(fromOwnTable(data, shape)),
      preset: {...shape, nodes: {}, weight, keep, conditions}
    };
    timer = setTimeout(() => parent.postMessage({state}, "*"), REST);
  };
}
