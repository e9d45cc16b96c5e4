// How the command spells each type of option.
import {type Command, Option as Flag} from "commander";
import {parseNames} from "../base/names.js";
import {flagOf} from "../base/spelling.js";
import {quote, spellsNumber} from "../base/text.js";
import type {Option, OptionType} from "../calls/options.js";
import {addWhere, parseCounts, parseKeep} from "./where.js";

interface Spelling {
  /** What its value is called in the help. */
  readonly value: string;
  parse(flag: string, text: string, earlier?: never): unknown;
  /** What follows the option's help. */
  readonly hint?: string;
}

const SPELLINGS: Record<Exclude<OptionType, "conditions" | "switch">, Spelling> = {
  keep: {value: "amount", parse: parseKeep, hint: ": a share such as 75%, or node counts such as user=500"},
  counts: {value: "way=count", parse: parseCounts, hint: "; may be repeated"},
  weight: {value: "name", parse: (_, text) => text},
  column: {value: "name", parse: (_, text) => text},
  columns: {value: "a,b", parse: (_, text) => parseNames(text)},
  text: {value: "text", parse: (_, text) => text},
  whole: {value: "count", parse: parseWhole},
  number: {value: "number", parse: parseNumber},
  numbers: {value: "a,b,c", parse: (flag, text) => text.split(",").map((own) => parseNumber(flag, own.trim()))}
};

/** Adds a flag for each option. Defaults are only shown here; `withDefaults` fills them in, as in the other hosts. */
export function addFlags(command: Command, options: Readonly<Record<string, Option>>): Command {
  for (const [name, {type, help, value, conflicts = [], default: usual, isArgument = false}] of Object.entries(
    options
  )) {
    if (type === "conditions") {
      addWhere(command, help);
      continue;
    }
    const spelling = type === "switch" ? undefined : SPELLINGS[type];
    const flag = new Flag(
      spelling ? `${flagOf(name)} <${value ?? spelling.value}>` : flagOf(name),
      `${help}${spelling?.hint ?? ""}${usual === undefined ? "" : ` (default: ${usual})`}`
    );
    if (spelling) flag.argParser((text, earlier) => spelling.parse(flagOf(name), text, earlier as never));
    command.addOption(flag.conflicts([...conflicts]).makeOptionMandatory(isArgument));
    if (type === "weight") command.option("--unweighted", "count the links, whatever weights they have");
  }
  return command;
}

/** The weight that the flags ask for. */
export function weightIn({weight, unweighted}: {weight?: string | null; unweighted?: boolean}): typeof weight {
  if (unweighted && weight !== undefined) throw new Error("give --weight or --unweighted, not both");
  return unweighted ? null : weight;
}

function parseWhole(flag: string, text: string): number {
  if (!/^\d+$/.test(text)) throw new Error(`${flag}: expected a whole number, not ${quote(text)}`);
  return Number(text);
}

function parseNumber(flag: string, text: string): number {
  if (!spellsNumber(text) && text !== "Infinity") throw new Error(`${flag}: expected a number, not ${quote(text)}`);
  return Number(text);
}

export function addExamples(command: Command, examples: readonly string[]): Command {
  return command.addHelpText("after", `\nExample${examples.length > 1 ? "s" : ""}:\n  ${examples.join("\n  ")}`);
}
