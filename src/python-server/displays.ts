import type {Summarised} from "../base/summarised.js";
import {htmlOf} from "../display/html.js";
import {inPython} from "./wording.js";

/** A result as text and as HTML. */
export interface Display {
  readonly text: string;
  readonly html: string;
}

export function displayOf(result: Summarised): Display {
  return {text: inPython(String(result)), html: inPython(htmlOf(result, 20).source)};
}
