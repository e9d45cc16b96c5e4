import type {ColumnTable} from "arquero";
import {checkNames, checkOptions, isRecord, withContext} from "../base/errors.js";
import {RUN_OPTIONS, type RunOptions} from "../base/progress.js";
import {inAnyCase, printable, quote} from "../base/text.js";
import {buildNetwork, NETWORK_OPTIONS, type NetworkOptions} from "../network/build.js";
import {idColumn, type NodesLike, readNodes} from "../network/build-nodes.js";
import {chooseWays, columnMeant, sharedIdNotices, type WayHints, withColumnsMeant} from "../network/choose-ways.js";
import {withLabels} from "../network/labels.js";
import {type Modes, modesAmong, Network} from "../network/network.js";
import type {NodeSet} from "../network/nodes.js";
import {withStep} from "../network/provenance.js";
import {areToldAsTotals} from "../network/subtotals.js";
import {isStackedMatrix, tableNotices} from "../network/table-notices.js";
import {encode} from "../table/column.js";
import {fromFiles} from "../table/origins.js";
import {Source, withSpellings} from "../table/source.js";
import {isNumeric} from "../table/text-ids.js";
import {arrowTableOf} from "../table/to-arrow.js";
import {TEXT_OPTIONS, type TextOptions} from "./contents.js";
import type {Loadable} from "./input/open.js";
import type {LoadFormat} from "./load-formats.js";
import {lookalikeWarnings} from "./lookalikes.js";
import {matrixWarnings} from "./matrix.js";
import {guessIdColumn} from "./node-ids.js";
import {baseName, read, type Reading} from "./read.js";
import {listWarnings} from "./split.js";
import {loadStep} from "./steps.js";
import {amongWays, dialectOf, linksOf, type Names, namesOf, withTextIds} from "./way-names.js";

/** Options of `load`. */
export interface LoadOptions extends Omit<NetworkOptions, "ways" | "nodes">, TextOptions, RunOptions {
  /** The columns that hold the links' ends. The default is the file's own ways, if its format has them. */
  ways?: readonly string[];
  /** Whether to guess the ways and a mode as the command does, where nothing gives them. `warnings` then says which. */
  guess?: boolean;
  /** Node tables by way or mode, or the files that hold them. */
  nodes?: {readonly [way: string]: NodesLike | Loadable};
  /** The default is to go by the first bytes and the extension. */
  format?: LoadFormat;
}

const READ_OPTIONS = [...RUN_OPTIONS, "format", ...TEXT_OPTIONS];

/**
 * Reads a network from a file, a folder, a URL or bytes; or from several, as one table.
 *
 * @example
 * const file = new Blob(["user,item\nann,7\nbob,7\n"]);
 * const net = await mw.load(file, {ways: ["user", "item"]});
 * net.nodes("item").array("id"); // → ["7"]
 */
export async function load(source: Loadable | readonly Loadable[], options: LoadOptions = {}): Promise<Network> {
  const net = await networkFrom(await readLinks(source, options), options);
  // A program that names its ways may well mean its zeros, unless it has a row for every cell.
  const notices = tableNotices(net, options.guess || isStackedMatrix(net) ? [] : null);
  return new Network({...net, warnings: [...net.warnings, ...notices]});
}

/**
 * Reads a file as a plain table, to look at before choosing its ways. Numbers are numbers in every column, whereas
 * `load` keeps IDs as text. A table has no place for warnings, so they go to `console.warn`.
 *
 * @example
 * const file = new Blob(["user,item\nann,7\nbob,7\n"]);
 * (await mw.loadTable(file)).objects(); // → [{user: "ann", item: 7}, {user: "bob", item: 7}]
 */
export async function loadTable(
  source: Loadable | readonly Loadable[],
  options: Omit<LoadOptions, keyof NetworkOptions> = {}
): Promise<ColumnTable> {
  checkOptions(options, READ_OPTIONS);
  const {name, files, table, ways, warnings} = await read(source, {...options, expected: [], idColumns: () => []});
  for (const warning of [...warnings, ...(ways ? [] : matrixWarnings(table))])
    console.warn(printable(`${name}: ${warning}`));
  return fromFiles(withSpellings(arrowTableOf(table.columns), table.columns), files);
}

/** The first half of `load`. `named` are the ways that a question speaks of, which count if the options give none. */
export function readLinks(
  source: Loadable | readonly Loadable[],
  options: LoadOptions,
  named: readonly string[] = []
): Promise<Reading> {
  checkOptions(options, [...NETWORK_OPTIONS, "guess", ...READ_OPTIONS]);
  const expected = options.ways ? checkNames("ways", options.ways) : named;
  // As a number, the month 2024.10 would become 2024.1.
  const spelt = Object.entries(options.dates ?? {}).flatMap(([column, format]) =>
    String(format).includes("%") ? column : []
  );
  return read(source, {...options, expected, idColumns: (names) => columnsAmong([...expected, ...spelt], names)});
}

function columnsAmong(ways: readonly string[], names: readonly string[]): string[] {
  return ways.flatMap((way) => inAnyCase(columnMeant(way, names), names) ?? []);
}

