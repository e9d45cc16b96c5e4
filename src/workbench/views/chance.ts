import type {ShownCall} from "../../analyses/calls.js";
import {messageOf} from "../../base/errors.js";
import {counted, formatNumber} from "../../base/text.js";
import {CHANCE_OPTIONS} from "../../chance/options.js";
import type {ChanceModel} from "../../chance/result.js";
import {DECOMPOSE} from "../../cores/decompose.js";
import {type Child, html} from "../../dom/element.js";
import {chanceChart} from "../../plot/chance.js";
import {standalone} from "../../plot/to-svg.js";
import {TIGHTEST} from "../../search/tightest.js";
import {callOf} from "../code.js";
import type {State} from "../controller.js";
import type {TestProgress} from "../engine/engine.js";
import {button, redraw} from "../parts/controls.js";
import {activeSlots} from "../settings.js";
import {selectedName} from "../words.js";
import {
  choice,
  type Drawing,
  type MakeView,
  message,
  searchQuery,
  type Size,
  strataOffered,
  warningsOf
} from "./view.js";

const USUAL_RUNS = CHANCE_OPTIONS.runs.default as number;

const RUNS = [19, USUAL_RUNS, 999];

/** A test that was started. It belongs to one answer and one set of choices. */
interface StartedTest {
  readonly answer: State["answer"];
  model?: ChanceModel;
  isRunning: boolean;
  error?: string;
}

