// An option is described as data: its type, help and default. Every host derives its own spelling and help from that.
import {checkNames, checkNumber, checkSwitch, isRecord} from "../base/errors.js";
import {quote} from "../base/text.js";
import type {Conditions} from "../properties/conditions.js";

/** The types that an option can have. Each host knows how it spells each of them. */
export interface OptionTypes {
  /** `--where` and `--min`. */
  conditions: Conditions;
  /** A share, or node counts by way. */
  keep: number | Readonly<Record<string, number>>;
  /** Node counts by way. */
  counts: Readonly<Record<string, number>>;
  /** A column. Null (`--unweighted`) counts the links, and the default is the usual weight. */
  weight: string | null;
  column: string;
  columns: readonly string[];
  text: string;
  /** 0, 1, 2 and so on. */
  whole: number;
  number: number;
  numbers: readonly number[];
  switch: boolean;
}

export type OptionType = keyof OptionTypes;

export interface Option<Type extends OptionType = OptionType> {
  readonly type: Type;
  /** A phrase that is true in every host. */
  readonly help: string;
  readonly default?: OptionTypes[Type];
  /** Throws if a value will not do. It replaces the check that goes with the type. */
  readonly check?: (name: string, value: unknown) => void;
  /** In a function, it is the argument after the network. */
  readonly isArgument?: true;
  /** What the flag's value is called, as in `--top <count>`. The default goes by the type. */
  readonly value?: string;
  /** Flags that cannot be given with its own. */
  readonly conflicts?: readonly string[];
  /** It asks something of the result, which the other hosts do by a call on the result itself. */
  readonly isFlagOnly?: true;
  /** Only the JavaScript function has it, as with `ways`, which the other hosts choose when they make the network. */
  readonly isLibraryOnly?: true;
}

/** A description for each of some options. */
export type Described<Options = Values> = {readonly [Name in keyof Options]-?: Option};

/** Options by name. */
export type Values = Readonly<Record<string, unknown>>;

export const LARGEST: Option = {type: "switch", help: "keep only the core's largest connected component"};

export const OPEN_CONDITIONS: Option = {
  type: "conditions",
  isArgument: true,
  help: "an open or a fixed condition (default: an open degree on every way)"
};

export function keepOption(help: string): Option<"keep"> {
  return {type: "keep", help};
}

export function seedOption(outcome: string): Option<"whole"> {
  return {type: "whole", value: "number", help: `the same seed gives the same ${outcome}`, default: 1};
}

/** The described options among those given, and the defaults of the others. */
export function withDefaults(described: Described, given: object): Record<string, unknown> {
  const own = given as Values;
  return Object.fromEntries(
    Object.entries(described).map(([name, option]) => [name, own[name] === undefined ? option.default : own[name]])
  );
}

/** The types that are missing here can only be checked against the network, which the analysis does. */
const CHECKS: Partial<Record<OptionType, Option["check"]>> = {
  columns: checkNames,
  number: checkNumber,
  switch: checkSwitch,
  whole(name, value) {
    if (!Number.isSafeInteger(value) || (value as number) < 0)
      throw new Error(`${name} must be a whole number from 0, not ${quote(value)}`);
  }
};

/** The described options, checked and with their defaults. They are copies, so a caller who changes theirs changes no result. */
export function settle<Options>(described: Described<Options>, given: object): Options {
  const entries = Object.entries<Option>(described).flatMap(([name, {type, default: usual, check = CHECKS[type]}]) => {
    const own = (given as Values)[name];
    if (type === "conditions" || (type === "weight" && own === null)) return [[name, own]];
    const value = type === "columns" && typeof own === "string" ? [own] : (own ?? usual);
    if (value === undefined) return [];
    check?.(name, value);
    return [[name, Array.isArray(value) ? [...value] : type === "keep" && isRecord(value) ? {...value} : value]];
  });
  return Object.fromEntries(entries) as Options;
}

/** The columns that some options name, besides those in conditions. */
export function columnsNamed(described: Described, given: Values): string[] {
  return Object.entries(described).flatMap(([name, {type}]) =>
    ["weight", "column", "columns"].includes(type) ? ((given[name] as string | string[] | null) ?? []) : []
  );
}
