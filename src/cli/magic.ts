import type {Command} from "commander";
import {ANALYSES} from "../analyses/all.js";
import {keywordOf} from "../base/spelling.js";
import {groupWays} from "../network/build.js";
import {conditionText} from "../properties/condition.js";
import {waysWithBins} from "../workbench/settings.js";
import {weightIn} from "./flags.js";
import {type InputFlags, modesOf} from "./input.js";
import {conditionsFor, waysIn} from "./where.js";

interface Flags extends InputFlags {
  weight?: string;
  unweighted?: boolean;
  count?: number;
  block?: number;
}

const SHARED = ["ways", "mode", "missing", "filter", "distinct", "lift", "bin", "label"];

/** The other flags for which the Python function of a subcommand has a keyword. */
function flagsWithKeywords(name: string): string[] | undefined {
  if (name === "explore") return ["where", "min", "keep", "weight"];
  const analysis = ANALYSES.find((known) => known.name === name);
  if (!analysis) return undefined;
  return Object.entries(analysis.options).flatMap(([own, {type, isFlagOnly}]) => {
    // Python has no keyword for --block, but `%multiway` takes that block of the list.
    if (isFlagOnly && own !== "block") return [];
    return type === "conditions" ? ["where", "min"] : type === "weight" ? [own, "unweighted"] : own;
  });
}

/**
 * Reads the words of `%multiway` with the command's own parser. `file` is the position of the word that names the file,
 * and `keywords` are there if a Python function does all that the words ask.
 */
export function readWords(program: Command, words: readonly string[]): {file?: number; keywords?: object} {
  const command = program.commands.find((known) => known.name() === words[0]);
  if (!command) return {};
  // The server lives on, so the parser may neither end it nor remember these flags.
  command.configureOutput({writeErr: () => undefined}).exitOverride(({message}) => {
    throw new Error(message.replace(/^error: /, ""));
  });
  command.saveStateBeforeParse();
  try {
    return parsed(command, words);
  } finally {
    command.restoreStateBeforeParse();
  }
}

function parsed(command: Command, words: readonly string[]): ReturnType<typeof readWords> {
  const {operands, unknown} = command.parseOptions(words.slice(1));
  const isValue = (at: number): boolean =>
    command.options.some(({required, long}) => required && long === words[at - 1]);
  const file = words.findIndex((word, at) => at > 0 && word === operands[0] && !isValue(at));
  if (file < 0) return {};
  const given = Object.keys(command.opts()).filter((name) => command.getOptionValueSource(name) === "cli");
  const own = flagsWithKeywords(words[0]);
  const flags = Object.fromEntries(given.map((name) => [name, command.getOptionValue(name)])) as Flags;
  const isClash = (flags.unweighted && "weight" in flags) || ("block" in flags && "count" in flags);
  if (!own || operands.length > 1 || unknown.length > 0 || isClash) return {file};
  return given.every((name) => [...SHARED, ...own].includes(name)) ? {file, keywords: keywordsOf(flags)} : {file};
}

function keywordsOf(flags: Flags): object {
  const {bin = [], count, block, min, where} = flags;
  const modes = modesOf(flags);
  const ways = waysWithBins(flags.ways ?? waysIn(flags, modes ?? {}, []), bin);
  const sets = [...groupWays(ways, modes ?? {}).keys()].map((name) => ({name}));
  return {
    ...Object.fromEntries(Object.entries(flags).map(([name, value]) => [keywordOf(name), value])),
    ...{mode: undefined, min: undefined, where: undefined, unweighted: undefined, label: undefined},
    modes,
    labels: flags.label && Object.fromEntries(flags.label),
    conditions: where ? conditionsFor(flags, sets).map((own) => conditionText(own)) : min,
    weight: weightIn(flags),
    count: block ?? count
  };
}