/** The test of what is selected against shuffles. It starts on request, and goes on while other views are shown. */
export const chanceView: MakeView = (controller, refresh) => {
  let choices = {isOfLevels: false, runs: USUAL_RUNS, stratum: null as string | null};
  let test: StartedTest | undefined;
  let repaint = (): void => undefined;
  const choose = (changes: Partial<typeof choices>): void => {
    controller.shuffles.stop();
    [choices, test] = [{...choices, ...changes}, undefined];
    refresh();
  };
  /** A selected block is always what is tested, since it is what the heading above the tabs names. */
  const isOfLevels = ({settings}: State): boolean => choices.isOfLevels && settings.blocks.length === 0;
  const chooseFigure = (isOfLevels: boolean): void => {
    choose({isOfLevels});
    if (isOfLevels && controller.settings!.blocks.length > 0) controller.change("conditions", (own) => own);
  };

  // Thresholds that were tuned on the table would give the shuffles no chance, so each shuffle gets its own.
  const call = (state: State): ShownCall => {
    const {settings, thresholds} = state;
    const conditions = activeSlots(settings).map(({condition}) => ({...condition, min: undefined}));
    const isTightest = settings.isKept && thresholds === "tightest" && settings.blocks.length === 0;
    const tested = isOfLevels(state)
      ? {analysis: DECOMPOSE, options: {conditions}}
      : isTightest
        ? {analysis: TIGHTEST, options: {conditions, keep: settings.keep}}
        : callOf(settings);
    const strata = strataOffered(state).filter((name) => name === choices.stratum);
    // Run i depends only on the seed and i, so a test that was stopped is the test with fewer runs.
    const own = testOf(state);
    const runs = (own && !own.isRunning && own.model?.samples.length) || choices.runs;
    return {...tested, chance: {runs, ...(strata.length > 0 && {strata})}};
  };

  const start = (): void => {
    const state = controller.state!;
    const {analysis, options, chance} = call(state);
    const own: StartedTest = (test = {answer: state.answer, isRunning: true});
    const {conditions = [], keep} = options;
    const query = searchQuery(state, conditions);
    controller.shuffles
      .call(
        state.packed,
        "chance",
        [query, analysis.name, keep === undefined ? {} : {keep}, {...chance, runs: choices.runs}],
        (progress) => {
          const {soFar} = progress as TestProgress;
          if (!soFar) return;
          own.model = soFar;
          repaint();
        }
      )
      .then(
        (model) => (own.model = model),
        (error: unknown) => (own.error = (error as Error).name === "AbortError" ? undefined : messageOf(error))
      )
      .finally(() => {
        own.isRunning = false;
        refresh();
      });
    refresh();
  };
  const testOf = ({answer}: State): StartedTest | undefined => (test?.answer === answer ? test : undefined);

  function draw(state: State, {width, height}: Size): Drawing {
    const own = testOf(state);
    const startButton = button(`Test against ${counted(choices.runs, "shuffle")}`, start, {
      class: "primary",
      "data-key": "test"
    });
    const isHotspot = state.answer.finding !== undefined;
    const caption = isHotspot
      ? "A shuffle deals the outcome out to the rows again, and searches anew. A small p says that chance seldom gives so strong a rule; it does not say that the rule is a cause."
      : "A shuffle makes rows trade their ends, so every node keeps its number of rows. A small p says that the nodes' sizes alone seldom give this figure; it does not say why the table has it.";
    if (!own) {
      const what = isOfLevels(state) ? "The deepest core" : selectedName(state.settings);
      const question = `${what} may be only ${isHotspot ? "the luckiest of many rules" : "what the nodes' sizes bring about"}. Would a shuffled table give the same?`;
      return {element: html("div", {class: "message"}, html("p", {class: "question"}, question), startButton), caption};
    }
    const bar = html<HTMLProgressElement>("progress", {max: choices.runs, "aria-label": "Shuffles"});
    const [count, result] = [html("span"), html("div", {class: "result"})];
    const stop = button("Stop", () => controller.shuffles.stop(), {"data-key": "test"});
    let plot: Element | undefined;
    const paint = (): void => {
      const {model, error, isRunning} = own;
      const done = model?.samples.length ?? 0;
      bar.value = done;
      count.textContent = `${isRunning || done === choices.runs ? "" : "Stopped after "}${formatNumber(done)} of ${counted(choices.runs, "shuffle")}`;
      plot =
        model &&
        chanceChart(model, {width: Math.min(width, 860), height: model.levels ? 320 : height < 520 ? 190 : 280});
      redraw(result, [
        error && html("p", {class: "error", role: "alert"}, error),
        plot,
        ...(model ? wordsOf(model, isOfLevels(state) ? [] : tuningWarnings(state)) : [])
      ]);
    };
    paint();
    const action = own.isRunning ? stop : own.model?.samples.length !== choices.runs && startButton;
    const element = html("div", {class: "chance"}, html("div", {class: "run"}, bar, count, action), result);
    // Should it come back on screen, it is drawn anew.
    repaint = () => (element.isConnected ? paint() : undefined);
    return {element, caption, svg: own.isRunning || !plot ? undefined : () => standalone(plot!)};
  }

  return {
    name: "Shuffles",
    isScrolled: true,
    call,
    start() {
      // The link that leads here asks about what is selected.
      if (isOfLevels(controller.state!)) choose({isOfLevels: false});
      if (controller.isSettled && !testOf(controller.state!)) start();
    },
    dependencies: (state) => [state.answer, choices, state.thresholds, testOf(state), testOf(state)?.isRunning],
    tools: (state) => [
      choice(
        "Test",
        [
          [selectedName(state.settings).replace(/^./, (first) => first.toLowerCase()), false],
          ["the deepest core", true]
        ],
        isOfLevels(state),
        chooseFigure
      ),
      choice(
        "Shuffles",
        RUNS.map((runs) => [String(runs), runs]),
        choices.runs,
        (runs) => choose({runs})
      ),
      choice<string | null>(
        "Within",
        [
          [state.settings.blocks[0]?.call.options.strata ? "those of its search" : "the whole table", null],
          ...strataOffered(state).map((name) => [`each ${name}`, name] as const)
        ],
        choices.stratum,
        (stratum) => choose({stratum})
      )
    ],
    async load(state, size) {
      if (state.thresholds === "rising")
        return message("The thresholds are still rising. Wait for them, or stop them.");
      if (state.answer.linkCount === 0 && !isOfLevels(state)) return message("There is no row to test.");
      return () => draw(state, size);
    }
  };
};

/** A search that did not end cannot be repeated on each shuffle. */
export function tuningWarnings({thresholds, settings}: State): string[] {
  if (settings.blocks.length > 0 || (thresholds !== "stopped" && thresholds !== "unproven")) return [];
  return [
    "These thresholds were tuned on this table by a search that did not end, and the shuffles must meet the same ones, so p may be too low. Test the deepest core instead."
  ];
}

function wordsOf({summary: [sentence, verdict], warnings}: ChanceModel, more: readonly string[]): Child[] {
  return [html("p", {}, html("b", {}, verdict)), html("p", {}, sentence), warningsOf([...warnings, ...more])];
}
