// Calls of an analysis, as code to paste into each host.
import {flagsOf, keywordOf, type Language, literal} from "../base/spelling.js";
import type {Declaration} from "../calls/declaration.js";
import type {Described} from "../calls/options.js";
import {conditionsCode} from "../properties/code.js";
import {type Condition, conditionText} from "../properties/condition.js";

/** A call as the Code tab shows it: with only the options that need to be given. */
export interface ShownCall {
  readonly analysis: Pick<Declaration, "name"> & {readonly options: Described};
  readonly options: Readonly<Record<string, unknown>> & {readonly conditions?: readonly Condition[]};
  /** Of a list of blocks, the one to take, counted from 1. */
  readonly block?: number;
  /** The options of a test of the result against chance. */
  readonly chance?: {readonly runs: number; readonly strata?: readonly string[]};
}

/** The test of the result that is named `found`. */
export function chanceCode(chance: NonNullable<ShownCall["chance"]>, language: Language): string {
  return `mw.chance(${["found", ...keywordsOf(chance, language)].join(", ")})`;
}

/** `mw.densest(links, {count: 2}).at(-1)`. `sets` name the node sets, and `more` are Python's keywords on the links. */
export function callCode(
  {analysis, options: {conditions, ...given}, block}: ShownCall,
  language: Language,
  {table, sets, more = {}}: {table: string; sets: readonly string[]; more?: object}
): string {
  const second = Object.keys(given).find((name) => analysis.options[name]?.isArgument);
  const argument = conditions ? conditionsCode(conditions, sets, language) : second && literal(given[second], language);
  const named = {...more, ...given, ...(second && {[second]: undefined}), ...(block && {count: block})};
  const args = [table, ...(argument ? [argument] : []), ...keywordsOf(named, language)];
  return `mw.${analysis.name}(${args.join(", ")})${block ? {js: ".at(-1)", python: "[-1]"}[language] : ""}`;
}

function keywordsOf(given: object, language: Language): string[] {
  const options = Object.entries(given).filter(([, own]) => own !== undefined);
  if (language === "python") return options.map(([name, value]) => `${keywordOf(name)}=${literal(value, language)}`);
  return options.length > 0 ? [literal(Object.fromEntries(options))] : [];
}

/** A call's options as flags, each with its value. */
export function callFlags({analysis, options: {conditions, ...given}, block, chance}: ShownCall): string[][] {
  const where = conditions?.map((condition) => ["--where", conditionText(condition)]) ?? [];
  const strata = {["strata" in analysis.options ? "chanceStrata" : "strata"]: chance?.strata};
  return [
    ...(conditions?.length === 0 ? [["--min", "0"]] : where),
    ...Object.entries({...given, block, chance: chance?.runs, ...strata}).flatMap(([name, value]) =>
      flagsOf(name, value)
    )
  ];
}
