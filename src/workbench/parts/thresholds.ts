import {nameText} from "../../base/names.js";
import {listed, quote} from "../../base/text.js";
import {download} from "../../dom/download.js";
import {html} from "../../dom/element.js";
import {thresholdChart} from "../../plot/distribution.js";
import type {Distribution} from "../../plot/distribution-kinds.js";
import {Control, keyOf} from "../../plot/explorer/control.js";
import {standalone} from "../../plot/to-svg.js";
import {type Condition, isOpen} from "../../properties/condition.js";
import {readCondition} from "../../properties/conditions.js";
import {degree} from "../../properties/degree.js";
import {diversity} from "../../properties/diversity.js";
import {maxWeight} from "../../properties/max-weight.js";
import type {Property} from "../../properties/property.js";
import {share} from "../../properties/share.js";
import {weightedDegree} from "../../properties/weighted-degree.js";
import {CONTROL_WIDTH, type Controller, type State} from "../controller.js";
import {activeSlots, type Slot, slotOf, withThresholds} from "../settings.js";
import {atLeastText, fileName, measureName} from "../words.js";
import {button, drawn, field, joined, menu, type Section} from "./controls.js";
import {errorPart} from "./messages.js";

const KEEPS = [90, 75, 50, 25, 10];

/** The keep control, a control for each condition, and a list of more to add. */
export function thresholdsPart(controller: Controller): Section {
  return joined(
    html("div", {class: "group"}),
    html("h3", {}, "Thresholds", html("small", {}, "what each node must have, to stay")),
    keepPart(controller),
    errorPart(controller, "keep"),
    controlsPart(controller),
    adderPart(controller),
    errorPart(controller, "conditions"),
    keyOf(document)
  );
}

function keepPart(controller: Controller): Section {
  const keep = (percent: number): void =>
    controller.change("keep", (settings) => ({...settings, keep: Number(`${percent}e-2`), isKept: true}));
  return drawn(
    html("div"),
    () => [controller.settings?.keep, controller.settings?.isKept],
    () => {
      const {settings} = controller;
      const percent = settings?.isKept ? Number((100 * settings.keep).toPrecision(12)) : null;
      const title = "Sets the highest thresholds that keep this much of the weight, or of the rows";
      const buttons = KEEPS.map((own) =>
        button(`${own}%`, () => keep(own), {
          "aria-pressed": String(own === percent),
          "aria-label": `Keep ${own}%`,
          title
        })
      );
      const other = field("Keep this percentage", (text) => text && keep(Math.min(100, Number(text))), {
        ...{type: "number", min: 0, max: 100, step: "any", placeholder: "%"},
        value: percent === null || KEEPS.includes(percent) ? "" : percent
      });
      return [html("div", {class: "keep"}, html("span", {title}, "Keep"), ...buttons, other)];
    }
  );
}

function controlsPart(controller: Controller): Section {
  const known = new WeakMap<Distribution, Control>();
  const slots = (): Slot[] => (controller.state ? activeSlots(controller.state.settings) : []);
  const controlOf = (slot: Slot): Control => {
    const distribution = controller.state!.distributions.get(slot.key)!;
    if (!known.has(distribution)) known.set(distribution, makeControl(controller, slot, distribution));
    return known.get(distribution)!;
  };
  const list = drawn(
    html("div"),
    () => slots().map(controlOf),
    () => slots().map((slot) => controlOf(slot).element)
  );
  let [shown, wasBusy]: [State | null, boolean] = [null, false];
  const update = (): void => {
    const {state, isBusy} = controller;
    list.update();
    if (state === shown && isBusy === wasBusy) return;
    slots().forEach((slot, i) => {
      // While an answer is on its way, the user may have moved on.
      if (!isBusy) controlOf(slot).move(slot.condition.min!);
      controlOf(slot).show(state!.answer.inside[i]);
    });
    [shown, wasBusy] = [state, isBusy];
  };
  return {element: list.element, update};
}

