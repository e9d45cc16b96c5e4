import {advice} from "../base/advice.js";
import {flagged} from "../base/arrays.js";
import {checkChoice, checkNames, checkOptions, isRecord} from "../base/errors.js";
import {counted, quote} from "../base/text.js";
import {type Column, isCoded, isFull, takeAll, withoutBigints} from "../table/column.js";
import {filesOf} from "../table/origins.js";
import {Source, type TableLike, toSource} from "../table/source.js";
import {type NodesLike, numberEnds, readNodes, uniteNodes} from "./build-nodes.js";
import type {ColumnOf, Known} from "./known.js";
import {withLabels} from "./labels.js";
import {withEntries} from "./lists.js";
import {type Info, type Modes, Network} from "./network.js";
import type {NodeSet} from "./nodes.js";
import type {Provenance, TimeOptions} from "./provenance.js";
import {checkedTimeOptions} from "./spelling.js";

/** How `network` reads a table. */
export interface NetworkOptions<Way extends string = string, Mode extends string = string> extends TimeOptions {
  /** The columns that hold the links' ends; an array gives a link for each entry. Other columns stay on the links, as weights or as they are. */
  ways: readonly Way[];
  /** Ways that share one node set: `{airport: ["from", "to"]}`. */
  modes?: {readonly [mode in Mode]: readonly string[]};
  /** Node tables by way or mode. They give attributes, the nodes' order, and nodes without links. */
  nodes?: {readonly [way: string]: NodesLike};
  /**
   * What people see in place of IDs, by way or mode: `{movieId: "title"}` names an attribute or a column of the links, and
   * "id" shows the IDs. The default is the attribute `label`, `name` or `title`.
   */
  labels?: {readonly [way: string]: string};
  /**
   * What to do with a link that lacks an end: leave it out with a warning (the default), fail, or link to a node null.
   */
  missing?: "drop" | "error" | "keep";
  /** A title, credit and the like, which saved files carry. */
  info?: Info;
}

export const NETWORK_OPTIONS = ["ways", "modes", "nodes", "labels", "missing", "zone", "dates", "info"] as const;

/**
 * Makes a network of a table: each row is a link, and each of `ways` names a column of its ends.
 *
 * @example
 * const links = [{user: "ann", item: "tea"}, {user: "bob", item: "tea"}];
 * mw.network(links, {ways: ["user", "item"]}).nodes("user").array("id"); // → ["ann", "bob"]
 */
export function network<Way extends string, Mode extends string = never, Row extends object = object>(
  links: TableLike | Iterable<Row>,
  options: NetworkOptions<Way, Mode> & {ways: readonly Known<ColumnOf<Row>, Way>[]}
): Network<NoInfer<Way | Mode>> {
  checkOptions(options, NETWORK_OPTIONS);
  const {nodes = {}, labels, ...rest} = options;
  if (!isRecord(nodes)) throw new Error(`nodes must be an object of node tables by way, not ${quote(nodes)}`);
  const source = toSource(links, "the links");
  const provenance = {files: filesOf(links)};
  return withLabels(buildNetwork(source, {...rest, nodes: Object.entries(nodes), provenance}), labels);
}

/** As NetworkOptions, but a way may have several node tables, and those may be read already. */
export interface BuildOptions extends Omit<NetworkOptions, "nodes" | "labels"> {
  nodes?: readonly (readonly [string, NodesLike | Source | NodeSet])[];
  provenance?: Provenance;
}

