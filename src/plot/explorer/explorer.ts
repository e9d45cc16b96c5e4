import {defaultDocument} from "#dom";
import {live} from "#live";
import {checkOptions} from "../../base/errors.js";
import type {Core} from "../../cores/core.js";
import {memberValues} from "../../cores/members.js";
import {announce, html} from "../../dom/element.js";
import {JUPYTER_DISPLAY} from "../../dom/markup.js";
import {networkOf, type NetworkOrCore} from "../../network/network.js";
import {type Conditions, readConditions} from "../../properties/conditions.js";
import {core} from "../../search/core.js";
import type {Keep} from "../../search/keep.js";
import {firstThresholds} from "../../search/tightest.js";
import {distributionOf} from "../distribution.js";
import {Control, keyOf} from "./control.js";
import {Panel} from "./panel.js";
import {CLASS, STYLE} from "./style.js";

/** Options of `explorer`. */
export interface ExplorerOptions {
  /** The width of each condition's chart, in pixels. The default is 380. */
  width?: number;
  /** What the first thresholds of the open conditions keep, as for `tightest`. The default is 0.5. */
  keep?: Keep;
}

/**
 * An Observable input for choosing thresholds by eye. Its `value` is the core, and it sends an `input` event whenever
 * that changes. The open conditions start at the tightest core.
 *
 * @example
 * const net = await mw.dataset("marmello77");
 * const input = mw.explorer(net, ["an: degree", "pl: weightedDegree(w)"]);
 * input.value.ids("an");
 */
export function explorer<Way extends string, Name extends string = never>(
  of: NetworkOrCore<Way>,
  conditions?: Conditions<Way, Name>,
  options: ExplorerOptions = {}
): HTMLElement & {value: Core<Way>} {
  checkOptions(options, ["width", "keep"]);
  const net = networkOf(of);
  const {conditions: checked} = firstThresholds(net, readConditions(conditions, net.sets), {
    keep: options.keep,
    isMust: options.keep !== undefined
  });
  const {width = 380} = options;
  const document = defaultDocument();
  const onChange = (): void => {
    update();
    announce(root);
  };
  const controls = checked.map(
    (condition) => new Control(document, distributionOf(net, condition, {}, width), condition.min!, {width}, onChange)
  );
  const panel = new Panel();
  const charts = html("div", {class: "controls"}, ...controls.map((control) => control.element), keyOf(document));
  const root = html<HTMLElement & {value: Core}>(
    "div",
    {class: CLASS},
    html("style", {}, STYLE),
    charts,
    panel.element
  );

  let current: Core;
  function update(): void {
    current = core(
      net,
      checked.map((condition, i) => ({...condition, min: controls[i].min}))
    );
    controls.forEach((control, i) => control.show(memberValues(current, i).sort()));
    panel.show(current);
  }
  function take(other: Core): void {
    const isAlike =
      other?.conditions?.length === checked.length && checked.every(({way}, i) => other.conditions[i].way === way);
    if (!isAlike)
      throw new Error("an explorer's value must be a core with conditions on the same ways, in the same order");
    controls.forEach((control, i) => control.move(other.conditions[i].min!));
    update();
  }
  update();

  const display = (): Promise<object> => live.explorer(current, width);
  return Object.defineProperties(root, {value: {get: () => current, set: take}, [JUPYTER_DISPLAY]: {value: display}});
}
