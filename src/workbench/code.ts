import {analysisNamed} from "../analyses/all.js";
import {type ShownCall, callCode, callFlags, chanceCode} from "../analyses/calls.js";
import {Code, flagsOf, literal, shellWord} from "../base/spelling.js";
import {groupWays} from "../network/build.js";
import {isBuiltIn} from "../properties/condition.js";
import {parseBin} from "../reshape/bin-text.js";
import {parseLift} from "../reshape/lift-text.js";
import {CORE} from "../search/core.js";
import type {State} from "./controller.js";
import {type Frames, fromOwnTable, inUse, loadingOf, type Shape, type Source} from "./query.js";
import {activeSlots, type Settings} from "./settings.js";
import {fileName, rowsName} from "./words.js";

/** What a view asks, with its `shape` if it makes its network in another way than the side of the page says. */
export interface ViewCall extends ShownCall {
  readonly shape?: Shape;
}

/** The files that the code reads. `isCopy` says that they are none of the user's, but the page's own table, once it is saved. */
export function sourceOf({data, settings}: State): Source & {readonly isCopy?: boolean} {
  if ("file" in data) return {files: [data.path ?? data.name], reading: data.reading};
  return ifSameRows(data.source, settings) ?? {files: [fileName(data, "table.arrow")], isCopy: true};
}

/** The data frames that the code for Python takes in place of any file. */
export function framesOf({data, settings}: State): Frames | undefined {
  return "file" in data ? undefined : ifSameRows(data.frames, settings);
}

function ifSameRows<T extends Source | Frames>(origin: T | undefined, {shape}: Settings): T | undefined {
  const {ways} = loadingOf(shape);
  return (origin?.neededWays ?? []).every((way) => ways.includes(way)) ? origin : undefined;
}

/** The same analysis, to paste: as a script, as a command, and for Python. Each prints its result, and saves a selection's rows. */
export function codeOf(
  state: State,
  call: ViewCall = callOf(state.settings)
): Record<"js" | "command" | "python", string> {
  const source = sourceOf(state);
  const shape = fromOwnTable(state.data, call.shape ?? state.settings.shape);
  const {filters, bins, isDistinct, lift} = shape;
  const loading = loadOptions(shape, state, source);
  const files = source.files.length === 1 ? source.files[0] : source.files;
  const sets = [...groupWays(shape.ways, shape.modes).keys()];
  const out =
    call.chance || call.analysis.name === "timeline"
      ? undefined
      : rowsName(state.data, state.settings, state.answer.linkCount, "csv");
  const printed = (language: "js" | "python"): string => (call.chance ? chanceCode(call.chance, language) : "found");

  const js = [
    `import * as mw from "multiway-cores";\n`,
    `let links = await mw.${source.isDataset ? "dataset" : "load"}(${literal(files)}, ${literal(loading)});`,
    filters.length > 0 && `links = mw.filterLinks(links, ${literal(filters)});`,
    ...bins.map(parseBin).map(({column, ...cut}) => `links = mw.bin(links, ${literal(column)}, ${literal(cut)});`),
    // Where all ways are bins, the binned columns were loaded as ways, and must now stop being ways.
    shape.ways.length === bins.length && `links = mw.transform(links, (rows) => rows, ${literal({ways: shape.ways})});`,
    isDistinct && "links = mw.distinct(links);",
    lift && `links = mw.addLift(links, ${literal(parseLift(lift))});`,
    `const found = ${callCode(call, "js", {table: "links", sets})};`,
    `console.log(String(${printed("js")}));`,
    out && `await mw.save(found, ${literal(out)});`
  ];
  const command = [
    ["multiway", call.analysis.name, ...source.files.map((file) => file.replace(/^-/, "./-"))],
    ...Object.entries(loading).flatMap(([name, value]) => flagsOf(name, value)),
    ...filters.map((test) => ["--filter", test]),
    ...bins.map((text) => ["--bin", text]),
    ...(isDistinct ? [["--distinct"]] : []),
    ...flagsOf("lift", lift),
    ...callFlags(call),
    ...flagsOf("out", out)
  ];
  const frames = framesOf(state);
  const keywords = {...(frames ? frameOptions(shape, state, frames) : loading), ...reshapingOf(shape)};
  const python = [
    "import multiway_cores as mw\n",
    source.isCopy && !frames && "# Save this file from the Code tab first, or put a data frame in its place.",
    `found = ${callCode(call, "python", {table: frames?.variable ?? literal(files), sets, more: keywords})}`,
    `print(${printed("python")})`,
    // Whoever gave a frame wants one back, and each library saves its frames in another way.
    out && (frames ? "found.rows" : `found.rows.to_csv(${literal(out)}, index=False)`)
  ];
  const onlyInJs =
    !(call.options.conditions ?? []).every(isBuiltIn) && "# A function of your own works only in JavaScript.";
  return {
    js: js.filter(Boolean).join("\n"),
    command: onlyInJs || command.map((words) => words.map(shellWord).join(" ")).join(" \\\n  "),
    python: onlyInJs || python.filter(Boolean).join("\n")
  };
}

/** The options of `load`: what was chosen on screen, over what the source was first read with. */
function loadOptions(
  shape: Shape,
  {table}: State,
  source: Pick<Source, "labels" | "reading"> & {readonly nodes?: {readonly [way: string]: string | Code}}
): object {
  const {ways, modes, nodes, labels, missing} = loadingOf(shape);
  const added = Object.entries(nodes).map(([way, {name}]) => [way, name]);
  const kept = Object.entries(inUse(source.labels ?? {}, {ways, modes})).filter(([way]) => !Object.hasOwn(nodes, way));
  return {
    ways,
    // A file's own modes would hold, unless an empty object says that there are none.
    ...(Object.keys({...modes, ...table.modes}).length > 0 && {modes}),
    ...unlessEmpty({
      nodes: {...inUse(source.nodes ?? {}, {ways, modes}), ...Object.fromEntries(added)},
      labels: {...Object.fromEntries(kept), ...labels}
    }),
    ...Object.fromEntries(Object.entries(source.reading ?? {}).filter(([, value]) => value !== undefined)),
    ...(missing && {missing})
  };
}

/** The same for data frames, where a table of nodes may be a variable too. */
function frameOptions(shape: Shape, state: State, frames: Frames): object {
  const variables = Object.entries(frames.nodeVariables).map(([way, name]) => [way, new Code(name)] as const);
  return loadOptions(shape, state, {...frames, nodes: {...frames.nodes, ...Object.fromEntries(variables)}});
}

/** Python's keywords for what is done to the links after they are loaded. */
function reshapingOf({filters, bins, isDistinct, lift}: Shape): object {
  return {...unlessEmpty({filter: filters, bin: bins}), ...(isDistinct && {distinct: true}), ...(lift && {lift})};
}

/** The keywords that make the same links in a notebook's kernel, which never sees a file of nodes that was added on screen. */
export function linkKeywords(shape: Shape): object {
  const {ways, modes, nodes, labels: all, missing} = loadingOf(shape);
  const labels = Object.fromEntries(Object.entries(all).filter(([way]) => !Object.hasOwn(nodes, way)));
  return {ways, ...unlessEmpty({modes, labels}), ...reshapingOf(shape), ...(missing && {missing})};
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
