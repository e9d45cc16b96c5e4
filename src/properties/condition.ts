import {nameText} from "../base/names.js";
import {linkTestText, parseLinkTest} from "../network/link-test.js";
import type {Modes} from "../network/network.js";
import type {LinkFilter} from "../network/passing.js";
import type {Definition, Property} from "./property.js";

/** Asks every kept node of `way` for a value of at least `min`. Without `min`, the condition is open. */
export interface Condition<Way extends string = string> {
  /** A way or a mode. */
  readonly way: Way;
  readonly property: Property;
  readonly min?: number;
  /** The ways or modes whose selection the stars obey. The default is all. */
  readonly within?: readonly Way[];
  /** The stars hold only the links that pass: a test such as `"rating >= 4"`, several that must all hold, or a function. */
  readonly only?: LinkFilter;
}

/** A frozen copy of a condition, which prints as its text. */
export function frozen({way, property, min, within, only}: Condition): Condition {
  const copy = {
    way,
    property,
    ...(min !== undefined && {min}),
    ...(within !== undefined && {within: Object.freeze([...within])}),
    ...(only !== undefined && {only: Array.isArray(only) ? Object.freeze([...(only as string[])]) : only})
  };
  return Object.freeze(Object.defineProperty(copy, "toString", {value: () => conditionText(copy)}));
}

/** A condition as text: `NOC: weightedDegree(w) >= 300`. A way that is `understood` is left out. */
export function conditionText({way, property, min, within, only = []}: Condition, understood?: string): string {
  const tests =
    typeof only === "function" ? [only.name || "function"] : [only].flat().map(parseLinkTest).map(linkTestText);
  return [
    ...(way === understood ? [] : [`${nameText(way)}:`]),
    property.label,
    ...(min === undefined ? [] : [`>= ${min}`]),
    ...(within ? [`within(${within.map(nameText).join(", ")})`] : []),
    ...tests.map((test) => `only(${test})`)
  ].join(" ");
}

/** What a condition measures, for an axis or a column: its text without the way and the threshold. */
export function measureText(condition: Condition): string {
  return conditionText({...condition, min: undefined}, condition.way);
}

export function isOpen({min}: Condition): boolean {
  return min === undefined;
}

/** Whether it holds no code of the user's, so that its text says all of it. */
export function isBuiltIn({property, only}: Condition): boolean {
  return property.definition.name !== "user" && typeof only !== "function";
}

/** Whether its value is that of the named property on the whole star: no share, and no `only`. */
export function isPlain({property, only}: Condition, name: Definition["name"]): boolean {
  return property.definition.name === name && !property.definition.share && only === undefined;
}

/** The ways that some conditions and modes name, and some more. */
export function waysNamedBy(
  conditions: readonly Condition[],
  modes: Modes = {},
  more: readonly string[] = []
): string[] {
  const names = conditions.flatMap(({way, property: {definition}, within = []}) => [
    way,
    ...("of" in definition ? [definition.of] : []),
    ...within
  ]);
  return [
    ...new Set(
      [...names, ...more, ...Object.keys(modes)].flatMap((name) => (Object.hasOwn(modes, name) ? modes[name] : [name]))
    )
  ];
}

export function weightsNamedBy(conditions: readonly Condition[]): string[] {
  return conditions.flatMap(({property: {definition}}) => ("weight" in definition ? definition.weight : []));
}

/** The columns of the links that some conditions sum or test. */
export function columnsReadBy(conditions: readonly Condition[]): string[] {
  const tests = conditions.flatMap(({only = []}) => (typeof only === "function" ? [] : only));
  return [...new Set([...weightsNamedBy(conditions), ...tests.map((test) => parseLinkTest(test).column)])];
}

export function firstWeight(conditions: readonly Condition[]): string | undefined {
  return weightsNamedBy(conditions)[0];
}
