import type {Conditions} from "../properties/conditions.js";
import type {Keep} from "../search/keep.js";

/** The types that an option can have. Each host knows how it spells each of them. */
export interface OptionTypes {
  /** `--where` and `--min`. In a function, it is the argument after the network. */
  conditions: Conditions;
  /** A share, or node counts by way. */
  keep: Keep;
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
  /** What the flag's value is called, as in `--top <count>`. The default goes by the type. */
  readonly value?: string;
  /** Options that cannot be given with it. */
  readonly conflicts?: readonly string[];
  /** It asks something of the result, which the other hosts do by a call on the result itself. */
  readonly isFlagOnly?: true;
}

/** A description for each of some options. */
export type Described<Options> = {readonly [Name in keyof Options]-?: Option};

export const LARGEST: Option = {type: "switch", help: "keep only the core's largest connected component"};

export const TOP: Option = {type: "whole", help: "how many members of a way the table lists", default: 30};

export const OPEN_CONDITIONS: Option = {
  type: "conditions",
  help: "an open or a fixed condition (default: an open degree on every way)"
};

export function keepOption(help: string): Option<"keep"> {
  return {type: "keep", help: `${help}: a share such as 75%, or node counts such as user=500`};
}

/** The given options, and the defaults of the others. */
export function withDefaults(described: Readonly<Record<string, Option>>, given: object): Record<string, unknown> {
  const own = given as Record<string, unknown>;
  return Object.fromEntries(
    Object.entries(described).map(([name, option]) => [name, own[name] === undefined ? option.default : own[name]])
  );
}

/** The columns that some options name, besides those in conditions. */
export function columnsNamed(described: Readonly<Record<string, Option>>, given: Record<string, unknown>): string[] {
  return Object.entries(described).flatMap(([name, {type}]) =>
    ["weight", "column", "columns"].includes(type) ? ((given[name] as string | string[] | null) ?? []) : []
  );
}
