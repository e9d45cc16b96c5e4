import {type Child, html} from "../../dom/element.js";
import type {Controller} from "../controller.js";
import type {FileData, Reading} from "../query.js";
import {datesText, parseAllDates, parseSplit, READING, READING_FIELDS, splitText} from "../reading.js";
import {field, row, select} from "./controls.js";

/** The options of reading a file. `parts` are its sheets or the tables in it, if it is known to have such. */
export function howRead(controller: Controller, {reading}: FileData, parts: readonly string[]): HTMLElement {
  const listed = (name: string, label: string, choices: readonly (readonly [string, unknown])[]): Child =>
    row(
      label,
      select<unknown>(label, [["detect", undefined], ...choices], reading[name as keyof Reading], (value) =>
        controller.reread({[name]: value})
      )
    );
  const typed = (name: string, parse: (text: string) => unknown, attributes: Parameters<typeof field>[2]): Child =>
    row(
      READING_FIELDS[name],
      field(READING_FIELDS[name], (text) => controller.reread({[name]: text ? parse(text) : undefined}), attributes)
    );
  const {skip = "", part = "", split, zone = "", dates} = reading;
  // The command's --part may be a number, or a name in another letter case.
  const choices = part === "" || parts.includes(part as string) ? parts : [part, ...parts];
  const isOpen = controller.refused || Object.values(reading).some((value) => value !== undefined);
  return html(
    "details",
    isOpen ? {open: ""} : {},
    html("summary", {}, "How it is read"),
    parts.length > 0
      ? listed(
          "part",
          READING_FIELDS.part,
          choices.map((own) => [String(own), own])
        )
      : typed("part", String, {value: part}),
    ...Object.entries(READING).map(([name, [label, own]]) => listed(name, label, own)),
    typed("skip", Number, {type: "number", min: 0, value: skip}),
    typed("split", parseSplit, {value: splitText(split), placeholder: "such as genres=|"}),
    typed("zone", String, {value: zone, placeholder: "UTC, own, Europe/Berlin…"}),
    typed("dates", parseAllDates, {value: datesText(dates), placeholder: "such as day: %d/%m/%y"})
  );
}
