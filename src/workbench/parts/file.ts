import {counted} from "../../base/text.js";
import {html} from "../../dom/element.js";
import type {Controller} from "../controller.js";
import {type Data, type FileData, loadingOf, type Reading} from "../query.js";
import {datesText, parseAllDates, parseSplit, READING, READING_FIELDS, splitText} from "../reading.js";
import {chip, drawn, field, joined, row, type Section, select} from "./controls.js";
import {errorPart, offersIn, readTimesBy, withOffers} from "./messages.js";

/** The drop zone, which shrinks to the file's name once there is one; how it is read; and what reading had to say. */
export function filePart(controller: Controller, root: HTMLElement): Section {
  const open = (file: File): void => controller.open({name: file.name, file, reading: {}});
  // Of several files, the largest has the links, and the others wait for it.
  let waiting: {links: File; others: File[]} | undefined;
  const take = async ([file, ...others]: File[]): Promise<void> => {
    waiting = others.length > 0 ? {links: file, others} : undefined;
    const mayBeNodes = controller.state && !waiting;
    if (file && !(mayBeNodes && (await addNodes(controller, file, false).catch(() => false)))) open(file);
  };
  const addNames = (file: File): Promise<unknown> =>
    addNodes(controller, file, true).catch((error: unknown) => controller.refuse("file", error));
  const addWaiting = (): void => {
    const data = controller.state?.data;
    if (!waiting || !data || !("file" in data) || data.file !== waiting.links) return;
    waiting.others.forEach((file) => void addNames(file));
    waiting = undefined;
  };
  const names = html(
    "label",
    {
      class: "names",
      title: "A file with a row for each node: its ID, and a name or other attributes. It can be dropped too."
    },
    html("u", {}, "Add names"),
    fileInput("Add names from a file of nodes", (file) => void addNames(file))
  );
  for (const type of ["dragover", "dragleave", "drop"] as const) {
    root.addEventListener(type, (event) => {
      event.preventDefault();
      root.classList.toggle("dragged", type === "dragover");
      if (type === "drop") void take([...(event.dataTransfer?.files ?? [])].sort((a, b) => b.size - a.size));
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
  const details = drawn(
    html("div", {class: "details"}),
    () => [shown(), controller.state?.network, controller.error?.cause === "file"],
    () => {
      const data = shown();
      const {state, refused} = controller;
      const unread = state?.table.undated?.filter((text) => offersIn(controller, text).length > 0) ?? [];
      const warnings =
        state && !refused ? [...new Set([...(state.table.doubts ?? []), ...unread, ...state.network.warnings])] : [];
      return [
        data && "file" in data && readingOf(controller, data),
        state && !refused && names,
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
  const part = joined(
    html("div", {class: "file"}),
    joined(html("label", {class: "drop"}), name, fileInput("Choose a file", open)),
    errorPart(controller, "file"),
    details
  );
  return {element: part.element, update: () => (part.update(), addWaiting())};
}

function fileInput(label: string, onChoose: (file: File) => void): HTMLElement {
  const input = html<HTMLInputElement>("input", {type: "file", "aria-label": label});
  input.addEventListener("change", () => {
    if (input.files![0]) onChoose(input.files![0]);
    input.value = "";
  });
  return input;
}

/** Takes a file for the nodes of the way whose IDs it has. Unless it `isMeant` so, it may be none, and the answer is false. */
async function addNodes(controller: Controller, file: File, isMeant: boolean): Promise<boolean> {
  const {data, settings} = controller.state!;
  const way = await controller.cores.call(data, "setNamedBy", [settings.shape, file, isMeant]);
  if (way !== null) setNodes(controller, way, file);
  return way !== null;
}

/** The way's label goes, since it may be one of the last file's columns. */
function setNodes(controller: Controller, way: string, file: File | null): void {
  const without = <T>(byWay: Record<string, T>): Record<string, T> =>
    Object.fromEntries(Object.entries(byWay).filter(([own]) => own !== way));
  controller.change("file", ({shape, ...settings}) => ({
    ...settings,
    shape: {...shape, nodes: {...without(shape.nodes), ...(file && {[way]: file})}, labels: without(shape.labels)}
  }));
}

function readingOf(controller: Controller, data: FileData): HTMLElement {
  const set = (name: string, value: unknown): void =>
    name === "zone" || name === "dates"
      ? readTimesBy(controller, {[name]: value})
      : controller.open({...data, reading: {...data.reading, [name]: value}});
  const typed = (
    name: string,
    parse: (text: string) => unknown,
    attributes: Parameters<typeof field>[2]
  ): HTMLElement =>
    row(
      READING_FIELDS[name],
      field(READING_FIELDS[name], (text) => set(name, text ? parse(text) : undefined), attributes)
    );
  const {skip = "", part = "", split, zone = "", dates} = data.reading;
  const isOpen = controller.refused || Object.values(data.reading).some((value) => value !== undefined);
  return html(
    "details",
    isOpen ? {open: ""} : {},
    html("summary", {}, "How it is read"),
    ...Object.entries(READING).map(([name, [label, choices]]) =>
      row(
        label,
        select<unknown>(label, [["detect", undefined], ...choices], data.reading[name as keyof Reading], (value) =>
          set(name, value)
        )
      )
    ),
    typed("skip", Number, {type: "number", min: 0, value: skip}),
    typed("part", String, {value: part}),
    typed("split", parseSplit, {value: splitText(split), placeholder: "such as genres=|"}),
    typed("zone", String, {value: zone, placeholder: "UTC, own, Europe/Berlin…"}),
    typed("dates", parseAllDates, {value: datesText(dates), placeholder: "such as day: %d/%m/%y"})
  );
}
