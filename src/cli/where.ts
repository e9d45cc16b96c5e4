import type {Command} from "commander";
import {isRecord} from "../base/errors.js";
import {unquote} from "../base/names.js";
import {quote, spellsNumber} from "../base/text.js";
import type {Modes} from "../network/network.js";
import {type Condition, isOpen, waysNamedBy} from "../properties/condition.js";
import {readConditions} from "../properties/conditions.js";
import {parseCondition, PROPERTIES} from "../properties/parse.js";
import type {Keep} from "../search/keep.js";

/** The flags that give conditions. */
export interface WhereFlags {
  where?: Condition[];
  min?: number | Record<string, number>;
  keep?: Keep;
  largest?: boolean;
}

const HELP = `
A condition is 'WAY: PROPERTY >= MIN', or 'WAY: PROPERTY' if it is open. It may end
in 'within(WAY, ...)', and in 'only(COLUMN SIGN VALUE)' to count only some links. Put a
name that holds a comma or a bracket in double quotes. The properties are:
${Object.values(PROPERTIES)
  .map(({usage}) => `  ${usage}`)
  .join("\n")}`;

/** Adds --where and --min. */
export function addWhere(command: Command, description: string): Command {
  return command
    .option("--where <condition>", `${description}; may be repeated`, (text, earlier: Condition[] = []) => [
      ...earlier,
      parseCondition(text)
    ])
    .option("--min <degree>", "the least degree on every way, or by way as in user=5,item=10", (text, earlier?: Keep) =>
      numberOrCounts("--min", text, earlier, spellsNumber(text) ? Number(text) : null)
    )
    .addHelpText("after", HELP);
}

export function parseKeep(flag: string, text: string, earlier?: Keep): Keep {
  const share = Number(/^[\d.]+%?$/.test(text) ? text.replace("%", "e-2") : NaN);
  if (share > 1)
    throw new Error(`${flag} ${text} is more than all; write a share as 75% or 0.75, and a count as WAY=500`);
  return numberOrCounts(flag, text, earlier, share >= 0 ? share : null);
}

/** A number for all ways, or counts by way, which add to those given before. */
function numberOrCounts(flag: string, text: string, earlier: Keep | undefined, number: number | null): Keep {
  if (typeof earlier === "number" || (earlier && number !== null))
    throw new Error(`${flag} can be repeated only as WAY=COUNT`);
  return number ?? parseCounts(flag, text, earlier);
}

/** `a=5,b=10`. A name may hold commas. */
export function parseCounts(flag: string, text: string, earlier: Record<string, number> = {}): Record<string, number> {
  const entries = text.split(/(?<==\s*\d+\s*),/).map((entry) => {
    const [, way, count] = /^(.+)=\s*(\d+)\s*$/s.exec(entry) ?? [];
    if (!way) throw new Error(`${flag} needs a way and a whole number, such as user=5, not ${quote(entry)}`);
    return [unquote(way), Number(count)] as const;
  });
  return {...earlier, ...Object.fromEntries(entries)};
}

/** The conditions of --min and --where. With neither, every node set gets an open degree. */
export function conditionsFor({min, where}: WhereFlags, sets: readonly {name: string}[]): readonly Condition[] {
  return [...(where && min === undefined ? [] : readConditions(min, sets)), ...(where ?? [])];
}

/** The ways that the flags name. */
export function waysIn({min, where = [], keep}: WhereFlags, modes: Modes, more: readonly string[]): string[] {
  const keys = (counts?: Keep): string[] => Object.keys(counts ?? {});
  return waysNamedBy([...readConditions(isRecord(min) ? min : [], []), ...where], modes, [...keys(keep), ...more]);
}

export function checkKeep(flags: WhereFlags): void {
  if (flags.keep !== undefined && !conditionsFor(flags, [{name: "any"}]).some(isOpen))
    throw new Error("--keep chooses thresholds, but all are given; leave out --min, or the >= of a --where");
}

export function asksForCore({where, min, keep}: WhereFlags): boolean {
  return [where, min, keep].some((flag) => flag !== undefined);
}
