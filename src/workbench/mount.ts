import type {Language} from "../base/spelling.js";
import {html} from "../dom/element.js";
import {controlStyle} from "../plot/explorer/style.js";
import {Controller, type State} from "./controller.js";
import {joined} from "./parts/controls.js";
import {filePart} from "./parts/file.js";
import {shapePart} from "./parts/shape.js";
import {progressPart, summaryPart} from "./parts/summary.js";
import {thresholdsPart} from "./parts/thresholds.js";
import {type Sample, sampleList} from "./parts/welcome.js";
import type {WorkerScript} from "./runner.js";
import css from "./style.css?text";
import {Tabs} from "./views/tabs.js";

const CLASS = "multiway-workbench";

/** A workbench on a page. */
export interface Mounted {
  readonly root: HTMLElement;
  readonly controller: Controller;
  /** Offers sample tables for as long as it is empty. */
  offer(samples: readonly Sample[]): void;
}

/** Builds the screen. `onAnswer` is called for each state that is up to date, and whose thresholds have come to rest. */
export function mount(script: WorkerScript, language: Language = "js", onAnswer?: (state: State) => void): Mounted {
  const root = html("div", {class: CLASS}, html("style", {}, controlStyle(CLASS) + css));
  let announced: State | null = null;
  let isDue = false;
  // Changes come in bursts, and one may cause the next, so they are gathered.
  const update = (): void => {
    isDue = false;
    const {state, isSettled} = controller;
    const wasOnSample = samples.matches(":focus-within");
    root.classList.toggle("empty", !state);
    screen.update();
    // The samples are hidden now, and the focus would be lost with them.
    if (state && wasOnSample) tabs.open("Matrix");
    if (state && state !== announced && isSettled) onAnswer?.((announced = state));
  };
  const controller = new Controller(script, () => {
    if (!isDue) queueMicrotask(update);
    isDue = true;
  });
  const samples = html("div", {class: "samples"});
  const tabs = new Tabs(controller, language);
  const side = joined(
    html("div", {class: "side"}),
    filePart(controller, root),
    samples,
    shapePart(controller),
    thresholdsPart(controller)
  );
  const screen = joined(
    html("div", {class: "screen"}),
    summaryPart(controller, (name) => tabs.open(name)),
    tabs,
    side,
    progressPart(controller)
  );
  // Observable takes any input event for a new value.
  screen.element.addEventListener("input", (event) => event.stopPropagation());
  root.append(screen.element);
  update();
  controller.cores.prepare();
  closeWhenRemoved(root, controller);
  return {root, controller, offer: (own) => samples.replaceChildren(...sampleList(controller, own))};
}

/** A notebook drops a cell's element without a word. If it comes back, so do the workers. */
function closeWhenRemoved(root: HTMLElement, controller: Controller): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  new ResizeObserver(() => {
    clearTimeout(timer);
    timer = setTimeout(() => root.isConnected || controller.isBusy || controller.close(), 1000);
  }).observe(root);
}
