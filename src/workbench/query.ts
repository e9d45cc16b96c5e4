import type {RunOptions} from "../base/progress.js";
import {formatNumber} from "../base/text.js";
import type {LoadOptions} from "../formats/load.js";
import type {Spot} from "../hotspots/find.js";
import {Hotspot} from "../hotspots/hotspot.js";
import {type OutcomeOptions, outcomeOf} from "../hotspots/outcome.js";
import {settingOf} from "../hotspots/setting.js";
import type {Guess} from "../network/guess.js";
import type {Labels} from "../network/labels.js";
import type {Modes, Network} from "../network/network.js";
import {type Condition, conditionText, isBuiltIn} from "../properties/condition.js";
import {waysBeforeBins} from "../reshape/bin-text.js";
import {Block, type PlainBlock} from "../search/block.js";

/** What the workbench works on: a file with the options to read it by, or a packed network. */
export type Data = FileData | PackedData;

export interface FileData {
  readonly name: string;
  readonly file: Blob;
  readonly reading: Reading;
  /** What code calls the file, if that is more than its name. */
  readonly path?: string;
  readonly credit?: string;
}

export interface PackedData {
  readonly name: string;
  readonly packed: Uint8Array;
  /** The link tests that its rows passed before they were packed. */
  readonly filters?: readonly string[];
  readonly source?: Source;
  readonly frames?: Frames;
}

/** Where a table came from Python's data frames: the variables that hold them, and how they were read. */
export interface Frames extends Pick<Source, "reading" | "nodes" | "labels" | "neededWays"> {
  readonly variable: string;
  /** By way or mode, beside the `nodes` that came from files. */
  readonly nodeVariables: {readonly [way: string]: string};
}

/** The files or the data set that a table came from, as code would name and read them. */
export interface Source {
  readonly files: readonly string[];
  readonly isDataset?: boolean;
  readonly reading?: Reading;
  /** The files of node tables, by way or mode. */
  readonly nodes?: {readonly [way: string]: string};
  readonly labels?: Labels;
  /** Rows that lacked an end were left out of the packed table, so the files give the same rows only with these ways. */
  readonly neededWays?: readonly string[];
}

/** A shape with all the filters that lead to it from the user's own table, which code for that table must apply. */
export function fromOwnTable(data: Data | undefined, shape: Shape): Shape {
  return data && "filters" in data && data.filters ? {...shape, filters: [...data.filters, ...shape.filters]} : shape;
}

/** The options of `load` that say how a file is written. */
export type Reading = Omit<LoadOptions, "ways" | "modes" | "nodes" | "labels" | "info" | keyof RunOptions>;

/** How the data becomes a network. */
export interface Shape {
  /** Those that `bins` make come last. */
  readonly ways: readonly string[];
  readonly modes: Modes;
  /** Such as "date: year". */
  readonly bins: readonly string[];
  /** These and `labels` go by the name of a way or mode. Those of one that is not chosen wait until it is again. */
  readonly nodes: {readonly [way: string]: File};
  readonly labels: Labels;
  /** Link tests. */
  readonly filters: readonly string[];
  readonly isDistinct: boolean;
  /** Such as "all within year". It adds the column `lift`. */
  readonly lift?: string;
  /** Once an outcome is picked, a row that lacks an end stays, whatever the reading says. */
  readonly missing?: "keep";
}

/** The part of a shape that `load` takes. */
export type Loading = Pick<Shape, "ways" | "modes" | "nodes" | "labels" | "missing">;

export function loadingOf({ways: all, modes, bins, nodes, labels, missing}: Shape): Loading {
  const ways = waysBeforeBins(all, bins);
  return {
    ways,
    modes,
    nodes: inUse(nodes, {ways, modes}),
    labels: inUse(labels, {ways, modes}),
    ...(missing && {missing})
  };
}

/** The entries of the ways and modes that are chosen. */
export function inUse<T>(byWay: Record<string, T>, {ways, modes}: Guess): Record<string, T> {
  return Object.fromEntries(Object.entries(byWay).filter(([way]) => ways.includes(way) || Object.hasOwn(modes, way)));
}

/** Text that is the same for equal choices. */
export function keyOf(choices: object): string {
  return JSON.stringify(choices, (_, value: unknown) =>
    value instanceof File ? [value.name, value.size, value.lastModified] : value
  );
}

/** What a view or a download is of. */
export interface Query {
  /** Null takes the data as it is. */
  readonly shape: Shape | null;
  /** As text. Only an engine in the page gets objects, which hold the user's own functions. */
  readonly conditions: readonly (Condition | string)[];
  readonly weight: string | null;
  /** The blocks of one search, up to the selected one. Without any, the core is selected. */
  readonly blocks: readonly SelectedBlock[];
}

/** A hotspot needs its rule too, to be made again. */
export interface SelectedBlock extends PlainBlock {
  readonly spot?: Pick<Spot, "clauses" | "cost">;
}

export function sendable(conditions: readonly Condition[]): Query["conditions"] {
  return conditions.map((condition) => (isBuiltIn(condition) ? conditionText(condition) : condition));
}

/** The most that a page takes. */
export const MOST = {rows: 10_000_000, bytes: 1e9};

export function checkSize(what: keyof typeof MOST, count: number): void {
  if (count <= MOST[what]) return;
  throw new Error(
    `the workbench takes at most ${formatNumber(MOST[what])} ${what}, and this has ${formatNumber(count)}; first cut it down with "multiway core FILE --keep 10% --out smaller.csv"`
  );
}

/** The last of these blocks. */
export function blockOf(net: Network, {blocks, weight}: Pick<Query, "blocks" | "weight">): Block {
  const options = blocks[0].spot && (blocks[0].call.options as unknown as OutcomeOptions);
  const outcome = options && outcomeOf(net, options);
  const sets = options ? settingOf(net, options).sets : [...net.sets.keys()];
  return blocks
    .reduce<Block[]>(
      (earlier, {links, spot, ...origin}) => [
        ...earlier,
        spot
          ? new Hotspot(net, links, {...origin, sets, earlier}, outcome!, spot)
          : new Block(net, links, {...origin, sets, weight, earlier})
      ],
      []
    )
    .at(-1)!;
}

/** Whether two have the same ways and modes. */
export function hasWays(a: Guess, b: Guess): boolean {
  return JSON.stringify([a.ways, a.modes]) === JSON.stringify([b.ways, b.modes]);
}

/** The number of a way's node set. */
export function setOf(way: string, {modes}: Shape, {sets}: {readonly sets: readonly {name: string}[]}): number {
  const mode = Object.keys(modes).find((name) => modes[name].includes(way));
  return sets.findIndex(({name}) => name === (mode ?? way));
}
