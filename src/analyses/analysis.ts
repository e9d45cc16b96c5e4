// An analysis is described once, in these terms. The subcommand, Python's server, the workbench's engine and the code that
// the workbench copies all read the description, so none of them has options or wording of its own.
import type {ColumnTable} from "arquero";
import type {RunOptions} from "../base/progress.js";
import type {Savable} from "../formats/encode.js";
import type {Network} from "../network/network.js";
import type {Chart} from "../plot/chart.js";
import type * as charts from "../plot/charts.js";
import type {spread} from "./chance/spread.node.js";
import type {Described} from "./options.js";

export type Warn = (message: string) => void;

/** What a host gives to a run. */
export interface Context extends RunOptions {
  readonly warn: Warn;
  /** Where the host has threads, makes the shuffles of a test against chance on them. */
  readonly spread?: typeof spread;
}

/** A question that every host can ask of a network. */
export interface Analysis<Options = Record<string, unknown>, Result = unknown> {
  /** The name of the subcommand, and of the function in JavaScript and Python. */
  readonly name: string;
  /** What it does, as a phrase. */
  readonly help: string;
  /** Whole command lines. */
  readonly examples: readonly string[];
  readonly options: Described<Options>;
  /** The node sets on which conditions that are given as a number, or left out, fall. The default is all. */
  setsOf?(net: Network, options: Options): readonly {readonly name: string}[];
  /** Computes the result. The host has filled in the defaults of the options. */
  run(net: Network, options: Options, context: Context): Result | Promise<Result>;
  readonly report: Report<Result>;
}

/** How a kind of result is shown. Analyses with the same kind of result share one. */
export interface Report<Result, Choices = Record<string, unknown>> {
  /** What `--out` writes, as its help. */
  readonly saves: string;
  /** The command's flags that choose what to print. */
  readonly choices?: Described<Choices>;
  /** What the command prints and saves. */
  output(result: Result, choices: Choices, request: Request): Output;
  /** Plain data for Python, with links and nodes by their numbers in the network, and tables as `columnsOf` gives them. */
  data(result: Result): object;
  /** Plain data that a worker computes, for a view of the workbench to draw. */
  model?(result: Result): unknown;
  /** Its usual chart, with the user's options. The host loads the charts, so that a run without one never waits for Plot. */
  chart(result: Result, library: typeof charts, options?: object): Chart;
}

export const FORMATS = ["table", "csv", "json"] as const;

export type Format = (typeof FORMATS)[number];

/** What the command was asked. */
export interface Request {
  readonly net: Network;
  /** The options that the analysis ran with. */
  readonly options: Readonly<Record<string, unknown>>;
  readonly format: Format;
  readonly warn: Warn;
}

/** A result in each format. Only the one that is asked for gets computed. */
export interface Printable {
  /** Paragraphs for people. */
  text(): string[];
  /** For CSV. */
  table(): ColumnTable;
  json(): unknown;
}

export interface Output extends Printable {
  /** What `--out` writes. */
  saved(): Savable;
}
