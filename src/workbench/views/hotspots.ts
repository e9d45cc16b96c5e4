import {nameText} from "../../base/names.js";
import {formatFigure} from "../../cores/lift.js";
import {type Child, html} from "../../dom/element.js";
import {HOTSPOTS, type HotspotsOptions} from "../../hotspots/hotspots.js";
import {columnTested} from "../../network/link-test.js";
import {chart} from "../../plot/chart.js";
import {hotspotsSpec} from "../../plot/hotspots/spec.js";
import {standalone} from "../../plot/to-svg.js";
import {parseBin} from "../../reshape/bin-text.js";
import type {State} from "../controller.js";
import type {Explanation} from "../engine/engine.js";
import type {HotspotSearchModel} from "../engine/hotspots.js";
import {button, checkbox, field, redraw} from "../parts/controls.js";
import {keyOf} from "../query.js";
import {type Settings, waysWithBins, withModeSplit, withSearch, withWeight} from "../settings.js";
import {blockRows, traitLine} from "./block-card.js";
import {analyse, choice, type Drawing, type MakeView, SCROLLBAR, type Size, strataChoice, warningsOf} from "./view.js";

type Choices = Pick<HotspotsOptions, "baseline" | "lower" | "unit"> & {outcome?: string; strata?: readonly string[]};

const {name} = HOTSPOTS;

const choicesOf = ({searches}: Settings): Choices => searches[name] ?? {};
const searchOf = (settings: Settings): string => keyOf([settings.shape, choicesOf(settings)]);

/**
 * The chart of an outcome's hotspots, and a card for each. Rules speak of the ways that are ticked, so that a selected
 * hotspot is one of the network that all other views show. Picking an outcome's column ticks those that the command would.
 */
