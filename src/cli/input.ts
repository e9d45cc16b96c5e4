import {type Command, Option} from "commander";
import {parseNames} from "../base/names.js";
import {printable, quote} from "../base/text.js";
import {TEXT_OPTIONS, type TextOptions} from "../formats/contents.js";
import {DATASETS} from "../formats/datasets.js";
import {LOAD_FORMATS} from "../formats/load-formats.js";
import type {LoadOptions} from "../formats/load.js";
import {loadNamed} from "../formats/named.node.js";
import type {Explained} from "../network/guess-explaining.js";
import {parseLinkTests} from "../network/link-test.js";
import type {Modes, Network} from "../network/network.js";
import {warningsOnTests} from "../network/passing.js";
import {aloneText} from "../network/repeats.js";
import {parseDates} from "../network/spelling.js";
import {outcomeTableNotices, tableNotices} from "../network/table-notices.js";
import {weightsNamedBy} from "../properties/condition.js";
import {parseBin, waysBeforeBins, withBins} from "../reshape/bin-text.js";
import {distinct} from "../reshape/distinct.js";
import {filterLinks} from "../reshape/filter-links.js";
import {parseLift, withLift} from "../reshape/lift-text.js";
import type {Reading} from "../workbench/query.js";
import {withBar} from "./progress.js";
import {waysIn, type WhereFlags} from "./where.js";

/** The flags that say how to read FILE, and what to ask of it. */
export interface InputFlags extends Pick<LoadOptions, "ways" | "missing" | "zone">, TextOptions, WhereFlags, Explained {
  /** More files, whose rows follow those of FILE. */
  and?: string[];
  /** False drops the file's own. */
  mode?: [string, string][] | false;
  nodes?: [string, string][];
  inputFormat?: LoadOptions["format"];
  label?: [string, string][];
  date?: LoadOptions["dates"];
  bin?: string[];
  /** A column that is the time, and so is not guessed to be a way. */
  time?: string;
  filter?: string[];
  distinct?: boolean;
  lift?: string;
}

export function addInput(command: Command, argument = "<file>"): Command {
  return command
    .argument(argument, `a file, a folder, a URL, - for standard input, or a data set: ${DATASETS.join(", ")}`)
    .allowExcessArguments()
    .hook("preAction", takeMoreFiles)
    .optionsGroup("Reading:")
    .option(
      "--and <file>",
      "read this file too, as more rows; may be repeated. Except in convert, the files may simply be listed",
      (file, earlier: string[] = []) => [...earlier, file]
    )
    .option(
      "--ways <a,b,c>",
      "the columns that are ways, by name, start of a name or number (default: the file's own, else those that the conditions name, else a guess)",
      parseNames
    )
    .option("--mode <name=a,b>", "let ways share one node set; may be repeated", pairs("--mode", "airport=from,to"))
    .option("--no-mode", "let no ways share their nodes, whatever the file says")
    .option(
      "--nodes <way=file>",
      "read node attributes from a second file; may be repeated",
      pairs("--nodes", "NOC=countries.csv")
    )
    .option(
      "--label <way=attribute>",
      "the attribute or column that people see in place of a way's IDs (default: label, name or title); may be repeated",
      pairs("--label", "movieId=title")
    )
    .addOption(
      new Option(
        "--missing <how>",
        "what to do with a link that lacks an end (default: drop; in hotspots, keep)"
      ).choices(["drop", "error", "keep"])
    )
    .addOption(new Option("--input-format <format>", "the file's format (default: detect it)").choices(LOAD_FORMATS))
    .option("--columns <a,b,c>", "name the columns of a file without a header", parseNames)
    .option("--header", "there is a header; --columns renames it")
    .option("--no-header", "there is none; without --columns, they are column1, column2, …")
    .option("--skip <lines>", "pass over this many lines at the top", parseLines)
    .option("--comment <text>", "what a comment line starts with (default: pass over those that are certain)")
    .option("--no-comment", "no line is a comment")
    .option("--quote", "quotes enclose fields (default: unless a file with tabs shows otherwise)")
    .option("--no-quote", "quotes are text like any other")
    .option("--delimiter <text>", "what separates the fields, or tab, or space (default: detect it)", parseSeparator)
    .addOption(new Option("--decimal <mark>", "the decimal mark (default: detect it)").choices([".", ","]))
    .option("--encoding <name>", "such as windows-1250 (default: detect it)")
    .option("--part <name>", "a sheet, an archive's file, a project's network or a JSON key, by name or number")
    .option("--split <column=separator>", "a link for each entry of a column's lists; may be repeated", parseSplit)
    .option(
      "--zone <name>",
      "the zone that tests, bins and periods go by, such as Europe/Berlin, or own (default: UTC)"
    )
    .option(
      "--date <column: how>",
      "how a column spells dates, as in 'when: %d/%m/%y' or 'when: excel'; may be repeated",
      parseDate
    )
    .optionsGroup("Choosing links:")
    .option("--filter <test>", "keep only the links that pass, as in 'rating >= 4'; may be repeated", parseFilter)
    .option(
      "--bin <column: how>",
      "make a way of a column's bins, as in 'date: year', 'price: 10', 'price: quartiles' or 'age: 0,18,65,120'; may be repeated",
      (text, earlier: string[] = []) => (parseBin(text), [...earlier, text])
    )
    .option("--distinct", "count repeated links once, and keep the first of them")
    .option(
      "--lift <a,b within c>",
      "then add a column lift, for only(lift >= 1): that of each link's cell on these ways, or all, within any strata",
      (text) => (parseLift(text), text)
    )
    .optionsGroup("Options:");
}

