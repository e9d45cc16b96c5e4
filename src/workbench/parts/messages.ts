// Errors and warnings on screen. Where one advises a zone or a spelling of dates, a button follows that advice.

import {quote} from "../../base/text.js";
import {html} from "../../dom/element.js";
import {adviceIn} from "../advice.js";
import type {Cause, Controller} from "../controller.js";
import {button, revealed, type Section} from "./controls.js";

export function offersIn(controller: Controller, message: string): HTMLElement[] {
  const data = controller.state?.data;
  if (!data || !("file" in data)) return [];
  return adviceIn(message)
    .filter(({option, value}) => (option === "zone" || option === "dates") && value !== undefined)
    .map(({option, value}) => {
      if (option === "zone") return button("Go by their own clocks", () => controller.reread({zone: String(value)}));
      const dates = {...data.reading.dates, ...(value as object)};
      return button(`Read as ${quote(Object.values(value as object)[0])}`, () => controller.reread({dates}));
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
  return revealed({element, update});
}
