// An analysis is declared once, beside its algorithm. The library's function, the other hosts and the shuffles of a test
// against chance all run it through `perform`, so they have the same options, defaults and checks.
import {checkOptions, isRecord, messageOf} from "../base/errors.js";
import {RUN_OPTIONS, type RunOptions} from "../base/progress.js";
import {checkNetwork, type Network} from "../network/network.js";
import type {Condition} from "../properties/condition.js";
import {type Conditions, readConditions} from "../properties/conditions.js";
import {type Call, callOf} from "./call.js";
import {type Described, type Option, settle, type Values} from "./options.js";
import type {Trial} from "./trial.js";

/** A function's options as `run` gets them. Those named by `Defaulted` are always there. */
export type Settled<Given, Defaulted extends keyof Given = never> = Omit<Given, keyof RunOptions> &
  Required<Pick<Given, Defaulted>>;

/** `run` gets conditions in full, in whatever form they were given. */
export type WithConditions<Options> = Options & {readonly conditions: readonly Condition[]};

/** What `run` gets besides the options. */
export interface RunContext extends RunOptions {
  /** For the result to keep. */
  readonly call: Call;
}

export interface Declaration<Options = Values, Result = unknown> {
  /** The name of the function in JavaScript and Python, and of the subcommand. */
  readonly name: string;
  /** What it does, as a phrase. */
  readonly help: string;
  readonly options: Described<Options>;
  /** An unknown option gives a warning and no error, since a release of this function ignored them. */
  readonly isLenient?: true;
  /** The node sets on which conditions that are given as a number, or left out, fall. The default is all. */
  setsOf?(net: Network, options: Partial<Options>): readonly {readonly name: string}[];
  /** Computes the result from checked options. */
  run(net: Network, options: Options, context: RunContext): Result;
  /** How `chance` tests its results, if it does. */
  readonly chance?: Trial<Options, Result>;
}

/** The options that `run` gets for those given. Any that the analysis does not declare are passed over. */
export function optionsFor<Options>(declared: Declaration<Options>, net: Network, given: object): Options {
  const options = settle(declared.options, given);
  if (!("conditions" in declared.options)) return options;
  const sets = declared.setsOf?.(net, options) ?? net.sets;
  return {...options, conditions: readConditions((given as {conditions?: Conditions}).conditions, sets)};
}

/** Runs an analysis. */
export function perform<Options extends object, Result>(
  declared: Declaration<Options, Result>,
  net: Network,
  given: object,
  {onProgress, signal}: RunOptions
): Result {
  const options = optionsFor(declared, net, given);
  return declared.run(net, options, {onProgress, signal, call: callOf(declared.name, options)});
}

/** Runs an analysis for its function in the library, whose caller may have misspelt or misplaced the options. */
export function invoke<Options extends object, Result>(
  declared: Declaration<Options, Result>,
  net: Network,
  given: RunOptions = {},
  argument?: unknown
): Result {
  checkNetwork(net);
  const described = Object.entries<Option>(declared.options);
  const second = described.find(([, {isArgument}]) => isArgument)?.[0];
  const names = [...described.map(([name]) => name).filter((name) => name !== second), ...RUN_OPTIONS];
  const misplaced = Object.keys(isRecord(argument) ? argument : {}).find(
    (name) => names.includes(name) && !net.names.includes(name)
  );
  if (misplaced)
    throw new Error(
      `${misplaced} is an option, and the options come third: ${declared.name}(net, ${second === "conditions" ? undefined : second}, {${misplaced}: …})`
    );
  try {
    checkOptions(given, names);
  } catch (error) {
    if (!declared.isLenient) throw error;
    console.warn(`${declared.name}: ${messageOf(error)}`);
  }
  return perform(declared, net, {...given, ...(second && {[second]: argument})}, given);
}
