import {keyCode, type Language} from "../base/spelling.js";
import {type Condition, conditionText, isBuiltIn, isPlain} from "./condition.js";
import type {Property} from "./property.js";

/**
 * Conditions as code to paste, in their shortest form. `sets` are the names of the node sets. The user's own functions
 * appear under their names.
 */
export function conditionsCode(
  conditions: readonly Condition[],
  sets: readonly string[],
  language: Language = "js"
): string {
  const ways = conditions.map(({way}) => way);
  const areDegrees =
    conditions.every(
      (condition) => isPlain(condition, "degree") && !condition.within && Number.isFinite(condition.min)
    ) &&
    // An object would put keys that are numbers first.
    Object.keys(Object.fromEntries(ways.map((way) => [way, 0]))).join() === ways.join();
  if (!areDegrees) return `[\n${conditions.map((condition) => `  ${conditionCode(condition)}`).join(",\n")}\n]`;
  if (ways.join() === sets.join() && conditions.every(({min}) => min === conditions[0].min))
    return String(conditions[0].min);
  return `{${conditions.map(({way, min}) => `${keyCode(way, language)}: ${min}`).join(", ")}}`;
}

function conditionCode(condition: Condition): string {
  if (isBuiltIn(condition)) return JSON.stringify(conditionText(condition));
  const {way, property, min, within, only} = condition;
  const fields = {
    way: JSON.stringify(way),
    property: propertyCode(property),
    min,
    within: JSON.stringify(within),
    only: typeof only === "function" ? identifier(only.name || "test") : JSON.stringify(only)
  };
  return `{${Object.entries(fields)
    .flatMap(([key, code]) => (code === undefined ? [] : `${key}: ${code}`))
    .join(", ")}}`;
}

function propertyCode({definition, label}: Property): string {
  const {name, share, each, aggregate, ...names} = {each: 1, aggregate: "sum", ...definition};
  const args = [
    ...Object.values(names).map((text) => JSON.stringify(text)),
    ...(each > 1 ? [`{each: ${each}}`] : []),
    ...(aggregate === "max" ? ['{aggregate: "max"}'] : [])
  ];
  const code =
    name === "user" ? identifier(share ? label.slice("share(".length, -1) : label) : `mw.${name}(${args.join(", ")})`;
  return share ? `mw.share(${code})` : code;
}

function identifier(name: string): string {
  return name.replace(/\W+/g, "_").replace(/^(?=\d|$)/, "_");
}
