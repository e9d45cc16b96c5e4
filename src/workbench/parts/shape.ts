import {nameText} from "../../base/names.js";
import {counted, formatNumber} from "../../base/text.js";
import {type Child, html} from "../../dom/element.js";
import {groupWays} from "../../network/build.js";
import {parseBin} from "../../reshape/bin-text.js";
import {groupingColumns} from "../views/view.js";
import type {Controller, State} from "../controller.js";
import type {TableInfo} from "../engine/engine.js";
import {loadingOf, type Shape} from "../query.js";
import {type Settings, withBin, withModeSplit, withoutBin, withSetsJoined, withWay, withWeight} from "../settings.js";
import {checkbox, chip, drawn, field, joined, menu, row, type Section, select} from "./controls.js";
import {errorPart} from "./messages.js";

/** More columns than this are offered in a list, and not each as a box to tick. */
const MOST_BOXES = 8;

/** The ways, the bins, the modes, the weight, the labels and the row filters. */
export function shapePart(controller: Controller): Section {
  const dependencies = (): unknown[] => [
    controller.state?.table,
    controller.settings?.shape,
    controller.settings?.weight
  ];
  const part = (name: string, children: (table: TableInfo, settings: Settings) => Child[]): Section =>
    drawn(html("div", {class: name}), dependencies, () =>
      controller.state ? children(controller.state.table, controller.settings!) : []
    );
  const withShape = (changes: (shape: Shape) => Partial<Shape>): void =>
    controller.change("filters", (settings) => ({...settings, shape: {...settings.shape, ...changes(settings.shape)}}));

  const filter = field(
    "Add a row filter",
    (text) => text && withShape(({filters}) => ({filters: [...new Set([...filters, text])]}))
  );
  const filters = part("filters", ({columns}, {shape}) => {
    filter.placeholder = `such as ${nameText((columns.findLast(({isWeight}) => isWeight) ?? columns[0]).name)} >= 4`;
    const remove = (test: string) => () => withShape(({filters}) => ({filters: filters.filter((own) => own !== test)}));
    return [row("Only rows", filter, ...shape.filters.map((test) => chip(test, remove(test))))];
  });
  const repeats = drawn(
    html("div"),
    () => [...dependencies(), controller.state?.network],
    () => {
      const [repeated, isDistinct] = [
        controller.state?.network.repeated,
        controller.settings?.shape.isDistinct ?? false
      ];
      const text = isDistinct || !repeated ? "count each once" : `count once (${formatNumber(repeated)} fewer rows)`;
      return [
        (isDistinct || repeated !== 0) &&
          row(
            "Repeats",
            checkbox("repeats", isDistinct, (isDistinct) => withShape(() => ({isDistinct})), text)
          )
      ];
    }
  );
  const lift = part("lift", (_, {shape}) => {
    const within = groupingColumns(controller.state!).map((name) => `all within ${nameText(name)}`);
    const texts = [...new Set(["all", ...within, shape.lift ?? "all"])];
    const choices = texts.map((text) => [text.replace(/^all( within|$)/, "of each row's cell$1"), text] as const);
    const choose = (text?: string): void => withShape(() => ({lift: text}));
    return [
      shape.ways.length > 1 &&
        row("Add lift", select("Add a column lift", [["no", undefined], ...choices], shape.lift, choose))
    ];
  });
  const labels = drawn(
    html("div"),
    () => [controller.state?.network],
    () => [controller.state && labelsOf(controller, controller.state)]
  );
  const entered = {
    element: filters.element,
    update: () => {
      filters.update();
      // The text of a filter that failed stays, to be mended.
      if (!controller.isBusy && controller.state?.settings.shape.filters.includes(filter.value.trim()))
        filter.value = "";
    }
  };
  return joined(
    html("div", {class: "group"}),
    html("h3", {}, "Ways", html("small", {}, "the columns whose values are nodes")),
    part("ways", (table, settings) => waysOf(controller, table, settings)),
    part("choices", (table, settings) => [modesOf(controller, table, settings), weightOf(controller, table, settings)]),
    errorPart(controller, "ways"),
    labels,
    errorPart(controller, "labels"),
    entered,
    errorPart(controller, "filters"),
    repeats,
    lift
  );
}

