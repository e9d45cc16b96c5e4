// What the hosts need of an analysis besides its declaration: examples, and how its result is reported. The subcommand,
// Python's server and the workbench all go by this, so none of them has options or wording of its own.
import type {ColumnTable} from "arquero";
import {type Progress, type RunOptions, warnOnce} from "../base/progress.js";
import {type Declaration, perform} from "../calls/declaration.js";
import {type Described, type Option, type Values, withDefaults} from "../calls/options.js";
import type {Savable} from "../formats/encode.js";
import type {Network} from "../network/network.js";
import type {Chart} from "../plot/chart.js";
import type * as charts from "../plot/charts.js";

export type Warn = (message: string) => void;

/** What a host gives to a run. */
export interface Context extends RunOptions {
  readonly warn: Warn;
}

/** A question that every host can ask of a network. */
export interface Analysis<Result = unknown> extends Pick<Declaration, "name" | "help"> {
  readonly declared: Declaration;
  /** Those of the hosts, which may differ a little from the library's. */
  readonly options: Described;
  /** Whole command lines. */
  readonly examples: readonly string[];
  /** Computes the result. It passes over anything in `options` that is not one of its own. */
  run(net: Network, options: Values, context: Context): Result;
  readonly report: Report<Result>;
}

export interface Hosting<Result> extends Pick<Analysis<Result>, "examples" | "report"> {
  /** The warnings of a result that the hosts pass on. */
  warningsOf?(result: Result, net: Network): readonly string[];
}

export function analysisOf<Options extends object, Result>(
  declared: Declaration<Options, Result>,
  {examples, report, warningsOf}: Hosting<Result>
): Analysis<Result> {
  const {name, help} = declared;
  const options = Object.fromEntries(Object.entries<Option>(declared.options).filter(([, own]) => !own.isLibraryOnly));
  return {
    ...{name, help, options, examples, report},
    declared: declared as unknown as Declaration,
    run(net, given, {onProgress, signal, warn}) {
      const tell = warnOnce(warn);
      // A host hears of the progress before its notice, which the user may well answer with Ctrl-C.
      const follow = (progress: Progress): void => (onProgress?.(progress), tell(progress));
      const result = perform(declared, net, withDefaults(options, given), {onProgress: follow, signal});
      for (const warning of warningsOf?.(result, net) ?? []) warn(warning);
      return result;
    }
  };
}

/** The flag that shortens a report's lists. */
export const TOP: Option = {type: "whole", help: "how many members of a way the table lists", default: 30};

/** How a kind of result is shown. Analyses with the same kind of result share one. */
export interface Report<Result, Choices = Record<string, unknown>> {
  /** The name of this kind of result, by which Python chooses its class and the workbench its model. */
  readonly kind: string;
  /** What `--out` writes, as its help. */
  readonly saves: string;
  /** The command's flags that choose what to print. */
  readonly choices?: Described<Choices>;
  /** What the command prints and saves. */
  output(result: Result, choices: Choices, request: CommandRequest): Output;
  /** Plain data for Python, with links and nodes by their numbers in the network, and tables as `columnsOf` gives them. */
  data(result: Result): object;
  /** Its usual chart, with the user's options. The host loads the charts, so that a run without one never waits for Plot. */
  chart(result: Result, library: typeof charts, options?: object): Chart;
}

export const FORMATS = ["table", "csv", "json"] as const;

export type Format = (typeof FORMATS)[number];

/** What the command was asked. */
export interface CommandRequest {
  readonly net: Network;
  /** The options that the analysis ran with. */
  readonly options: Values;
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
