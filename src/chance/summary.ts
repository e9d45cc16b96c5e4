import {counted, formatNumber, formatRounded, formatShare} from "../base/text.js";
import {withinText} from "../cores/lift.js";
import type {Plan} from "./plan.js";

/** What a summary says. */
export interface Comparison {
  /** What the figure is, such as "main level". */
  readonly name: string;
  /** What the shuffles keep, as a phrase. */
  readonly kept: string;
  /** What would explain a figure that the shuffles reach too. */
  readonly held: string;
  readonly seed: number;
  readonly observed: number;
  readonly samples: readonly number[];
  readonly expected: number;
  readonly range: readonly [number, number];
  readonly ratio: number;
  readonly p: number;
}

/** "kept each node's degree within each year and made no repeats". */
export function keptText({net, rules, symmetry, isSimple, loopless}: Plan): string {
  const {strata, weight, directed} = rules;
  const within = [...strata, ...(weight === null ? [] : [`band of ${weight}`])];
  const hasRoles = directed && Object.values(net.modes).some((ways) => ways.length > 1);
  const degrees = `each node's degree${hasRoles ? " on each way" : ""}${withinText(within)}`;
  const barred = [...(isSimple ? ["repeats"] : []), ...(loopless.length > 0 ? ["loops"] : [])];
  const repeats = barred.length > 0 ? `made no ${barred.join(" or ")}` : "allowed repeats";
  return `kept ${degrees}${symmetry ? ", kept links with their reverses," : ""} and ${repeats}`;
}

export function sentenceOf({name, kept, seed, observed, samples, expected, range, ratio, p}: Comparison): string {
  const isConstant = samples.every((sample) => sample === expected);
  const theirs = isConstant
    ? `${formatRounded(expected)} in ${samples.length > 1 ? "each of " : ""}`
    : `a mean of ${formatRounded(expected)} (central 95%: ${range.map(formatRounded).join(" to ")}) in `;
  const figures = [...(expected > 0 ? [`ratio ${ratioText(ratio)}`] : []), `p = ${pText(p)}`, `seed ${seed}`];
  return `The ${name} is ${formatRounded(observed)}, against ${theirs}${counted(samples.length, "shuffle")} that ${kept}; ${figures.join(", ")}.`;
}

/** What p means here, in plain words. */
export function verdictOf({held, observed, samples, ratio, p}: Comparison): string {
  const reached = samples.filter((sample) => sample >= observed).length;
  const who =
    reached === 0
      ? "No shuffle"
      : reached === samples.length
        ? "Every shuffle"
        : `${formatNumber(reached)} of the shuffles`;
  const head = `${who} ${samples.every((sample) => sample > observed) ? "exceeded" : "reached"} it`;
  if (p <= 0.05 && ratio < 1.05)
    return `${head}, but it is only ${formatShare(Math.max(0, ratio - 1))} above their mean.`;
  if (reached === 0) return `${head}, and ${counted(samples.length, "shuffle")} can give no lower p.`;
  return p > 0.05 ? `${head}, so this figure shows no more than ${held} explain.` : `${head}.`;
}

export function ratioText(ratio: number): string {
  return ratio >= 100 ? formatNumber(Math.round(ratio)) : ratio.toFixed(2);
}

export function pText(p: number): string {
  return String(Number(p.toPrecision(2)));
}