/** Arguments after FILE are more files, unless the command has its own use for a second. */
function takeMoreFiles(command: Command): void {
  const {args, registeredArguments: declared} = command;
  if (args.length <= declared.length) return;
  if (declared.length > 1)
    throw new Error(`too many arguments: ${command.name()} writes to its second; name more inputs with --and`);
  command.setOptionValue("and", [...args.slice(1), ...(command.opts<InputFlags>().and ?? [])]);
}

function parseSplit(text: string, earlier: InputFlags["split"] = {}): InputFlags["split"] {
  const all = pairs("--split", "genres='|'")(text, Object.entries(earlier));
  return Object.fromEntries(all.map(([column, separator]) => [column, parseSeparator(separator)]));
}

function parseDate(text: string, earlier: InputFlags["date"]): InputFlags["date"] {
  return {...earlier, ...parseDates(text)};
}

function parseSeparator(text: string): string {
  return text === "tab" || text === "\\t" ? "\t" : text === "space" ? " " : text;
}

function parseFilter(text: string, earlier: string[] = []): string[] {
  parseLinkTests(text);
  return [...earlier, text];
}

function parseLines(text: string): number {
  if (!/^\d+$/.test(text)) throw new Error(`--skip needs a number of lines, not ${quote(text)}`);
  return Number(text);
}

/** Parses a flag whose values are KEY=VALUE. */
function pairs(flag: string, example: string): (text: string, earlier?: [string, string][]) => [string, string][] {
  return (text, earlier = []) => {
    const [, key, value] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
    if (!key) throw new Error(`${flag} needs a value such as ${example}, not ${quote(text)}`);
    if (earlier.some(([known]) => known === key.trim())) throw new Error(`${flag} is given twice for ${key}`);
    return [...earlier, [key.trim(), value]];
  };
}

export function modesOf({mode}: InputFlags): Modes | undefined {
  if (mode === false) return {};
  return mode && Object.fromEntries(mode.map(([name, ways]) => [name, parseNames(ways)]));
}

/** The flags that say how the file is written, as options of `load`. */
export function readingOf(flags: InputFlags): Reading {
  return {
    ...Object.fromEntries(TEXT_OPTIONS.map((name) => [name, flags[name]])),
    missing: flags.missing,
    zone: flags.zone,
    dates: flags.date,
    format: flags.inputFormat
  };
}

/** Reads FILE, chooses its links, and prints the warnings. `more` are ways that other flags name. */
export async function readInput(file: string, flags: InputFlags, more: readonly string[] = []): Promise<Network> {
  return chosenLinks(await readNetwork(file, flags, more), flags);
}

/** All the links of FILE. */
export async function readNetwork(file: string, flags: InputFlags, more: readonly string[] = []): Promise<Network> {
  const shape = {
    ways: flags.ways && waysBeforeBins(flags.ways, flags.bin),
    modes: modesOf(flags),
    nodes: Object.fromEntries(flags.nodes ?? []),
    labels: flags.label && Object.fromEntries(flags.label)
  };
  const files = [file, ...(flags.and ?? [])];
  const named = waysBeforeBins(waysIn(flags, shape.modes ?? {}, more), flags.bin);
  const input = files.includes("-") ? process.stdin : undefined;
  const {time, outcome, baseline, ordered} = flags;
  const net = await withBar((onProgress) =>
    loadNamed(files, {...shape, ...readingOf(flags), onProgress}, {named, time, outcome, baseline, ordered, input})
  );
  net.warnings.forEach(warn);
  return net;
}

/** The network with the ways of --bin. */
export function binned(net: Network, {bin}: InputFlags): Network {
  const result = withBins(net, bin);
  result.warnings.slice(net.warnings.length).forEach(warn);
  return result;
}

/** The links that --filter and --distinct leave. Repeats are told by the bins too. */
export function chosenLinks(net: Network, flags: InputFlags & {weight?: unknown}): Network {
  const {filter, distinct: isDistinct, where = [], weight = []} = flags;
  const filtered = filter ? filterLinks(net, filter) : net;
  filtered.warnings.slice(net.warnings.length).forEach(warn);
  const passing = binned(filtered, flags);
  const chosen = withLift(isDistinct ? distinct(passing) : passing, flags.lift);
  for (const {only} of where) if (only && typeof only !== "function") warningsOnTests(chosen, only).forEach(warn);
  if (filter && passing.linkCount === 0) warn(`no link passes ${filter.join(" and ")}`);
  if (isDistinct && passing.ways.length === 1) warn(`${aloneText(net)}; name all the ways with --ways`);
  const weighed = [...weightsNamedBy(where), ...[weight].flat().map(String)];
  (flags.outcome === undefined ? tableNotices(passing, weighed) : outcomeTableNotices(passing)).forEach(warn);
  return chosen;
}

export function warn(message: string): void {
  process.stderr.write(`warning: ${printable(message)}\n`);
}