export const hotspotsView: MakeView = (controller) => {
  /** What was found out about the column that was last picked, for the ways that this ticked. */
  let picked: (Explanation & {readonly column: string; readonly table: State["table"]}) | undefined;
  let follow: (state: State) => void = () => undefined;
  const choose = (changes: Choices): void => controller.change("conditions", (own) => withSearch(own, name, changes));

  async function pick(column: string): Promise<void> {
    const {data, table, settings} = controller.state!;
    const given = choicesOf(settings).baseline;
    const baseline = given === column ? undefined : given;
    const found = await controller.examine(data, "explanation", column, baseline);
    picked = {...found, column, table};
    controller.change("ways", (own) =>
      withSearch(withWaysFor(own, column, found.ways), name, {outcome: found.outcomes[0], baseline, unit: undefined})
    );
  }

  function outcomeChoice({table, settings}: State): HTMLElement {
    const columns = table.columns.filter(({kind, distinct}) => kind !== "other" && distinct > 0);
    const chosen = columns.find((own) => own.name === columnOf(table, choicesOf(settings).outcome))?.name;
    return choice<string | undefined>(
      "Outcome",
      [
        ...(chosen ? [] : [["choose a column", undefined] as const]),
        ...columns.map((own) => [own.name, own.name] as const)
      ],
      chosen,
      (column) => void pick(column!).catch((error: unknown) => controller.refuse("ways", error))
    );
  }

  function tools(state: State): Child[] {
    const {table, settings} = state;
    const {outcome, baseline, strata, lower, unit} = choicesOf(settings);
    const column = columnOf(table, outcome);
    if (column === undefined) return [outcomeChoice(state)];
    const start = nameText(column);
    const offered = picked?.column === column && picked.table === table ? picked.outcomes : [];
    const wordsOf = (own: string): string => (own === column ? "its amount" : own.slice(start.length).trim());
    const typed = (text: string): string => (text ? `${start} ${/^[<>=!≥≤≠]/.test(text) ? "" : "= "}${text}` : column);
    const amounts = table.columns.filter((own) => own.isWeight && own.name !== column).map((own) => own.name);
    return [
      outcomeChoice(state),
      choice(
        "Test",
        [...new Set([...offered, outcome!])].map((own) => [wordsOf(own), own]),
        outcome!,
        (own) => choose({outcome: own})
      ),
      field("Another test of the outcome", (text) => choose({outcome: typed(text)}), {placeholder: "or > 60", size: 7}),
      choice<string | undefined>(
        "Per",
        [["row", undefined], ...amounts.map((own) => [own, own] as const)],
        baseline,
        (own) => choose({baseline: own})
      ),
      strataChoice(state, strata, (own) => choose({strata: own})),
      checkbox("lower", Boolean(lower), (isOn) => choose({lower: isOn || undefined}), "where it is low"),
      (outcome === column || baseline !== undefined) &&
        checkbox(
          "events",
          unit === 1,
          (isOn) => choose({unit: isOn ? 1 : undefined}),
          "each unit is an independent event"
        )
    ];
  }

  function draw({hotspots, picture, warnings}: HotspotSearchModel, {data, settings}: State, size: Size): Drawing {
    const select = (count: number): void => {
      // These cards stay on screen, dimmed, while a newer search runs.
      if (controller.state!.data !== data || searchOf(controller.settings!) !== searchOf(settings)) return;
      controller.change("conditions", (own) => ({...own, blocks: hotspots.slice(0, count).map(({block}) => block)}));
    };
    let rank = -1;
    const cards = hotspots.map(({words, finding, score, traits}, i) => {
      const card = button("", () => select(rank === i + 1 ? 0 : i + 1), {
        class: "card block",
        "data-key": `hotspot ${i + 1}`
      });
      const title = html("b", {}, `Hotspot ${i + 1}: ${words}`);
      card.append(
        html("span", {class: "title"}, title, " ", html("small", {}, `score ${formatFigure(score)}`)),
        html("span", {}, finding),
        ...traits.map(traitLine)
      );
      return card;
    });
    const plot = chart(hotspotsSpec(picture!, Math.min(1100, size.width - SCROLLBAR - 4)), {});
    const detail = html("div", {class: "detail"});
    follow = ({settings: {blocks}}) => {
      const next = blocks[0]?.call.name === name && blocks.length <= hotspots.length ? blocks.length : 0;
      if (next === rank) return;
      rank = next;
      cards.forEach((card, i) => card.setAttribute("aria-pressed", String(i + 1 === rank)));
      const back = button("No hotspot", () => (cards[rank - 1].focus(), select(0)));
      redraw(detail, rank > 0 ? blockRows(hotspots[rank - 1], `Hotspot ${rank}`, back) : []);
    };
    follow(controller.state!);
    const isAsPicked = picked && keyOf(picked.ways) === keyOf(settings.shape.ways);
    const guess = isAsPicked && picked!.notices.map((text) => html("small", {}, `It ${text}.`));
    const parts = [warningsOf(warnings), plot, html("div", {class: "cards"}, ...cards), detail, ...(guess || [])];
    return {
      element: html("div", {class: "blocks hotspots"}, ...parts),
      caption: "Rules speak of the ticked ways, and show where, not why. A click on a card selects its rows.",
      svg: () => standalone(plot)
    };
  }

  return {
    name: "Hotspots",
    isScrolled: true,
    dependencies: ({network, settings}) => [network, searchOf(settings)],
    follow: (state) => follow(state),
    tools,
    async load(state, size) {
      const options = choicesOf(state.settings);
      if (options.outcome === undefined)
        return asking(
          "Which column do you want to explain?",
          'Choose it under "Outcome", and short rules will say where it gathers.'
        );
      if (Object.keys(state.settings.shape.modes).length > 0)
        return asking(
          "A rule speaks of single columns, but some ways share their nodes.",
          button("Keep them apart", () => controller.change("ways", withoutModes))
        );
      const {model} = await analyse<HotspotSearchModel>(controller, state, {name, options, doing: "Finding hotspots"});
      const [why, ...advice] = model.warnings;
      return model.picture ? () => draw(model, state, size) : asking(why, ...advice);
    }
  };
};

function asking(question: string, ...more: Child[]): () => Drawing {
  const parts = [html("p", {class: "question"}, question), ...more.map((part) => html("p", {}, part))];
  return () => ({element: html("div", {class: "message"}, ...parts), caption: ""});
}

/** The column that an outcome reads, if the table has it. */
function columnOf({columns}: State["table"], outcome?: string): string | undefined {
  const names = columns.map((own) => own.name);
  return outcome === undefined ? undefined : [outcome, columnTested(outcome)].find((own) => names.includes(own!));
}

function withoutModes(settings: Settings): Settings {
  return Object.keys(settings.shape.modes).reduce(withModeSplit, settings);
}

/** Ticks the ways that could explain a column. Bins of other columns stay, and a missing value becomes a node. */
function withWaysFor(given: Settings, column: string, ways: readonly string[]): Settings {
  const settings = withoutModes(ways.includes(given.weight!) ? withWeight(given, null) : given);
  const bins = settings.shape.bins.filter((text) => parseBin(text).column !== column);
  return {...settings, shape: {...settings.shape, ways: waysWithBins(ways, bins), bins, missing: "keep"}};
}