export function buildNetwork(source: Source, options: BuildOptions): Network {
  const {modes = {}, nodes = [], missing = "drop", info, provenance} = options;
  const ways = checkNames("ways", options.ways);
  if (ways.length === 0) throw new Error("a network needs at least one way");
  const waysBySet = groupWays(ways, modes);
  for (const [name] of nodes) checkChoice("way", name, [...ways, ...Object.keys(modes)], "in nodes");
  const entries = withEntries(withWays(source, ways), ways);
  const links = withEnds(entries, ways, checkChoice("missing option", missing, ["drop", "error", "keep"]));

  const columns = new Map(
    [...links.columns].map(([name, column]) => [name, ways.includes(name) ? column : withoutBigints(column)])
  );
  const warnings = [...links.warnings];
  const sets = [...waysBySet].map(([name, own]) => {
    const aliases = [name, ...own];
    const named = new Map(own.map((way) => [way, columns.get(way)!]));
    const tables = nodes
      .filter(([key]) => aliases.includes(key))
      .map(([key, table]) => readNodes(key, aliases, table, [...named.values()]));
    const given = tables.length ? uniteNodes(name, tables) : null;
    const {set, ends} = numberEnds(name, named, links, given, (message) => warnings.push(message));
    own.forEach((way, i) => columns.set(way, {codes: ends[i], labels: set.ids, declared: named.get(way)!.declared}));
    return set;
  });
  return new Network({
    ways,
    modes,
    sets,
    columns,
    warnings,
    place: links.place,
    info,
    provenance: {
      ...provenance,
      ...checkedTimeOptions(options, [...columns.keys()]),
      missing,
      dropped: entries.length - links.length
    }
  });
}

/** The ways of each node set, by the set's name. */
export function groupWays(ways: readonly string[], modes: Modes): Map<string, readonly string[]> {
  if (!isRecord(modes))
    throw new Error(`modes must be an object such as {airport: ["from", "to"]}, not ${quote(modes)}`);
  const modeOf = new Map<string, string>();
  for (const [mode, shared] of Object.entries(modes)) {
    if (ways.includes(mode)) throw new Error(`mode ${quote(mode)} has the name of a way; give it another`);
    if (checkNames(`mode ${quote(mode)}`, shared).length === 0) throw new Error(`mode ${quote(mode)} has no ways`);
    for (const way of shared) {
      checkChoice("way", way, ways, `in mode ${quote(mode)}`);
      if (modeOf.has(way)) throw new Error(`way ${quote(way)} is in two modes, ${modeOf.get(way)} and ${mode}`);
      modeOf.set(way, mode);
    }
  }
  const groups = new Map<string, readonly string[]>();
  for (const way of ways) {
    const name = modeOf.get(way) ?? way;
    groups.set(name, [...(groups.get(name) ?? []), way]);
  }
  return groups;
}

/** An empty array of rows has no columns to check, so it gets the ways. */
function withWays(source: Source, ways: readonly string[]): Source {
  if (source.length === 0 && source.columns.size === 0) {
    return new Source(new Map(ways.map((way) => [way, {values: new Int32Array()}])), 0);
  }
  for (const way of ways) checkChoice("column", way, [...source.columns.keys()], "in ways");
  return source;
}

function withEnds(source: Source, ways: readonly string[], missing: "drop" | "error" | "keep"): Source {
  if (missing === "keep") return source;
  const lacking = new Uint8Array(source.length);
  let first: {row: number; way: string} | undefined;
  for (const way of ways) {
    const row = flagMissing(source.columns.get(way)!, lacking);
    if (row >= 0 && (!first || row < first.row)) first = {row, way};
  }
  if (!first) return source;
  const where = `column ${quote(first.way)}, ${source.place(first.row)}`;
  if (missing === "error")
    throw new Error(
      `${where}: the link's end is missing; use ${advice("missing", "drop")} or ${advice("missing", "keep")} to go on`
    );
  const rows = flagged(lacking, 0);
  const warning = `left out ${counted(source.length - rows.length, "link")} with a missing end (first in ${where})`;
  return new Source(takeAll(source.columns, rows), rows.length, [...source.warnings, warning], (row) =>
    source.place(rows[row])
  );
}

/** Flags the rows without a value, and returns the first of them, or -1. */
function flagMissing(column: Column, flags: Uint8Array): number {
  if (isCoded(column) ? isFull(column.codes) : column.values instanceof Int32Array) return -1;
  const [buffer, least] = isCoded(column) ? [column.codes, 0] : [column.values, -Infinity];
  let first = -1;
  for (let row = flags.length - 1; row >= 0; row--) if (!(buffer[row] >= least)) flags[(first = row)] = 1;
  return first;
}
