import {analysisNamed} from "../analyses/all.js";
import {type ShownCall, callCode, callFlags, chanceCode} from "../analyses/calls.js";
import {flagsOf, literal, shellWord} from "../base/spelling.js";
import {isBuiltIn} from "../properties/condition.js";
import {parseBin} from "../reshape/bin-text.js";
import {CORE} from "../search/core.js";
import type {State} from "./controller.js";
import {fromOwnTable, hasWays, loadingOf, type Shape} from "./query.js";
import {activeSlots, type Settings} from "./settings.js";

/** The same analysis, to paste: as a script, as a command, and for Python. A selection is saved, and anything else printed. */
export function codeOf(
  {data, table, settings, network}: State,
  call: ShownCall = callOf(settings)
): Record<"js" | "command" | "python", string> {
  const shape = fromOwnTable(data, settings.shape);
  const isFile = data.reading !== undefined;
  const {filters, bins, isDistinct} = shape;
  const {ways, modes, nodes: files, labels} = loadingOf(shape);
  const nodes = Object.fromEntries(Object.entries(files).map(([way, {name}]) => [way, name]));
  const isPrinted = call.chance !== undefined || call.analysis.name === "timeline";
  const printed = (language: "js" | "python"): string => (call.chance ? chanceCode(call.chance, language) : "found");
  const sets = network.sets.map(({name}) => name);
  const reading = Object.entries(data.reading ?? {}).filter(([, value]) => value !== undefined);
  const hasModes = Object.keys(modes).length > 0;
  // The file's own modes hold unless others are given.
  const dropsModes = !hasModes && Object.keys(table.modes).length > 0;
  const options = {
    ways,
    ...((hasModes || dropsModes) && {modes}),
    ...unlessEmpty({nodes, labels}),
    ...Object.fromEntries(reading)
  };

  const js = [
    ...(isFile
      ? [
          `import * as mw from "multiway-cores";\n`,
          `let links = await mw.load(${literal(data.name)}, ${literal(options)});`
        ]
      : [
          `let links = ${hasWays(table, {ways, modes}) ? "net" : `mw.transform(net, (rows) => rows, ${literal({ways, modes})})`};`
        ]),
    ...(filters.length > 0 ? [`links = mw.filterLinks(links, ${literal(filters)});`] : []),
    ...bins.map(parseBin).map(({column, ...cut}) => `links = mw.bin(links, ${literal(column)}, ${literal(cut)});`),
    // With only bins for ways, their columns stood in.
    ...(shape.ways.length === bins.length
      ? [`links = mw.transform(links, (rows) => rows, ${literal({ways: shape.ways})});`]
      : []),
    ...(isDistinct ? ["links = mw.distinct(links);"] : []),
    `const found = ${callCode(call, "js", {table: "links", sets})};`,
    isPrinted ? `console.log(String(${printed("js")}));` : `await mw.save(found, "core.csv");`
  ];

  const flags = [
    ...flagsOf("ways", ways),
    ...flagsOf("modes", options.modes),
    ...reading.flatMap(([name, value]) => flagsOf(name, value)),
    ...(isFile ? [...flagsOf("nodes", nodes), ...flagsOf("labels", labels)] : []),
    ...filters.map((test) => ["--filter", test]),
    ...bins.map((text) => ["--bin", text]),
    ...(isDistinct ? [["--distinct"]] : []),
    ...callFlags(call),
    ...(isPrinted ? [] : [["--out", "core.csv"]])
  ];
  const file = isFile ? data.name.replace(/^-/, "./-") : "net.arrow";
  const command = [["multiway", call.analysis.name, file], ...flags]
    .map((words) => words.map(shellWord).join(" "))
    .join(" \\\n  ");

  const more = linkKeywords(shape);
  return {
    js: js.join("\n"),
    command: !(call.options.conditions ?? []).every(isBuiltIn)
      ? "# A function of your own cannot be a flag."
      : isFile
        ? command
        : `# After mw.save(net, "net.arrow"):\n${command}`,
    python: `import multiway_cores as mw\n\nfound = ${callCode(call, "python", {table: "frame", sets, more})}\n${isPrinted ? printed("python") : "found.rows"}`
  };
}

/** Python's keywords that make the same links. It has no file of nodes, and so none of the labels that one gave. */
export function linkKeywords(shape: Shape): object {
  const {ways, modes, nodes, labels: all} = loadingOf(shape);
  const labels = Object.fromEntries(Object.entries(all).filter(([way]) => !Object.hasOwn(nodes, way)));
  return {
    ways,
    ...unlessEmpty({modes, labels, filter: shape.filters, bin: shape.bins}),
    ...(shape.isDistinct && {distinct: true})
  };
}

function unlessEmpty(options: Record<string, object>): object {
  return Object.fromEntries(Object.entries(options).filter(([, own]) => Object.keys(own).length > 0));
}

/** The call that gives what is selected. */
export function callOf(settings: Settings): ShownCall {
  const {blocks} = settings;
  if (blocks.length === 0)
    return {analysis: CORE, options: {conditions: activeSlots(settings).map(({condition}) => condition)}};
  const [{call}] = blocks;
  const analysis = analysisNamed(call.name);
  const chosen = Object.entries(call.options).filter(
    ([name, value]) => name !== "count" && value !== analysis.declared.options[name].default
  );
  return {analysis, options: Object.fromEntries(chosen), block: blocks.length};
}