/** The second half of `load`. One reading serves for any ways among its columns. */
export async function networkFrom(reading: Reading, asked: LoadOptions, hints: WayHints = {}): Promise<Network> {
  const names = [...reading.table.columns.keys()];
  const options = reading.ways ? asked : withColumnsMeant(asked, names);
  const choice =
    reading.ways || !options.guess
      ? {ways: options.ways ?? reading.ways ?? [], modes: reading.modes ?? {}, notices: []}
      : chooseWays(reading.table, {...options, ...hints});
  const {ways, notices} = choice;
  const isGuess = notices.length > 0;
  const modes = options.modes ? amongWays(options.modes, ways) : modesAmong(ways, choice.modes);
  const table = reading.ways ? reading.table : withTextIds(reading, columnsAmong(ways, names), isGuess ? modes : null);
  // Whoever names an outcome, or two of a table's columns, knows what it is.
  const hasOutcome = hints.outcome !== undefined;
  const isKnown = hasOutcome || (!isGuess && ways.length > 1 && columnsAmong(ways, names).length === ways.length);
  const shape = reading.ways || isKnown ? [] : matrixWarnings(reading.table, isGuess);
  const own = (reading.nodes ?? []).filter(([way]) => ways.includes(way));
  const given = await nodeTables(options, modes, table);
  const readings = [reading, ...given.flatMap((table) => table.reading ?? [])];
  return withContext(reading.name, () => {
    const renamed = namesOf(reading, ways, shape);
    const net = buildNetwork(linksOf(table, renamed), {
      ways,
      modes,
      nodes: [...own, ...given.map(({way, set}) => [way, set] as const)],
      zone: options.zone,
      dates: options.dates,
      missing: options.missing ?? (hasOutcome || own.some(([, set]) => set.ids.includes(null)) ? "keep" : undefined),
      info: {...(reading.info ?? (reading.name.includes(".") && {title: baseName(reading.name)})), ...options.info},
      provenance: {
        files: readings.flatMap(({files}) => files),
        anyCase: readings.some((one) => !one.ways),
        mwnets: reading.mwnets,
        decimal: reading.decimal,
        dialect: reading.dialect && dialectOf(reading.dialect, renamed),
        trace: withStep({trace: reading.trace}, loadStep(reading.name, {...options, ways, modes})).trace
      }
    });
    const shared = (): string[] => (isGuess || hasOutcome || options.modes ? [] : sharedIdNotices(net.sets, names));
    const typed = reading.ways
      ? []
      : [...shape, ...shared(), ...net.sets.flatMap(lookalikeWarnings), ...listsIn(net, renamed, options)];
    // The notices on the table tell of the same rows, and with a filter that leaves them out.
    const {sums} = reading;
    const repeated = sums && !reading.ways && areToldAsTotals(net, sums.places) ? sums.warning : undefined;
    const noticed = readings
      .flatMap(({name, warnings}, i) => warnings.map((warning) => (i > 0 ? `${name}: ${warning}` : warning)))
      .filter((warning) => warning !== repeated);
    return withLabels(
      new Network({...net, warnings: [...notices, ...noticed, ...net.warnings, ...typed]}),
      options.labels
    );
  });
}

function listsIn(net: Network, renamed: Names, {split = {}}: LoadOptions): string[] {
  return [...renamed].flatMap(([header, way]) => {
    const isSplit = Object.keys(split).some((column) => inAnyCase(column, [header]));
    return isSplit ? [] : listWarnings(way, header, net.nodeSet(way).ids);
  });
}

/** Reads the node tables that are given as files. */
export async function nodeTables(
  {nodes = {}, decimal, encoding, signal}: LoadOptions,
  modes: Modes,
  {columns}: Source
): Promise<{way: string; set: NodeSet | NodesLike; reading?: Reading}[]> {
  if (!isRecord(nodes)) throw new Error(`nodes must be an object of node tables or files by way, not ${quote(nodes)}`);
  return Promise.all(
    Object.entries(nodes).map(async ([way, table]) => {
      const aliases = [way, ...(Object.hasOwn(modes, way) ? modes[way] : [])];
      if (!isLoadable(table)) return {way, set: table};
      const ends = aliases.flatMap((alias) => columns.get(inAnyCase(alias, [...columns.keys()]) ?? alias) ?? []);
      // A text file's IDs stay text, unless the links' file has numbers for them.
      const idColumns = (names: readonly string[]): string[] =>
        ends.length > 0 && ends.every(isNumeric) ? [] : [idColumn(names, aliases) ?? names[0]];
      const reading = await read(table, {decimal, encoding, signal, expected: [], idColumns});
      const isNamed = idColumn([...reading.table.columns.keys()], aliases) !== undefined;
      const ids = isNamed ? [] : ends.flatMap((column) => encode(column).labels);
      const guess = isNamed ? null : guessIdColumn(reading.table, ids);
      const set = withContext(reading.name, () => readNodes(way, guess ? [guess.name] : aliases, reading.table, ends));
      return {way, set, reading: {...reading, warnings: reading.warnings.concat(guess?.warning ?? [])}};
    })
  );
}

function isLoadable(value: NodesLike | Loadable): value is Loadable {
  if (typeof value === "string" || value instanceof URL || value instanceof Uint8Array || value instanceof ArrayBuffer)
    return true;
  const isStream = value instanceof ReadableStream || Symbol.asyncIterator in Object(value);
  return isStream || typeof (value as Blob)?.arrayBuffer === "function";
}
