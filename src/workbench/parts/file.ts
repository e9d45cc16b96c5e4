import {counted} from "../../base/text.js";
import type {Controller} from "../controller.js";
import type {Data, Reading} from "../query.js";
import {drawn, errorPart, field, html, joined, row, type Section, select} from "./controls.js";

/** The options that most often settle how a text file is read, each with its choices. */
const READING = {
  format: [
    "Layout",
    [
      ["delimited text", "csv"],
      ["an edge list", "edgelist"],
      ["adjacency lists", "adjacency"],
      ["baskets", "baskets"],
      ["a matrix", "matrix"]
    ]
  ],
  header: [
    "Header",
    [
      ["first row", true],
      ["none", false]
    ]
  ],
  delimiter: [
    "Delimiter",
    [
      ["comma", ","],
      ["semicolon", ";"],
      ["tab", "\t"],
      ["spaces", " "],
      ["|", "|"]
    ]
  ],
  decimal: [
    "Decimal mark",
    [
      ["point", "."],
      ["comma", ","]
    ]
  ],
  quote: [
    "Quotes",
    [
      ["enclose text", true],
      ["are text", false]
    ]
  ],
  comment: [
    "Comments",
    [
      ["#", "#"],
      ["%", "%"],
      ["none", false]
    ]
  ],
  encoding: [
    "Encoding",
    ["utf-8", "windows-1252", "windows-1250", "windows-1251", "shift_jis", "gbk"].map((name) => [name, name])
  ]
} satisfies Record<string, [string, [string, unknown][]]>;

/** The drop zone, which shrinks to the file's name once there is one; how it is read; and what reading had to say. */
export function filePart(controller: Controller, root: HTMLElement): Section {
  const open = (file?: File): void => file && controller.open({name: file.name, file, reading: {}});
  const input = html<HTMLInputElement>("input", {type: "file", "aria-label": "Choose a file"});
  input.addEventListener("change", () => {
    open(input.files![0]);
    input.value = "";
  });
  for (const type of ["dragover", "dragleave", "drop"] as const) {
    root.addEventListener(type, (event) => {
      event.preventDefault();
      root.classList.toggle("dragged", type === "dragover");
      if (type === "drop") open(event.dataTransfer?.files[0]);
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
              "Each row is a link, such as a rating, a flight or a purchase. CSV, Excel, JSON, Parquet, Arrow and graph files open as they are, and stay on your computer."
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
      const warnings =
        state && !refused ? [...new Set([...(state.table.doubts ?? []), ...state.network.warnings])] : [];
      return [
        data && "file" in data && readingOf(controller, data),
        warnings.length > 0 &&
          html(
            "details",
            {class: "warnings", ...(warnings.length <= 3 && {open: ""})},
            html("summary", {}, counted(warnings.length, "warning")),
            ...warnings.map((warning) => html("p", {}, warning))
          )
      ];
    }
  );
  return joined(
    html("div", {class: "file"}),
    joined(html("label", {class: "drop"}), name, input),
    errorPart(controller, "file"),
    details
  );
}

function readingOf(controller: Controller, data: Extract<Data, {file: Blob}>): HTMLElement {
  const set = (name: string, value: unknown): void =>
    controller.open({...data, reading: {...data.reading, [name]: value}});
  const {skip = "", part = ""} = data.reading as {skip?: number; part?: string};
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
    row(
      "Skip lines",
      field("Skip lines", (text) => set("skip", text ? Number(text) : undefined), {type: "number", min: 0, value: skip})
    ),
    row(
      "Sheet or part",
      field("Sheet or part", (text) => set("part", text || undefined), {value: part})
    )
  );
}
