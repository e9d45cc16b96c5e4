import type {Language} from "../../base/spelling.js";
import {copyText, html} from "../../dom/element.js";
import {codeOf} from "../code.js";
import type {State} from "../controller.js";
import {button} from "../parts/controls.js";
import {choice, type View} from "./view.js";

const LANGUAGES = {js: "JavaScript", command: "Command", python: "Python"} as const;

/** `first` is the language that comes first: that of the notebook's kernel. `others` are the views with code of their own. */
export function codeView(first: Language, others: readonly View[], refresh: () => void): View {
  let chosen: View | undefined;
  const offered = (state: State): View[] => others.filter((view) => view.call?.(state));
  const names = (Object.keys(LANGUAGES) as (keyof typeof LANGUAGES)[]).sort(
    (a, b) => Number(b === first) - Number(a === first)
  );
  return {
    name: "Code",
    dependencies: (state) => [state, chosen, offered(state).length, JSON.stringify(chosen?.call!(state))],
    tools: (state) => [
      choice<View | undefined>(
        "For",
        [
          ["what is selected", undefined],
          ...offered(state).map((view) => [`the ${view.name.toLowerCase()}`, view] as const)
        ],
        chosen,
        (view) => ((chosen = view), refresh())
      )
    ],
    load: async (state) => () => {
      const call = chosen?.call!(state);
      const code = codeOf(state, call);
      const parts = names.map((name) => {
        const text = html("pre", {"aria-label": LANGUAGES[name]}, code[name]);
        return html(
          "div",
          {},
          html(
            "h3",
            {},
            LANGUAGES[name],
            button("Copy", () => copyText(text), {"aria-label": `Copy ${LANGUAGES[name]}`})
          ),
          text
        );
      });
      return {
        element: html("div", {class: "code"}, ...parts),
        caption: `Each gives the same ${call ? "figures as that view" : "rows as the download"}.`
      };
    }
  };
}