function waysOf(controller: Controller, table: TableInfo, {shape: {ways, bins}}: Settings): Child[] {
  const choose = (way: string) => (isChosen: boolean) =>
    controller.change("ways", (settings) => withWay(settings, table, way, isChosen));
  const usable = table.columns.filter(({kind}) => kind !== "other");
  const [boxed, listed] =
    usable.length > MOST_BOXES
      ? [true, false].map((is) => usable.filter(({name}) => ways.includes(name) === is))
      : [usable, []];
  const boxes = boxed.map(({name, distinct}) => {
    const box = checkbox(
      `way ${name}`,
      ways.includes(name),
      choose(name),
      html("span", {}, name),
      html("small", {}, formatNumber(distinct))
    );
    box.title = `${name}: ${counted(distinct, "value")}`;
    box.querySelector("input")!.disabled = ways.length === bins.length + 1 && ways[0] === name;
    return box;
  });
  const binned = bins.map((text) => {
    const remove = (): void => controller.change("ways", (settings) => withoutBin(settings, text));
    return checkbox(`bin ${text}`, true, remove, html("span", {}, binName(text)));
  });
  const addBin = (text: string): void => {
    try {
      controller.change("ways", (settings) => withBin(settings, table, text));
    } catch (error) {
      controller.refuse("ways", error);
    }
  };
  const typed = field("Type bins", (text) => text && addBin(text), {
    hidden: "",
    placeholder: "date: year, or price: 10, or age: 0,18,65,120"
  });
  const type = (): void => {
    typed.hidden = false;
    typed.focus();
  };
  const canBin = usable.some(({kind}) => kind !== "text");
  const more: (readonly [string, () => void])[] = [
    ...listed.map(({name, distinct}) => [`${name} (${counted(distinct, "value")})`, () => choose(name)(true)] as const),
    ...(table.bins ?? [])
      .filter((text) => !bins.map(binName).includes(binName(text)))
      .map((text) => [binName(text), () => addBin(text)] as const),
    ...(canBin ? [["Other bins…", type] as const] : [])
  ];
  const list = menu("Add a way", listed.length > 0 ? "More…" : "Bins…", more);
  return [...boxes, ...binned, more.length > 0 && list, typed];
}

/** "date by year", or "price in steps of 10". */
function binName(text: string): string {
  const {column, interval, step, breaks, quantiles} = parseBin(text);
  if (quantiles) return `${column} in ${quantiles} bins of equal counts`;
  return `${column} ${interval ? `by ${interval}` : breaks ? `cut at ${breaks.join(", ")}` : `in steps of ${formatNumber(step!)}`}`;
}

/** For each node set that has a choice: its attributes, and the columns of text with about as many values as it has nodes. */
function labelsOf(controller: Controller, {table, network, settings: {shape}}: State): Child {
  const {ways, modes} = loadingOf(shape);
  const lists = network.sets.flatMap(({name: way, size, attributes, namers, label = "id"}) => {
    const columns = table.columns
      .filter(
        ({name, kind, distinct}) =>
          kind === "text" && namers.includes(name) && distinct <= size && distinct > 0.9 * size
      )
      .map(({name}) => name);
    const isMode = Object.hasOwn(modes, way);
    const names = [...new Set([...attributes, ...columns])];
    if (names.length === 0 || !(isMode || ways.includes(way))) return [];
    const choose = (name: string): void =>
      controller.change("labels", (own) => ({
        ...own,
        shape: {...own.shape, labels: {...own.shape.labels, [way]: name}}
      }));
    const choices = names.map((name) => [`${way} by ${name}`, name] as const);
    return select(`Label of ${way}`, [[`${way} by its ID`, "id"], ...choices], label, choose);
  });
  return lists.length > 0 && row("Labels", ...lists);
}

function modesOf(controller: Controller, table: TableInfo, {shape}: Settings): Child {
  const {ways, modes} = loadingOf(shape);
  const sets = [...groupWays(ways, modes)];
  const join = (names: readonly string[]) => () =>
    controller.change("ways", (settings) => withSetsJoined(settings, table, names));
  const pairs = sets.flatMap(([a, first], i) =>
    sets.slice(i + 1).map(([b, second]) => [[...first, ...second].join(" = "), join([a, b])] as const)
  );
  const chips = Object.entries(modes).map(([mode, own]) =>
    chip(`${mode}: ${own.join(" = ")}`, () => controller.change("ways", (settings) => withModeSplit(settings, mode)))
  );
  return (
    ways.length > 1 &&
    row("Same nodes", ...chips, pairs.length > 0 && menu("Same nodes", chips.length > 0 ? "no others" : "none", pairs))
  );
}

function weightOf(controller: Controller, {columns}: TableInfo, {shape, weight}: Settings): Child {
  const weights = columns
    .filter(({name, isWeight}) => isWeight && !shape.ways.includes(name))
    .map(({name}) => [name, name] as const);
  const choose = (name: string | null): void => controller.change("ways", (settings) => withWeight(settings, name));
  return (
    weights.length > 0 &&
    row("Weight", select<string | null>("Weight", [["none: count the rows", null], ...weights], weight, choose))
  );
}
