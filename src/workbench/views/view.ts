import {type Child, html} from "../../dom/element.js";
import type {Condition} from "../../properties/condition.js";
import type {ViewCall} from "../code.js";
import type {Controller, State} from "../controller.js";
import type {Analysed} from "../engine/engine.js";
import {select} from "../parts/controls.js";
import {type Query, setOf} from "../query.js";
import {queryOf} from "../settings.js";

/** One of the tabs of the main area. */
export interface View {
  readonly name: string;
  /** Whether it scrolls, and so need not be loaded again for another height. */
  readonly isScrolled?: boolean;
  /** It is loaded again when one of these has changed. */
  dependencies(state: State): unknown[];
  /** Its own choices, above the picture. */
  tools?(state: State): Child[];
  /** Returns a function that draws it, so that an answer that has gone stale is never drawn. */
  load(state: State, size: Size): Promise<() => Drawing>;
  /** Follows a state that needs no new picture. */
  follow?(state: State): void;
  /** Starts the work that it does only on request. */
  start?(): void;
  /** What it asks, as code, if that is more than what is selected. */
  call?(state: State): ViewCall | undefined;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Drawing {
  readonly element: Element;
  /** What it shows, in plain words. */
  readonly caption: string;
  /** Makes its SVG file, if it has one. */
  svg?(): string | Promise<string>;
}

/** A view gets the controller, and a function to call when its own choices have changed, or to show another view. */
export type MakeView = (controller: Controller, refresh: (view?: string) => void) => View;

/** The pixels to leave beside a picture that scrolls. */
export const SCROLLBAR = 12;

/** Below this width, the two parts of a view lie one above the other, as the style has it. */
const SPLIT = {width: 620, gap: 20};

/** The widths of a view's two parts, of which the first gets a share. */
export function splitOf(width: number, share: number): [number, number] {
  const first = Math.round(share * width);
  return width < SPLIT.width ? [width, width] : [first, width - first - SPLIT.gap];
}

/** A list to choose from, with its name before it. */
export function choice<T>(
  label: string,
  choices: readonly (readonly [string, T])[],
  chosen: T,
  onChoose: (value: T) => void
): HTMLElement {
  return html("label", {}, label, select(label, choices, chosen, onChoose));
}

/** A column with more values makes too many periods, and leaves its rows too few others to trade with in a shuffle. */
const MOST_GROUPS = 200;

/** The columns whose values part the rows into a few groups. */
export function groupingColumns({table}: State): string[] {
  return table.columns
    .filter(({distinct, kind}) => distinct > 1 && distinct <= MOST_GROUPS && kind !== "other")
    .map(({name}) => name);
}

/** The columns and bins that could be strata. */
export function strataOffered(state: State): string[] {
  const {ways, bins} = state.settings.shape;
  return [...new Set([...groupingColumns(state), ...ways.slice(ways.length - bins.length)])];
}

/** The list from which a search takes its strata. One that is chosen stays on it, even if its bin is gone. */
export function strataChoice(
  state: State,
  chosen: readonly string[] | undefined,
  onChoose: (strata: string[] | undefined) => void
): HTMLElement {
  const names = [...new Set([...strataOffered(state), ...(chosen ?? [])])];
  return choice<string | undefined>(
    "Within",
    [["the whole table", undefined], ...names.map((name) => [`each ${name}`, name] as const)],
    chosen?.[0],
    (name) => onChoose(name === undefined ? undefined : [name])
  );
}

export function warningsOf(warnings: readonly string[]): Child {
  const sentence = (text: string): string => text.replace(/[^.]$/, "$&.");
  return (
    warnings.length > 0 && html("div", {class: "warnings"}, ...warnings.map((text) => html("p", {}, sentence(text))))
  );
}

export function message(text: string): () => Drawing {
  return () => ({element: html("p", {class: "message"}, text), caption: ""});
}

/** What the searches are asked. They have the network as it is. */
export function searchQuery({settings}: State, conditions?: readonly Condition[]): Query {
  return {...queryOf(settings, conditions), shape: null};
}

/** Runs an analysis in the searches' worker, with the conditions and the weight on screen, in place of the one before. */
export function analyse<Model>(
  controller: Controller,
  state: State,
  {name, options, doing}: {name: string; options: object; doing: string}
): Promise<Analysed<Model>> {
  return controller.search(state.packed, "analyse", [searchQuery(state), name, options], doing) as Promise<
    Analysed<Model>
  >;
}

/** Which way each axis of a picture shows. The choices hold as long as their ways do. */
export class AxisChoice {
  #chosen: string[] = [];

  constructor(
    private readonly labels: readonly string[],
    private readonly refresh: () => void
  ) {}

  /** By default, the ways that have the most members when they are first drawn. */
  ways({settings: {shape}, network, answer}: State): string[] {
    if (this.#chosen.length < this.labels.length || !this.#chosen.every((way) => shape.ways.includes(way))) {
      const size = (way: string): number => answer.members[setOf(way, shape, network)];
      this.#chosen = shape.ways.toSorted((a, b) => size(b) - size(a)).slice(0, this.labels.length);
      // Long names read best from left to right, and set upright they would take the picture's height.
      const [across, down] = this.#chosen.map((way) => network.sets[setOf(way, shape, network)].nameLength);
      if (this.labels.length === 2 && across > down + 8) this.#chosen.reverse();
    }
    return this.#chosen;
  }

  tools(state: State): Child[] {
    const chosen = this.ways(state);
    const choices = state.settings.shape.ways.map((way) => [way, way] as const);
    const choose = (axis: number) => (way: string) => {
      this.#chosen = chosen.map((own, i) => (i === axis ? way : own === way ? chosen[axis] : own));
      this.refresh();
    };
    return chosen.length < this.labels.length
      ? []
      : this.labels.map((label, i) => choice(label, choices, chosen[i], choose(i)));
  }
}