function makeControl(controller: Controller, slot: Slot, distribution: Distribution): Control {
  const {way} = slot.condition;
  const replace = (...next: Slot[]): void =>
    controller.change("conditions", (settings) => ({
      ...settings,
      slots: settings.slots.flatMap((own) => (own.key === slot.key ? next : [own]))
    }));
  const {label} = distribution;
  const others = propertiesFor(controller.state!, way).filter((property) => property.label !== label);
  const measure = menu(
    `What to measure on ${way}`,
    measureName(slot.condition),
    others.map((property) => [measureName({property}), () => replace(slotOf({way, property}))])
  );
  measure.title = label;
  const saveSvg = (): void => {
    const {data, settings, answer} = controller.state!;
    const at = activeSlots(settings).findIndex(({key}) => key === slot.key);
    const {condition} = activeSlots(settings)[at];
    const title = `Each ${way} must have at least ${atLeastText(condition, condition.min!)}`;
    const plot = thresholdChart(
      {...distribution, label: measureName(condition)},
      condition.min!,
      answer.inside[at],
      title
    );
    download(fileName(data, `threshold-${way}.svg`), standalone(plot));
  };
  const save = button("SVG", saveSvg, {class: "quiet", "aria-label": `Download the chart of ${way} as SVG`});
  const remove = button("×", () => replace(), {class: "quiet", "aria-label": `Remove the condition on ${way}`});
  const look = {width: CONTROL_WIDTH, isFlat: true, before: [html("b", {title: way}, way), save, remove, measure]};
  const control: Control = new Control(document, distribution, slot.condition.min!, look, () =>
    controller.change("conditions", (settings) => withThresholds({...settings, isKept: false}, [slot], [control.min]))
  );
  return control;
}

function adderPart(controller: Controller): Section {
  const add = (condition: Condition): void =>
    controller.change("conditions", (settings) => ({
      ...settings,
      isKept: settings.isKept && isOpen(condition),
      slots: [...settings.slots, slotOf(condition)]
    }));
  const typed = field(
    "Type a condition",
    (text) => {
      try {
        const condition = readCondition(text);
        const {shape} = controller.settings!;
        if (activeSlots({shape, slots: [slotOf(condition)]}).length === 0)
          throw new Error(
            `${quote(text)} names a column that is no way; the ways are ${listed([...shape.ways, ...Object.keys(shape.modes)])}`
          );
        add(condition);
      } catch (error) {
        controller.refuse("conditions", error);
      }
    },
    {hidden: ""}
  );
  return drawn(
    html("div", {class: "adder"}),
    () => [controller.state?.network],
    () => {
      const {state} = controller;
      if (!state) return [];
      const {ways, modes} = state.settings.shape;
      const conditions = [...Object.keys(modes), ...ways].flatMap((way) =>
        propertiesFor(state, way).map((property) => ({way, property}))
      );
      typed.placeholder = `${nameText(ways[0])}: degree >= 2 only(COLUMN = VALUE)`;
      const actions = conditions.map(
        (condition) =>
          [`${condition.way}: ${measureName(condition)}`, () => ((typed.hidden = true), add(condition))] as const
      );
      const type = (): void => {
        typed.hidden = false;
        typed.focus();
      };
      return [menu("Add a condition", "Add a condition…", [...actions, ["Type one…", type]]), typed];
    }
  );
}

/** The usual properties for a way. */
function propertiesFor({table, network, settings: {shape, weight}}: State, way: string): Property[] {
  const weights = table.columns
    .filter(({name, isWeight}) => isWeight && !shape.ways.includes(name))
    .map(({name}) => name);
  const first = weights.toSorted((a, b) => Number(b === weight) - Number(a === weight)).slice(0, 6);
  const others = network.sets.map(({name}) => name).filter((name) => name !== way || Object.hasOwn(shape.modes, name));
  return [
    degree(),
    ...first.map(weightedDegree),
    ...others.map((of) => diversity(of)),
    ...first.map(maxWeight),
    share(degree())
  ];
}
