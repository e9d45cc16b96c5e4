import {gather, type Numbers} from "../base/arrays.js";
import {justAbove} from "../base/decimals.js";
import {onPart, type Part} from "../network/part.js";
import type {Flags} from "../network/selection.js";
import {type Checkpoint, Peeling} from "../peeling/peeling.js";
import type {Problem} from "../peeling/problem.js";
import {totalWeight} from "../peeling/totals.js";
import {fromUnits, inFixedPoint, totalUnits} from "../table/fixed-point.js";
import {checkDivisible, summandsOf, sumOf} from "../table/sums.js";
import {incidenceOf} from "./incidence.js";
import {type Amounts, mostProfitable} from "./min-cut.js";

/** A density as a fraction: so many units of 10^-decimals, over a number of nodes. */
interface Density {
  readonly weight: bigint;
  readonly decimals: number;
  readonly nodes: bigint;
}

/** Each core that is tried has a level at least this much above the last. */
const STEP = 1.02;

/**
 * Shrinks a peeling by weighted degree to its largest selection of the highest density. Each node of that selection has
 * at least its density as a value, so it lies in the core at the density of any other. A minimum cut in that core
 * gives a denser selection, which prunes further, or proves that there is none (Dinkelbach's method).
 */
export function densestSelection(peeling: Peeling, weights: Numbers, tick: (fraction: number) => void): Peeling {
  checkDivisible(weights);
  let best = densestCore(peeling, weights, (fraction) => tick(fraction / 2));
  for (let cuts = 1; ; cuts++) {
    raise(peeling, levelOf(best));
    const {part} = peeling.remainder();
    tick(1 - 0.5 / cuts);
    const flags = cut(peeling.problem, part, weights, best);
    peeling = new Peeling(peeling.problem, undefined, {part, flags}).settle();
    const found = densityOf(peeling, weights);
    if (found.weight * best.nodes * tens(best.decimals) === best.weight * found.nodes * tens(found.decimals))
      return peeling;
    best = found;
  }
}

/** The best density among some of the nested cores. The peeling is left at one that holds the densest selection. */
function densestCore(peeling: Peeling, weights: Numbers, tick: (fraction: number) => void): Density {
  const weight = totalWeight(peeling.settle(), summandsOf(weights));
  const tried: {level: number; density: number; checkpoint: Checkpoint}[] = [];
  let [level, best] = [0, 0];
  while (peeling.linkCount > 0) {
    tick(1 - peeling.linkCount / peeling.part.size);
    const density = weight() / nodesIn(peeling);
    if (tried.push({level, density, checkpoint: peeling.checkpoint()}) > 1 && density > tried[best].density)
      best = tried.length - 1;
    const least = Math.min(...peeling.thresholds.map((threshold) => threshold.least()));
    raise(peeling, (level = Math.max(tried[best].density, justAbove(STEP * least))));
  }
  peeling.undo(tried[best].checkpoint);
  const found = densityOf(peeling, weights);
  peeling.undo(tried.slice(0, best + 1).findLast((core) => core.level <= levelOf(found))!.checkpoint);
  return found;
}

function raise(peeling: Peeling, level: number): void {
  for (const threshold of peeling.thresholds) threshold.raise(level);
  peeling.settle();
}

/** A little below the density, so that no rounding can lose a node. */
function levelOf({weight, decimals, nodes}: Density): number {
  return (fromUnits(weight, decimals) / Number(nodes)) * (1 - 1e-12);
}

function nodesIn(peeling: Peeling): number {
  return peeling.nodes.reduce((count, own) => count + (own ? own.size - own.count : 0), 0);
}

function densityOf(peeling: Peeling, weights: Numbers): Density {
  const {units, decimals} = totalUnits(gather(weights, peeling.keptLinks));
  return {weight: units, decimals, nodes: BigInt(nodesIn(peeling))};
}

function tens(exponent: number): bigint {
  return 10n ** BigInt(exponent);
}

/** Weights, and a density as the price of a node, scaled alike so that all are whole. */
function inWholes(weights: Numbers, density: Density): [Amounts, number | bigint] {
  const {units, decimals} = inFixedPoint(weights);
  const scale = density.nodes * tens(Math.max(0, density.decimals - decimals));
  const price = density.weight * tens(Math.max(0, decimals - density.decimals));
  const factor = Number(scale);
  return !Array.isArray(units) && Number.isSafeInteger(sumOf(units) * factor + Number(price))
    ? [new Float64Array(units).map((unit) => unit * factor), Number(price)]
    : [Array.from<number | bigint, bigint>(units, (unit) => BigInt(unit) * scale), price];
}

/** Flags the largest selection of a part that gains most when each node costs this density. */
function cut({net, conditions, onStep}: Problem, part: Part, weights: Numbers, density: Density): Flags {
  const graph = incidenceOf(conditions, part);
  const chosen = mostProfitable(graph, ...inWholes(onPart(weights, part), density), onStep);
  return net.sets.map((_, set) => {
    const i = conditions.findIndex(({axis}) => axis.set === set);
    return i < 0 ? null : chosen.subarray(graph.offsets[i], graph.offsets[i + 1]);
  });
}
