// The outcome of a search for hotspots, its baseline and its strata, read from the links and checked.

import {advice} from "../base/advice.js";
import {unknown, withContext} from "../base/errors.js";
import {nameText} from "../base/names.js";
import {counted, formatNumber, quote} from "../base/text.js";
import {columnTested, parseLinkTest} from "../network/link-test.js";
import type {Network} from "../network/network.js";
import {passingLinks, warningsOnTests} from "../network/passing.js";
import {type Strata, strataNamed} from "../network/strata.js";
import {lookUp, weightsOf} from "../network/weights.js";
import {cell, type Column, isCoded} from "../table/column.js";
import {checkDivisible, sumsBy, withName} from "../table/sums.js";

export interface OutcomeOptions {
  readonly outcome: string;
  readonly baseline?: string;
  readonly strata?: readonly string[];
}

export interface Outcome {
  /** As it was given, and whether that is a link test. */
  readonly text: string;
  readonly isTest: boolean;
  readonly baselineName?: string;
  /** By link: the outcome, the baseline, and the baseline as it is scaled within the stratum. All are 0 for one left out. */
  readonly values: Float64Array;
  readonly baseline: Float64Array;
  readonly expected: Float64Array;
  /** The sums of the first two. */
  readonly total: number;
  readonly baselineTotal: number;
  readonly strata: Strata;
  readonly warnings: readonly string[];
}

/** The column that an outcome reads. A column's own name wins over reading that name as a test. */
export function outcomeColumn(net: Network, outcome: string): Column {
  if (typeof outcome !== "string")
    throw new Error(
      `hotspots needs an outcome, which is a link test such as "delay > 60" or a column, not ${quote(outcome)}`
    );
  const name = lookUp(net, net.columns, outcome) ? outcome : (columnTested(outcome) ?? outcome);
  const column = lookUp(net, net.columns, name);
  if (!column) throw unknown("column", name, net.columns.keys(), "in the outcome");
  return column;
}

export function outcomeOf(
  net: Network,
  {outcome: text, baseline: baselineName, strata: names}: OutcomeOptions
): Outcome {
  const column = outcomeColumn(net, text);
  const isTest = !lookUp(net, net.columns, text);
  const values = isTest ? verdictsOf(net, text, column) : amountsOf(net, text, column);
  const baseline = baselineName === undefined ? new Float64Array(net.linkCount).fill(1) : baselineOf(net, baselineName);
  const warnings = isTest ? warningsOnTests(net, text) : [];
  for (const [own, what] of [
    [values, "outcome"],
    [baseline, "baseline"]
  ] as const) {
    let missing = 0;
    for (let link = 0; link < own.length; link++)
      if (Number.isNaN(own[link])) [values[link], baseline[link], missing] = [0, 0, missing + 1];
    if (missing === net.linkCount && missing > 0)
      throw new Error(`the ${what} ${own === values ? text : baselineName} is missing in every link`);
    if (missing > 0) warnings.push(`Left out ${counted(missing, "link")} whose ${what} is missing.`);
  }
  const stray = values.findIndex((value, link) => value > 0 && baseline[link] === 0);
  if (stray >= 0)
    throw new Error(
      `the baseline ${baselineName} is 0 in ${net.place(stray)}, where the outcome is ${formatNumber(values[stray])}; leave such links out with ${advice("filter", `${nameText(baselineName!)} > 0`)}`
    );
  const [total, baselineTotal] = [values, baseline].map((own, i) =>
    checkDivisible(withName(own, ["the outcome", "the baseline"][i]))
  );
  const strata = strataNamed(net, names);
  const [held, due] = [values, baseline].map((own) => sumsBy(strata.of, strata.count, own));
  const expected = baseline.map((own, link) => held[strata.of[link]] * (own / due[strata.of[link]]) || 0);
  return {text, isTest, baselineName, values, baseline, expected, total, baselineTotal, strata, warnings};
}

/** An outcome that never differs is mostly a slip, such as a test that no link passes. */
export function checkVaries({text, isTest, baselineName, values, baseline, total}: Outcome): void {
  const first = values[baseline.findIndex((own) => own > 0)];
  if (total > 0 && (baselineName !== undefined || values.some((value, link) => value !== first && baseline[link] > 0)))
    return;
  const how = isTest
    ? `${first > 0 ? "every" : "no"} link passes it`
    : `it is ${formatNumber(first ?? 0)} in every link`;
  throw new Error(`the outcome ${text} is constant, so it cannot gather anywhere: ${how}`);
}

function verdictsOf(net: Network, test: string, column: Column): Float64Array {
  const passes = new Float64Array(passingLinks(net, test));
  return parseLinkTest(test).listsMissing
    ? passes
    : passes.map((own, link) => (cell(column, link) === null ? NaN : own));
}

function amountsOf(net: Network, name: string, column: Column): Float64Array {
  const labels = isCoded(column) ? column.labels.filter((label) => label !== null) : [];
  const withTest = (fault: string, test: string): Error =>
    new Error(`${fault}; give the outcome as a test, such as ${advice("outcome", `${nameText(name)} ${test}`)}`);
  let values: Float64Array;
  try {
    values = new Float64Array(weightsOf(net, name, true));
  } catch (error) {
    if (labels.length === 0) throw error;
    const example = labels.find((label) => /^(true|yes)$/i.test(String(label))) ?? labels[0];
    throw withTest(
      `the outcome ${name} is not all numbers (${(error as Error).message})`,
      `= ${nameText(String(example))}`
    );
  }
  const negative = values.findIndex((value) => value < 0);
  if (negative >= 0)
    throw withTest(`the outcome ${name} is negative in ${net.place(negative)}: ${values[negative]}`, "> 0");
  return values;
}

function baselineOf(net: Network, name: string): Float64Array {
  if (!lookUp(net, net.columns, name)) throw unknown("column", name, net.columns.keys(), "as the baseline");
  const values = new Float64Array(withContext("the baseline", () => weightsOf(net, name, true)));
  const negative = values.findIndex((value) => value < 0);
  if (negative >= 0) throw new Error(`the baseline ${name} is negative in ${net.place(negative)}: ${values[negative]}`);
  return values;
}
