import {type StairsModel, type Step, together} from "../../plot/stairs/model.js";
import {picker, type Picker} from "../../plot/stairs/picker.js";
import {standalone} from "../../plot/to-svg.js";
import {conditionText} from "../../properties/condition.js";
import type {State} from "../controller.js";
import {activeSlots, type Slot, withThresholds} from "../settings.js";
import {measureName} from "../words.js";
import {analyse, type MakeView, message} from "./view.js";

/** Beyond this many links, only two thresholds are varied, and for only one `keep`. */
const MANY = 200_000;

export const stairsView: MakeView = (controller) => {
  let picked: {chart: Picker; steps: readonly Step[]} | undefined;
  const openOf = ({settings, network}: State): Slot[] =>
    activeSlots(settings).slice(0, network.linkCount > MANY ? 2 : 3);
  const fixedOf = (state: State): Slot[] => activeSlots(state.settings).slice(openOf(state).length);
  const follow = (state: State): void => {
    const mins = openOf(state).map(({condition}) => condition.min);
    picked?.chart.select(picked.steps.find((step) => step.mins.every((min, i) => min === mins[i])));
  };
  return {
    name: "Stairs",
    dependencies: (state) => [
      state.network,
      state.settings.keep,
      ...openOf(state).map(({key}) => key),
      ...fixedOf(state).map(({condition}) => conditionText(condition))
    ],
    follow,
    async load(state, {width, height}) {
      const [open, fixed, {keep}] = [openOf(state), fixedOf(state), state.settings];
      if (open.length < 2) return message("Stairs show how two or more thresholds trade off. Add a condition.");
      const keeps =
        open.length > 2 || state.network.linkCount > MANY ? [keep] : [...new Set([0.25, 0.5, 0.75, keep])].sort();
      const opened = {...state, settings: withThresholds(state.settings, open, [])};
      const models: StairsModel[] = [];
      for (const keep of keeps) {
        const asked = {name: "stairs", options: {keep}, doing: "Finding the stairs"};
        models.push((await analyse<StairsModel>(controller, opened, asked)).model);
      }
      const model = together(models);
      return () => {
        const choose = ({mins}: Step): void =>
          controller.change("conditions", (settings) => withThresholds({...settings, isKept: false}, open, mins));
        const axes = open.map(({condition}) => ({way: condition.way, measure: measureName(condition)}));
        const chart = picker({...model, axes}, {width, height: height - 56}, choose);
        picked = {chart, steps: model.steps};
        follow(controller.state!);
        const held =
          fixed.length > 0
            ? ` Held as they are: ${fixed.map(({condition}) => conditionText(condition)).join("; ")}.`
            : "";
        const caption = `Each dot is a choice of thresholds of which none can rise and still keep ${keeps.length > 1 ? "that much" : model.keeps[0]}. Orange is the tightest. Click one, or use the arrow keys, to take it.${held}`;
        return {element: chart.plot, caption, svg: () => standalone(chart.plot)};
      };
    }
  };
};
