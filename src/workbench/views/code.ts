import {messageOf} from "../../base/errors.js";
import type {Language} from "../../base/spelling.js";
import {listed} from "../../base/text.js";
import {download} from "../../dom/download.js";
import {type Child, copyText, html} from "../../dom/element.js";
import {codeOf, framesOf, sourceOf} from "../code.js";
import type {Controller, State} from "../controller.js";
import {button} from "../parts/controls.js";
import {loadingOf} from "../query.js";
import {choice, type View} from "./view.js";

const LANGUAGES = {js: "JavaScript", command: "Command", python: "Python"} as const;

/** `first` is the language that comes first: that of the notebook's kernel. `others` are the views with code of their own. */
export function codeView(controller: Controller, refresh: () => void, first: Language, others: readonly View[]): View {
  let chosen: View | undefined;
  const offered = (state: State): View[] => others.filter((view) => view.call?.(state));
  const names = (Object.keys(LANGUAGES) as (keyof typeof LANGUAGES)[]).sort(
    (a, b) => Number(b === first) - Number(a === first)
  );
  return {
    name: "Code",
    isScrolled: true,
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
        const copy = button("Copy", () => copyText(text), {"aria-label": `Copy ${LANGUAGES[name]}`});
        return html("div", {}, html("h3", {}, LANGUAGES[name], copy), text);
      });
      return {
        element: html("div", {class: "code"}, filesNote(controller, state), ...parts),
        caption: `Each gives the same ${call ? "figures as that view" : "rows as the download"}.`
      };
    }
  };
}

/** Says which files the code needs, and offers those that the page holds, since whoever got the page may not have them. */
function filesNote(controller: Controller, state: State): Child {
  const {data} = state;
  const {files, isDataset, isCopy, nodes = {}} = sourceOf(state);
  const frames = framesOf(state);
  const added = Object.values(loadingOf(state.settings.shape).nodes);
  const needed = [...(isDataset ? [] : files), ...Object.values(nodes), ...added.map(({name}) => name)];
  const local = needed.filter((name) => !/^(https?:|\/|[a-z]:\\)/i.test(name));
  // A file that was dropped here is one that the user has.
  const isHeld = "file" in data && (data.credit !== undefined || !(data.file instanceof File));
  const fault = html("span", {class: "error", role: "alert"});
  const save = async (): Promise<void> => {
    if (isHeld) download(data.name, data.file);
    else if (isCopy) download(files[0], await controller.cores.call(data, "wholeTable", []));
    for (const file of added) download(file.name, file);
  };
  const offer = button(
    added.length > 0 ? "Save the files" : "Save the file",
    () => void save().catch((error: unknown) => (fault.textContent = messageOf(error))),
    isCopy && !frames ? {class: "primary"} : {}
  );
  const text = frames
    ? `The Python code takes your variable ${frames.variable}. For the others, save the table as ${files[0]}, and run them in that folder.`
    : isCopy
      ? `This table has no file that code could read. Save it as ${files[0]}, and run the code in that folder.`
      : `Run the code in the folder that holds ${listed(local)}.`;
  return (
    local.length > 0 && html("p", {}, html("span", {}, text), (isCopy || isHeld || added.length > 0) && offer, fault)
  );
}
