import {formatShare} from "../../base/text.js";
import {type Traits, traitText} from "../../describe/describe.js";
import {html} from "../../dom/element.js";
import type {Controller, State} from "../controller.js";
import {queryOf} from "../settings.js";
import type {Section} from "./controls.js";

/** Milliseconds for which the thresholds must rest, so that dragging one never waits for a description. */
const REST = 300;

const MOST_SHOWN = 2;

/** What else the selection's rows have in common. It takes one line even while it is empty, so that the page does not jump. */
export function traitsPart(controller: Controller): Section {
  const element = html("p", {class: "verdict traits"});
  let known: State | null | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const show = ({traits, warnings}: Traits): void => {
    const lines = traits.slice(0, MOST_SHOWN).map(({words, inside}) => `${formatShare(inside)} have ${words}`);
    element.textContent = lines.length > 0 ? [`Of its rows, ${lines.join("; ")}.`, ...warnings].join(" ") : "";
    element.title = traits.map(traitText).join("\n");
    element.classList.toggle("advising", warnings.length > 0);
    element.style.opacity = "";
  };
  const ask = async (state: State): Promise<void> => {
    const found = await controller.cores
      .call(state.data, "describe", [queryOf(state.settings)])
      .catch(() => ({traits: [], warnings: []}));
    if (state === controller.state) show(found);
  };
  const update = (): void => {
    const {state} = controller;
    if (state === known) return;
    known = state;
    clearTimeout(timer);
    element.style.opacity = "0.3";
    if (state && state.thresholds !== "rising") timer = setTimeout(() => element.isConnected && void ask(state), REST);
  };
  return {element, update};
}
