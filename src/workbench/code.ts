import {isRecord} from "../base/errors.js";
import {nameText} from "../base/names.js";
import {shellWord} from "../network/wording.js";
import {conditionsCode, keyCode, type Language} from "../properties/code.js";
import {conditionText, isBuiltIn} from "../properties/condition.js";
import type {State} from "./controller.js";
import {hasWays} from "./query.js";
import {activeSlots} from "./settings.js";

/** The same analysis, to paste: as a script, as a command, and for Python. */
export function codeOf({data, table, settings, network}: State): Record<"js" | "command" | "python", string> {
  const {shape, weight, blocks} = settings;
  const conditions = activeSlots(settings).map(({condition}) => condition);
  const sets = network.sets.map(({name}) => name);
  const reading = "file" in data ? Object.entries(data.reading).filter(([, value]) => value !== undefined) : [];
  const modes = Object.entries(shape.modes);
  // The file's own modes hold unless others are given.
  const hasModes = modes.length > 0 || Object.keys(table.modes).length > 0;
  const options = [["ways", shape.ways], ...(hasModes ? [["modes", shape.modes]] : []), ...reading] as [
    string,
    unknown
  ][];

  const js = [
    ...("file" in data
      ? [
          `import * as mw from "multiway-cores";\n`,
          `let links = await mw.load(${literal(data.name)}, ${literal(Object.fromEntries(options))});`
        ]
      : [
          `let links = ${hasWays(table, shape) ? "net" : `mw.transform(net, (rows) => rows, ${literal({ways: shape.ways, modes: shape.modes})})`};`
        ]),
    ...(shape.filters.length > 0 ? [`links = mw.filterLinks(links, ${literal(shape.filters)});`] : []),
    ...(shape.isDistinct ? ["links = mw.distinct(links);"] : []),
    blocks.length > 0
      ? `const found = mw.densest(links, ${literal({weight, count: blocks.length})}).at(-1);`
      : `const found = mw.core(links, ${conditionsCode(conditions, sets)});`,
    `await mw.save(found, "core.csv");`
  ];

  const flags = [
    ["--ways", shape.ways.map(nameText).join(",")],
    ...modes.map(([mode, ways]) => ["--mode", `${mode}=${ways.map(nameText).join(",")}`]),
    ...(hasModes && modes.length === 0 ? [["--no-mode"]] : []),
    ...reading.flatMap(([name, value]) => flagsOf(name, value)),
    ...shape.filters.map((test) => ["--filter", test]),
    ...(shape.isDistinct ? [["--distinct"]] : []),
    ...(blocks.length > 0
      ? [weight === null ? ["--unweighted"] : ["--weight", weight], ["--block", String(blocks.length)]]
      : conditions.length > 0
        ? conditions.map((condition) => ["--where", conditionText(condition)])
        : [["--min", "0"]]),
    ["--out", "core.csv"]
  ];
  const file = "file" in data ? data.name.replace(/^-/, "./-") : "net.arrow";
  const command = [["multiway", blocks.length > 0 ? "densest" : "core", file], ...flags]
    .map((words) => words.map(shellWord).join(" "))
    .join(" \\\n  ");

  const keywords = [
    `ways=${literal(shape.ways, "python")}`,
    ...(modes.length > 0 ? [`modes=${literal(shape.modes, "python")}`] : []),
    ...(shape.filters.length > 0 ? [`filter=${literal(shape.filters, "python")}`] : []),
    ...(shape.isDistinct ? ["distinct=True"] : [])
  ].join(", ");
  const python =
    blocks.length > 0
      ? `mw.densest(frame, ${keywords}, weight=${literal(weight, "python")}, count=${blocks.length})[-1]`
      : `mw.core(frame, ${conditionsCode(conditions, sets, "python")}, ${keywords})`;
  return {
    js: js.join("\n"),
    command: !conditions.every(isBuiltIn)
      ? "# A function of your own cannot be a flag."
      : "file" in data
        ? command
        : `# After mw.save(net, "net.arrow"):\n${command}`,
    python: `import multiway_cores as mw\n\nfound = ${python}\nfound.rows`
  };
}

function literal(value: unknown, language: Language = "js"): string {
  if (Array.isArray(value)) return `[${value.map((own) => literal(own, language)).join(", ")}]`;
  if (value === null && language === "python") return "None";
  if (!isRecord(value)) return JSON.stringify(value);
  return `{${Object.entries(value)
    .map(([key, own]) => `${keyCode(key, language)}: ${literal(own, language)}`)
    .join(", ")}}`;
}

/** An option of `load` as flags. */
function flagsOf(name: string, value: unknown): string[][] {
  const flag = `--${name === "format" ? "input-format" : name}`;
  if (typeof value === "boolean") return [[value ? flag : `--no-${name}`]];
  if (isRecord(value)) return Object.entries(value).map((entry) => [flag, entry.join("=")]);
  return [
    [flag, Array.isArray(value) ? (value as string[]).map(nameText).join(",") : String(value).replace(/^\t$/, "tab")]
  ];
}
