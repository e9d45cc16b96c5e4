import type {Values} from "../../calls/options.js";
import {html} from "../../dom/element.js";
import {isIdName} from "../../network/guess.js";
import type {BlocksModel} from "../../plot/blocks/model.js";
import {blocksSpec} from "../../plot/blocks/spec.js";
import {chart, silentTips} from "../../plot/chart.js";
import {standalone} from "../../plot/to-svg.js";
import {DENSEST} from "../../search/densest.js";
import {SURPRISING} from "../../surprising/surprising.js";
import type {Controller, State} from "../controller.js";
import type {SearchModel} from "../engine/blocks.js";
import {button, checkbox, redraw} from "../parts/controls.js";
import {keyOf} from "../query.js";
import {type Settings, withSearch, withWeight} from "../settings.js";
import {blockCard, blockRows} from "./block-card.js";
import {
  analyse,
  type Drawing,
  type MakeView,
  message,
  SCROLLBAR,
  type Size,
  splitOf,
  strataChoice,
  type View,
  warningsOf
} from "./view.js";

const DENSEST_COUNT = 4;

type SurprisingChoices = {unit?: number; strata?: readonly string[]; ordered?: readonly string[]};

export const surprisingView: MakeView = (controller) => {
  const {name} = SURPRISING;
  const optionsOf = ({searches, weight, shape}: Settings): SurprisingChoices => {
    const {unit, strata, ordered = []}: SurprisingChoices = searches[name] ?? {};
    const ranges = ordered.filter((way) => shape.ways.includes(way));
    return {unit: weight === null ? undefined : unit, strata, ordered: ranges.length > 0 ? ranges : undefined};
  };
  const choose = (changes: SurprisingChoices): void =>
    controller.change("conditions", (own) => withSearch(own, name, changes));
  return {
    ...blocksView(controller, name, optionsOf),
    name: "Surprising",
    tools(state) {
      const {weight} = state.settings;
      const {unit, strata, ordered = []} = optionsOf(state.settings);
      const order = (way: string) => (isOn: boolean) =>
        choose({ordered: isOn ? [...ordered, way] : ordered.filter((own) => own !== way)});
      return [
        strataChoice(state, strata, (own) => choose({strata: own})),
        ...scalesOf(state).map((way) =>
          checkbox(`range of ${way}`, ordered.includes(way), order(way), `${way} as a range`)
        ),
        weight !== null &&
          checkbox(
            "events",
            unit === 1,
            (isOn) => choose({unit: isOn ? 1 : undefined}),
            "each unit is an independent event"
          )
      ];
    }
  };
};

/** The ways of numbers, dates or bins, which are no columns of the table. */
function scalesOf({table, settings: {shape}}: State): string[] {
  return shape.ways.filter((way) => {
    const {kind, distinct = Infinity} = table.columns.find(({name}) => name === way) ?? {};
    const isShared = Object.values(shape.modes).some((own) => own.includes(way));
    return kind !== "text" && distinct > 2 && !isIdName(way) && !isShared;
  });
}

export const densestView: MakeView = (controller) => ({
  ...blocksView(controller, DENSEST.name, () => ({count: DENSEST_COUNT})),
  name: "Densest"
});

/**
 * A card for each block of a search. Beside them is the picture of all, or the rows of the selected one. The search's
 * options come from the settings, so that a block which was selected cannot outlive the search that found it.
 */
function blocksView(
  controller: Controller,
  name: string,
  optionsOf: (settings: Settings) => Values
): Pick<View, "dependencies" | "load" | "follow" | "isScrolled"> {
  const searchOf = (settings: Settings): string => keyOf([settings.shape, settings.weight, optionsOf(settings)]);
  let follow: (state: State) => void = () => undefined;

  function draw({blocks, picture, warnings}: SearchModel, {data, settings}: State, size: Size): Drawing {
    const choose = (count: number): void => {
      // These cards stay on screen, dimmed, while a newer search runs.
      if (controller.state!.data !== data || searchOf(controller.settings!) !== searchOf(settings)) return;
      controller.change("conditions", (own) => ({...own, blocks: blocks.slice(0, count).map(({block}) => block)}));
    };
    let rank = -1;
    const cards = blocks.map((block, i) => blockCard(block, i + 1, () => choose(rank === i + 1 ? 0 : i + 1)));
    const [listWidth, width] = splitOf(size.width, 0.42);
    const plot = picture && pictureOf(picture, width);
    const detail = html("div", {class: "detail"});
    follow = ({settings: {blocks: chosen}}) => {
      // The cards are made again for another width, so a block is known by its search and not by its identity.
      const isOwn = chosen[0]?.call.name === name && chosen.length <= blocks.length;
      const [before, next] = [rank, isOwn ? chosen.length : 0];
      if ((rank = next) === before) return;
      cards.forEach((card, i) => card.setAttribute("aria-pressed", String(i + 1 === rank)));
      const back = button("All blocks", () => (cards[rank - 1].focus(), choose(0)));
      redraw(detail, rank > 0 ? blockRows(blocks[rank - 1], `Block ${rank}`, back) : [plot]);
      if (rank > 0 && before >= 0) detail.scrollIntoView({block: "nearest"});
    };
    follow(controller.state!);
    const list = html("div", {class: "blocks"}, warningsOf(warnings), ...cards);
    const measure = settings.weight ?? "rows";
    const what =
      blocks[0].block.call.name === "surprising"
        ? `Each block holds more ${measure} than its members' sizes explain; chance seldom gives a score above 3.`
        : `Each block is the set of nodes with the most ${measure} for each node, among the rows that no earlier one has.`;
    return {
      element: html("div", {class: "split", style: `--first: ${listWidth}px`}, list, detail),
      caption: `${what} The thresholds play no part. A click selects a block in place of the core.`,
      svg: plot ? () => standalone(plot) : undefined
    };
  }

  /** Why there is no block, and the way out where that is the weight. */
  function none([why, ...advice]: readonly string[], {settings}: State): Drawing {
    const unweigh = (): void => controller.change("ways", (own) => withWeight(own, null));
    const parts = [
      html("p", {class: "question"}, why),
      ...advice.map((text) => html("p", {}, text)),
      settings.weight !== null && button("Count the rows instead", unweigh)
    ];
    return {element: html("div", {class: "message"}, ...parts), caption: ""};
  }

  return {
    isScrolled: true,
    dependencies: ({network, settings}) => [network, searchOf(settings)],
    follow: (state) => follow(state),
    async load(state, size) {
      if (name === SURPRISING.name && state.settings.shape.ways.length < 2)
        return message("To see what goes together takes two ways. Tick another column.");
      const asked = {name, options: optionsOf(state.settings), doing: `Finding the ${name} blocks`};
      const {model} = await analyse<SearchModel>(controller, state, asked);
      return () => (model.blocks.length > 0 ? draw(model, state, size) : none(model.warnings, state));
    }
  };
}

function pictureOf(model: BlocksModel, width: number): Element {
  const spec = blocksSpec(model, {width: width - SCROLLBAR, isSnug: true});
  return chart({...spec, marks: [silentTips, spec.marks]}, {});
}
