// Errors and warnings on screen. Where one advises a zone or a spelling of dates, a button follows that advice.

import {quote} from "../../base/text.js";
import {html} from "../../dom/element.js";
import {adviceIn} from "../advice.js";
import type {Cause, Controller} from "../controller.js";
import type {Reading} from "../query.js";
import {activeSlots} from "../settings.js";
import {button, type Section} from "./controls.js";

/** Reads the open file again. Its times do not change its columns, so all that was chosen can stay. */
export function readTimesBy(controller: Controller, times: Pick<Reading, "zone" | "dates">): void {
  const {state, refused} = controller;
  const data = refused ?? state?.data;
  if (!data || !("file" in data)) return;
  const settings = state && "file" in state.data && state.data.file === data.file ? state.settings : undefined;
  const preset = settings && {
    ...settings.shape,
    weight: settings.weight,
    keep: settings.keep,
    conditions: activeSlots(settings).map(({condition}) =>
      settings.isKept ? {...condition, min: undefined} : condition
    )
  };
  controller.open({...data, reading: {...data.reading, ...times}}, preset);
}

export function offersIn(controller: Controller, message: string): HTMLElement[] {
  const data = controller.state?.data;
  if (!data || !("file" in data)) return [];
  return adviceIn(message)
    .filter(({option, value}) => (option === "zone" || option === "dates") && value !== undefined)
    .map(({option, value}) => {
      if (option === "zone")
        return button("Go by their own clocks", () => readTimesBy(controller, {zone: String(value)}));
      const dates = {...data.reading.dates, ...(value as object)};
      return button(`Read as ${quote(Object.values(value as object)[0])}`, () => readTimesBy(controller, {dates}));
    });
}

/** A message as a paragraph, with its buttons. */
export function withOffers(controller: Controller, message: string): HTMLElement {
  return html(
    "p",
    {},
    message,
    ...offersIn(controller, message).flatMap((offer, i) => [i > 0 ? " " : html("br"), offer])
  );
}

/** Shows the controller's error, if it has this cause. */
export function errorPart(controller: Controller, cause: Cause): Section {
  const element = html("p", {class: "error", role: "alert"});
  let shown = "";
  const update = (): void => {
    const text = controller.error?.cause === cause ? controller.error.message : "";
    if (text !== shown) element.replaceChildren(...(text ? withOffers(controller, text).childNodes : []));
    shown = text;
  };
  return {element, update};
}
