import {type Call, callCode, callFlags, flagsOf, literal} from "../analyses/calls.js";
import {CORE} from "../analyses/core/analysis.js";
import {DENSEST} from "../analyses/densest/analysis.js";
import {nameText} from "../base/names.js";
import {shellWord} from "../network/wording.js";
import {isBuiltIn} from "../properties/condition.js";
import type {State} from "./controller.js";
import {hasWays, type Shape} from "./query.js";
import {activeSlots, type Settings} from "./settings.js";

/** The same analysis, to paste: as a script, as a command, and for Python. */
export function codeOf({data, table, settings, network}: State): Record<"js" | "command" | "python", string> {
  const {ways, modes, filters, isDistinct} = settings.shape;
  const call = callOf(settings);
  const sets = network.sets.map(({name}) => name);
  const reading = "file" in data ? Object.entries(data.reading).filter(([, value]) => value !== undefined) : [];
  const hasModes = Object.keys(modes).length > 0;
  // The file's own modes hold unless others are given.
  const dropsModes = !hasModes && Object.keys(table.modes).length > 0;
  const options = {ways, ...((hasModes || dropsModes) && {modes}), ...Object.fromEntries(reading)};

  const js = [
    ...("file" in data
      ? [
          `import * as mw from "multiway-cores";\n`,
          `let links = await mw.load(${literal(data.name)}, ${literal(options)});`
        ]
      : [
          `let links = ${hasWays(table, settings.shape) ? "net" : `mw.transform(net, (rows) => rows, ${literal({ways, modes})})`};`
        ]),
    ...(filters.length > 0 ? [`links = mw.filterLinks(links, ${literal(filters)});`] : []),
    ...(isDistinct ? ["links = mw.distinct(links);"] : []),
    `const found = ${callCode(call, "js", {table: "links", sets})};`,
    `await mw.save(found, "core.csv");`
  ];

  const flags = [
    ...flagsOf("ways", ways),
    ...Object.entries(modes).map(([mode, own]) => ["--mode", `${mode}=${own.map(nameText).join(",")}`]),
    ...(dropsModes ? [["--no-mode"]] : []),
    ...reading.flatMap(([name, value]) => flagsOf(name === "format" ? "input-format" : name, value)),
    ...filters.map((test) => ["--filter", test]),
    ...(isDistinct ? [["--distinct"]] : []),
    ...callFlags(call),
    ["--out", "core.csv"]
  ];
  const file = "file" in data ? data.name.replace(/^-/, "./-") : "net.arrow";
  const command = [["multiway", call.analysis.name, file], ...flags]
    .map((words) => words.map(shellWord).join(" "))
    .join(" \\\n  ");

  const more = linkKeywords(settings.shape);
  return {
    js: js.join("\n"),
    command: !(call.options.conditions ?? []).every(isBuiltIn)
      ? "# A function of your own cannot be a flag."
      : "file" in data
        ? command
        : `# After mw.save(net, "net.arrow"):\n${command}`,
    python: `import multiway_cores as mw\n\nfound = ${callCode(call, "python", {table: "frame", sets, more})}\nfound.rows`
  };
}

/** Python's keywords that make the same links. */
export function linkKeywords({ways, modes, filters, isDistinct}: Shape): object {
  return {
    ways,
    ...(Object.keys(modes).length > 0 && {modes}),
    ...(filters.length > 0 && {filter: filters}),
    ...(isDistinct && {distinct: true})
  };
}

/** The call that gives what is selected. */
function callOf(settings: Settings): Call {
  const {weight, blocks} = settings;
  return blocks.length > 0
    ? {analysis: DENSEST, options: {weight}, block: blocks.length}
    : {analysis: CORE, options: {conditions: activeSlots(settings).map(({condition}) => condition)}};
}
