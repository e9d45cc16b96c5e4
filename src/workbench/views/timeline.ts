import {messageOf} from "../../base/errors.js";
import {nameText} from "../../base/names.js";
import {counted, formatNumber} from "../../base/text.js";
import {type Child, html} from "../../dom/element.js";
import type {TimelineModel} from "../../plot/timeline/model.js";
import {timelineChart} from "../../plot/timeline/timeline.js";
import {standalone} from "../../plot/to-svg.js";
import {conditionText} from "../../properties/condition.js";
import {parseBin} from "../../reshape/bin-text.js";
import {INTERVALS} from "../../reshape/intervals.js";
import {TIMELINE} from "../../timeline/timeline.js";
import type {ViewCall} from "../code.js";
import type {State} from "../controller.js";
import type {PeriodModel} from "../engine/periods.js";
import {button, redraw} from "../parts/controls.js";
import {offersIn, withOffers} from "../parts/messages.js";
import type {Shape} from "../query.js";
import {activeSlots, namedBin, type Settings, type Slot} from "../settings.js";
import {matrixChart} from "./matrix.js";
import {timeSlider} from "./time-slider.js";
import {choice, groupingColumns, type MakeView, message, SCROLLBAR, searchQuery, splitOf} from "./view.js";

const WINDOWS = [1, 2, 3, 5, 10];
const MULTIPLES = ["15 minutes", "2 weeks", "6 months", "5 years", "10 years"];

/** The pixels that a period's words take above its matrix: for its heading and legend, and for each node set. */
const WORDS = {fixed: 96, set: 35};

interface Choices {
  readonly time?: string;
  readonly interval?: string;
  readonly window: number;
  /** Whether each period gets its own tightest thresholds. Until that is chosen, it does if the whole table does. */
  readonly isKept?: boolean;
}

