import {counted} from "../../base/text.js";
import {html} from "../../dom/element.js";
import type {Controller} from "../controller.js";
import {addNames, openFiles, setNodes, takeDropped} from "../intake.js";
import {type Data, loadingOf} from "../query.js";
import {button, chip, drawn, joined, menu, revealed, type Section} from "./controls.js";
import {howRead} from "./how-read.js";
import {errorPart, offersIn, withOffers} from "./messages.js";

/** The drop zone, which shrinks to the file's name once there is one; how it is read; and what reading had to say. */
export function filePart(controller: Controller, root: HTMLElement): Section {
  const attempt = async (act: () => unknown): Promise<void> => {
    try {
      await act();
    } catch (error) {
      controller.refuse("file", error);
    }
  };
  const names = html(
    "label",
    {
      class: "names",
      title: "A file with a row for each node: its ID, and a name or other attributes. It can be dropped too."
    },
    html("u", {}, "Add names"),
    fileInput("Add names from a file of nodes", ([file]) => void attempt(() => addNames(controller, file)))
  );
  for (const type of ["dragover", "dragleave", "drop"] as const) {
    root.addEventListener(type, (event) => {
      event.preventDefault();
      root.classList.toggle("dragged", type === "dragover");
      const files = type === "drop" ? [...(event.dataTransfer?.files ?? [])] : [];
      if (files.length > 0) void attempt(() => takeDropped(controller, files));
    });
  }
  const name = drawn(
    html("span"),
    () => [controller.state?.data],
    () =>
      controller.state
        ? [html("b", {}, controller.state.data.name), html("u", {}, "Open a file")]
        : [
            html("b", {}, "Drop a table here, or choose one"),
            html(
              "span",
              {},
              "Each row is a link, such as a rating, a flight or a purchase. You will see what is left at its core, what belongs together, whether that is chance, and how it changes."
            ),
            html(
              "small",
              {},
              "CSV and other text, Excel, JSON, Parquet, Arrow and graph files open as they are, zipped too, up to 10 million rows. A second file can give the nodes their names. Nothing leaves your computer."
            )
          ]
  );
  const shown = (): Data | undefined => controller.refused ?? controller.state?.data;
  const partsByFile = new WeakMap<Blob, readonly string[]>();
  /** The sheets of the file that is shown. They are asked for when they are first missed, and drawn when they come. */
  const partsShown = (): readonly string[] => {
    const data = shown();
    if (!data || !("file" in data)) return NO_PARTS;
    if (!partsByFile.has(data.file)) {
      partsByFile.set(data.file, NO_PARTS);
      controller.cores.call(controller.state?.data ?? data, "partsOf", [data.file]).then(
        (parts) => parts.length > 0 && (partsByFile.set(data.file, parts), details.update()),
        () => undefined
      );
    }
    return partsByFile.get(data.file)!;
  };
  const details: Section = drawn(
    html("div", {class: "details"}),
    () => [shown(), partsShown(), controller.state?.network, controller.error?.cause === "file"],
    () => {
      const data = shown();
      const {state, refused} = controller;
      const unread = state?.table.undated?.filter((text) => offersIn(controller, text).length > 0) ?? [];
      const warnings =
        state && !refused ? [...new Set([...(state.table.doubts ?? []), ...unread, ...state.network.warnings])] : [];
      return [
        data && "file" in data && howRead(controller, data, partsShown()),
        state && !refused && names,
        data &&
          "file" in data &&
          !refused &&
          partsShown().length > 1 &&
          menu(
            "Add names from a sheet or part",
            "Add names from this file…",
            partsShown().map((part) => [
              part,
              () => void attempt(() => addNames(controller, new File([data.file], data.name), part))
            ])
          ),
        data && "file" in data && data.credit && html("small", {}, `Data: ${data.credit}.`),
        ...Object.entries(state ? loadingOf(state.settings.shape).nodes : {}).map(([way, {name}]) =>
          chip(`${way} from ${name}`, () => setNodes(controller, way, null))
        ),
        warnings.length > 0 &&
          html(
            "details",
            {class: "warnings", ...(warnings.length <= 3 && {open: ""})},
            html("summary", {}, counted(warnings.length, "warning")),
            ...warnings.map((warning) => withOffers(controller, warning))
          )
      ];
    }
  );
  const doubt = drawn(
    html("div", {class: "doubt", role: "alert"}),
    () => [controller.doubt],
    () => {
      const {text, choices} = controller.doubt ?? {};
      const dismiss = (): void => controller.ask("", []);
      return choices
        ? [
            html("p", {}, text),
            ...choices.map(([label, act]) => button(label, () => void attempt(act))),
            button("×", dismiss, {class: "quiet", "aria-label": "Do nothing with it"})
          ]
        : [];
    }
  );
  const undo = drawn(
    html("p", {class: "undo"}),
    () => [controller.replaced],
    () => {
      const {state, replaced} = controller;
      if (!state || !replaced) return [];
      const [before, now] = [replaced.data, state.data];
      const isReread = "file" in before && "file" in now && before.file === now.file;
      const text =
        before === now ? "Undo the change of names" : isReread ? "Read it as before" : `Back to ${before.name}`;
      return [button(`↩ ${text}`, () => controller.undo(), {class: "quiet", "data-key": "undo"})];
    }
  );
  const chooser = fileInput("Choose a file", (files) => void attempt(() => openFiles(controller, files)));
  chooser.multiple = true;
  return joined(
    html("div", {class: "file"}),
    joined(html("label", {class: "drop"}), name, chooser),
    errorPart(controller, "file"),
    revealed(doubt),
    details,
    undo
  );
}

const NO_PARTS: readonly string[] = [];

function fileInput(label: string, onChoose: (files: File[]) => void): HTMLInputElement {
  const input = html<HTMLInputElement>("input", {type: "file", "aria-label": label});
  input.addEventListener("change", () => {
    if (input.files!.length > 0) onChoose([...input.files!]);
    input.value = "";
  });
  return input;
}
