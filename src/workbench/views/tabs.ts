import {areSame} from "../../base/arrays.js";
import {messageOf} from "../../base/errors.js";
import type {Language} from "../../base/spelling.js";
import {download} from "../../dom/download.js";
import {html} from "../../dom/element.js";
import type {Controller, State} from "../controller.js";
import {button, drawn, redraw, type Section} from "../parts/controls.js";
import {fileName} from "../words.js";
import {densestView, surprisingView} from "./blocks.js";
import {chanceView} from "./chance.js";
import {codeView} from "./code.js";
import {hotspotsView} from "./hotspots.js";
import {matrixView} from "./matrix.js";
import {membersView} from "./members.js";
import {sceneView} from "./scene.js";
import {stairsView} from "./stairs.js";
import {timelineView} from "./timeline.js";
import type {Drawing, MakeView, Size, View} from "./view.js";

/** The main area: a row of tabs, grouped by the question that they answer; a search field; and the chosen view, which is loaded once the core is up to date. */
export class Tabs implements Section {
  readonly element: HTMLElement;
  readonly #views: readonly View[];
  readonly #questions: ReadonlyMap<View, string>;
  readonly #buttons: readonly HTMLElement[];
  readonly #tools: Section;
  readonly #panel = html("div", {role: "tabpanel", tabindex: 0});
  readonly #caption = html("p", {class: "caption"});
  readonly #save = button("SVG", () => void this.#saveSvg(), {"aria-label": "Download this chart as SVG"});
  readonly #search = html<HTMLInputElement>("input", {
    type: "search",
    placeholder: "Find a node",
    "aria-label": "Find a node"
  });
  #data?: State["data"];
  /** Each view's last drawing, and what it was made from. */
  readonly #drawings = new Map<View, {dependencies: unknown[]; network: State["network"]; drawing: Drawing}>();
  #view: View;
  #loading?: unknown[];
  #size: Size = {width: 0, height: 0};

  constructor(
    private readonly controller: Controller,
    language: Language
  ) {
    const refresh = (name?: string): void => (name === undefined ? this.update() : this.open(name));
    const search = this.#search;
    const members = membersView(controller, refresh, search);
    search.addEventListener("input", () => this.#choose(members));
    const made = (...views: MakeView[]): View[] => views.map((make) => make(controller, refresh));
    const [chance, timeline] = made(chanceView, timelineView);
    const questions = Object.entries({
      "What is left?": [...made(matrixView, sceneView, stairsView), members],
      "What belongs together?": made(surprisingView, densestView),
      "Where does it gather?": made(hotspotsView),
      "Is it chance?": [chance],
      "How does it change?": [timeline],
      "How do I repeat it?": [codeView(controller, refresh, language, [chance, timeline])]
    });
    this.#questions = new Map(questions.flatMap(([question, views]) => views.map((view) => [view, question])));
    this.#views = [...this.#questions.keys()];
    this.#view = this.#views[0];
    const groups = questions.map(([question, views]) => {
      const tabs = views.map((view) =>
        button(view.name, () => this.#choose(view), {role: "tab", "aria-label": `${view.name}: ${question}`})
      );
      return html("div", {role: "presentation", title: question}, ...tabs);
    });
    const list = html("div", {role: "tablist"}, ...groups);
    this.#buttons = [...list.querySelectorAll("button")];
    list.addEventListener("keydown", (event) => {
      const at = this.#views.indexOf(this.#view);
      const next = {ArrowLeft: at - 1, ArrowRight: (at + 1) % this.#views.length, Home: 0, End: -1}[event.key];
      if (next === undefined) return;
      event.preventDefault();
      this.#buttons.at(next)!.focus();
      this.#buttons.at(next)!.click();
    });
    this.#tools = drawn(
      html("div"),
      () => [this.#view, controller.state?.network, controller.state?.settings.blocks.length, ...this.#own().slice(1)],
      () => (controller.state && this.#view.tools?.(controller.state)) ?? []
    );
    const stage = html("div", {class: "stage"}, this.#panel);
    this.element = html(
      "div",
      {class: "views"},
      list,
      html("div", {class: "tools"}, this.#tools.element, this.#save, search),
      stage,
      this.#caption
    );
    new ResizeObserver(([entry]) => {
      const {width, height} = entry.contentRect;
      if (Math.abs(width - this.#size.width) < 2 && Math.abs(height - this.#size.height) < 2) return;
      this.#size = {width: Math.floor(width), height: Math.floor(height)};
      // A first size is drawn at once, and later ones when the window has come to rest.
      const size = this.#size;
      setTimeout(() => size === this.#size && this.update(), this.#drawings.size > 0 ? 150 : 0);
    }).observe(stage);
  }

  update(): void {
    const {state, isBusy} = this.controller;
    const view = this.#view;
    this.#buttons.forEach((own, i) => {
      own.setAttribute("aria-selected", String(this.#views[i] === view));
      own.tabIndex = this.#views[i] === view ? 0 : -1;
    });
    this.#panel.ariaLabel = view.name;
    this.#tools.update();
    if (!state) return;
    if (state.data !== this.#data) [this.#data, this.#search.value] = [state.data, ""];
    const dependencies = [view, view.isScrolled ? this.#size.width : this.#size, ...this.#own()];
    const known = this.#drawings.get(view);
    const isCurrent = areSame(known?.dependencies, dependencies);
    this.#panel.setAttribute("aria-busy", String(!isCurrent));
    // A picture that only lags behind rising thresholds would blink.
    const isLagging = state.thresholds === "rising" && state.network === known?.network;
    this.#panel.classList.toggle("stale", (!isCurrent && !isLagging) || (isBusy && !view.follow));
    this.#show(known?.drawing);
    if (isCurrent && !isBusy) view.follow?.(state);
    if (!isCurrent && !isBusy && this.#size.width > 0 && !areSame(this.#loading, dependencies))
      void this.#load(view, state, dependencies);
  }

  /** Shows a view by its name, and starts what it does on request. */
  open(name: string): void {
    const at = this.#views.findIndex((view) => view.name === name);
    this.#buttons[at].focus({preventScroll: true});
    this.#views[at].start?.();
    this.#choose(this.#views[at]);
  }

  #own(): unknown[] {
    return this.controller.state ? this.#view.dependencies(this.controller.state) : [];
  }

  #choose(view: View): void {
    this.#view = view;
    this.update();
  }

  async #load(view: View, state: State, dependencies: unknown[]): Promise<void> {
    this.#loading = dependencies;
    const draw = await view
      .load(state, this.#size)
      .catch((error: unknown) => ((error as Error).name === "AbortError" ? null : () => this.#failure(view, error)));
    if (this.#loading !== dependencies) return;
    // While a threshold is on the move, its answers come first.
    if (draw && (!this.controller.isBusy || view.follow))
      this.#drawings.set(view, {dependencies, network: state.network, drawing: draw()});
    this.#loading = undefined;
    this.update();
  }

  #failure(view: View, error: unknown): Drawing {
    const retry = button("Try again", () => {
      this.#drawings.delete(view);
      this.update();
    });
    return {
      element: html("p", {class: "message"}, html("span", {role: "alert"}, messageOf(error)), retry),
      caption: ""
    };
  }

  #show(drawing?: Drawing): void {
    this.#save.hidden = !drawing?.svg;
    if (this.#panel.firstChild === (drawing?.element ?? null)) return;
    redraw(this.#panel, [drawing?.element]);
    const question = this.#questions.get(this.#view)!;
    redraw(this.#caption, drawing?.caption ? [html("b", {}, question), ` ${drawing.caption}`] : []);
  }

  async #saveSvg(): Promise<void> {
    download(
      fileName(this.#data!, `${this.#view.name.toLowerCase()}.svg`),
      await this.#drawings.get(this.#view)!.drawing.svg!()
    );
  }
}