/** The timeline's chart under a time slider, and beside it the core of the slider's period. */
export const timelineView: MakeView = (controller, refresh) => {
  let choices: Choices = {window: 1};
  let place: {periods: number; period: number} | undefined;
  const choose = (changes: Partial<Choices>): void => {
    choices = {...choices, ...changes};
    refresh();
  };
  const timesOf = (state: State): string[] => [
    ...new Set([...(state.table.times ?? []).map(({column}) => column), ...groupingColumns(state)])
  ];
  const chosenFor = (state: State): Choices => {
    const {times = []} = state.table;
    const time = timesOf(state).find((name) => name === choices.time) ?? times[0]?.column;
    const fitting = times.find(({column}) => column === time)?.interval;
    const isKept = choices.isKept ?? state.settings.isKept;
    return {...choices, time, interval: fitting && (choices.interval ?? fitting), isKept};
  };
  const call = (state: State): ViewCall | undefined => {
    const {time, interval, window, isKept} = chosenFor(state);
    if (time === undefined) return undefined;
    const {settings} = state;
    const conditions = activeSlots({...settings, slots: slotsBesides(time, settings)}).map(({condition}) =>
      isKept ? {...condition, min: undefined} : condition
    );
    const keep = isKept && conditions.length > 0 ? settings.keep : undefined;
    const shape = shapeByPeriod(state, time, interval);
    return {analysis: TIMELINE, options: {conditions, time, interval, window, keep}, shape};
  };

  return {
    name: "Timeline",
    isScrolled: true,
    call,
    dependencies(state) {
      const {conditions = [], keep} = call(state)?.options ?? {};
      return [
        state.network,
        state.table,
        choices,
        state.settings.weight,
        keep,
        ...conditions.map((own) => conditionText(own))
      ];
    },
    tools(state) {
      const {time, interval, window, isKept} = chosenFor(state);
      const times = timesOf(state).map((name) => [name, name] as const);
      const windows = WINDOWS.map(
        (count) => [counted(count, interval && interval in INTERVALS ? interval : "period"), count] as const
      );
      return [
        times.length > 0 &&
          choice("Time", time === undefined ? [["choose…", undefined], ...times] : times, time, (time) =>
            choose({time, interval: undefined})
          ),
        interval &&
          choice(
            "By",
            [...Object.keys(INTERVALS), ...MULTIPLES].map((name) => [name, name]),
            interval,
            (interval) => choose({interval})
          ),
        time && choice("Window", [...windows, ["all so far", Infinity]], window, (window) => choose({window})),
        time &&
          choice(
            "Thresholds",
            [
              ["each period's own", true],
              ["as at the side", false]
            ],
            isKept,
            (isKept) => choose({isKept})
          )
      ];
    },
    async load(state, size) {
      const asked = call(state);
      if (!asked) {
        const unread = state.table.undated?.find((text) => offersIn(controller, text).length > 0);
        if (unread)
          return () => ({element: html("div", {class: "message"}, withOffers(controller, unread)), caption: ""});
        const other =
          timesOf(state).length > 0 ? " If one holds values in order, such as seasons, choose it above." : "";
        return message(`No column holds dates.${other}`);
      }
      const {conditions, ...options} = asked.options;
      const query = {...searchQuery(state, conditions), shape: asked.shape ?? null};
      const data = asked.shape ? state.data : state.packed;
      const found = await controller.search(data, "analyse", [query, "timeline", options], "Following the core");
      const model = found.model as TimelineModel;
      const {periods, columns} = model;
      const largest = columns.reduce((a, b) => (b.links > a.links ? b : a), columns[0]);
      if (!largest?.links)
        return message(
          "No period has a core at these thresholds. Lower them, lengthen the window, or give each period its own."
        );
      const own = (place = place?.periods === periods ? place : {periods, period: largest.from});

      const [chartWidth, width] = splitOf(size.width, 0.55);
      const words = WORDS.fixed + WORDS.set * model.panels.length;
      const room = {width, height: Math.max(240, Math.min(width + 60, size.height - words))};
      const fetch = (period: number): Promise<PeriodModel> =>
        controller.search(
          data,
          "period",
          [query, options, period, [room.width, room.height]],
          "Finding the period's core"
        );
      const take = async (period: number): Promise<void> => {
        // Within one period, repeats need no way to tell the periods apart.
        const shape = (options.window !== 1 && asked.shape) || state.settings.shape;
        const {filters, bins} = await controller.search(
          data,
          "window",
          [query, options, period, shape.bins],
          "Filtering"
        );
        // This timeline stays on screen, dimmed, while that of another network is found.
        if (controller.state!.network !== state.network) return;
        controller.change("filters", (settings) => ({
          ...settings,
          slots: slotsBesides(options.time as string, settings),
          isKept: options.keep !== undefined,
          shape: {...shape, bins, filters: [...new Set([...shape.filters, ...filters])]}
        }));
        refresh("Matrix");
      };
      const first = await fetch(own.period);

      return () => {
        const [heading, body] = [html("h3"), html("div")];
        let shown = own.period;
        const fail = (error: unknown): void => {
          if ((error as Error).name !== "AbortError")
            redraw(body, [html("p", {class: "error", role: "alert"}, messageOf(error))]);
        };
        // The button outlives the periods, since one that is replaced between press and release gets no click.
        const only = button("Only these rows", () => (pause(), void take(shown).catch(fail)), {
          title: "Adds row filters, so that the other views, the download and the code are of this period"
        });
        const show = (at: number, period: PeriodModel): string => {
          const {title, links, total, matrix} = period;
          [shown, only.disabled] = [at, total === 0];
          const size = html("small", {}, `${formatNumber(links)} of ${counted(total, "row")}`);
          redraw(heading, [html("span", {title}, title), " ", size]);
          redraw(body, [...movesOf(period), matrix && total > 0 && matrixChart(matrix, room)]);
          return title;
        };
        const detail = html("div", {class: "period"}, html("header", {}, heading, only), body);
        const plot = timelineChart(model, {width: chartWidth - SCROLLBAR});
        const {element: slider, pause} = timeSlider(plot, {periods, first: shown, title: show(shown, first)}, (at) =>
          fetch((own.period = at)).then(
            (period) => show(at, period),
            (error: unknown) => void fail(error)
          )
        );
        const warnings = found.warnings.map((warning) => withOffers(controller, warning));
        slider.prepend(html("div", warnings.length > 0 ? {class: "warnings"} : {}, ...warnings));
        const how = options.keep === undefined ? "at the thresholds at the side" : "the tightest for the share to keep";
        return {
          element: html("div", {class: "split timeline", style: `--first: ${chartWidth}px`}, slider, detail),
          caption: `Each ${model.unit}'s core is found among its window's rows alone, ${how}. The matrix has the longest members as they came; or where there are many, the period's busiest.`,
          svg: () => standalone(plot)
        };
      };
    }
  };
};

/** A condition on the time, or on bins of it, has no part in a period's core. */
function slotsBesides(time: string, {slots, shape}: Settings): Slot[] {
  const bins = shape.bins.map(parseBin).filter(({column}) => column === time);
  return slots.filter(({condition: {way}}) => way !== time && !bins.some(({name}) => name === way));
}

/**
 * Where repeats count once, a row must count once in each period, and not only in the first that has it. That takes a way
 * whose nodes are the periods. This gives the shape with such a way, unless it has one or needs none.
 */
function shapeByPeriod({table, settings: {shape}}: State, time: string, interval?: string): Shape | undefined {
  const isBinned = shape.bins.map(parseBin).some((own) => own.column === time && own.interval === interval);
  if (!shape.isDistinct || shape.ways.includes(time) || (interval && isBinned)) return undefined;
  if (!interval) return {...shape, ways: [time, ...shape.ways]};
  const text = namedBin(`${nameText(time)}: ${interval}`, table, shape.bins);
  return {...shape, ways: [...shape.ways, parseBin(text).name], bins: [...shape.bins, text]};
}

/** For each node set, its number of members, and who joined and left. */
function movesOf({sets}: PeriodModel): Child[] {
  const moved = (kind: string, names: string): Child =>
    names && html("span", {class: kind, title: `${kind}: ${names}`}, `${kind === "joined" ? "+" : "−"} ${names}`);
  return sets.map(({name, members, joined, left}) =>
    html(
      "p",
      {},
      html("span", {title: name}, html("b", {}, formatNumber(members)), ` ${name}`),
      html("small", {}, moved("joined", joined), moved("left", left))
    )
  );
}
