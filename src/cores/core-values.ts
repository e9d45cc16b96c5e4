import {justAbove} from "../base/decimals.js";
import {type RunOptions, ticker} from "../base/progress.js";
import {formatNumber} from "../base/text.js";
import {Peeling} from "../peeling/peeling.js";
import type {Problem} from "../peeling/problem.js";

/** By node set, each node's core value: NaN if it is in no core. Null for a set without a condition. */
export type CoreValues = readonly (Float64Array | null)[];

/** Peels to the end. Each time, the open conditions rise together to just above the least value among them. */
export function coreValuesOf(problem: Problem, options: RunOptions): CoreValues {
  let level = NaN;
  const tick = ticker(options, () => `level ${formatNumber(level || 0)}`);
  const peeling = new Peeling({...problem, onStep: tick});
  const {open, links} = peeling;
  const cores = peeling.nodes.map((nodes) => nodes && new Float64Array(nodes.size).fill(Infinity));
  const noted = cores.map(() => 0);
  const watchers = {goesOn: () => (tick(links.count / (links.size + 1)), true)};

  for (;;) {
    peeling.settle(watchers);
    peeling.nodes.forEach((nodes, set) => {
      while (nodes && noted[set] < nodes.count) cores[set]![nodes.left[noted[set]++]] = level;
    });
    const next = Math.min(...open.map((threshold) => threshold.least()));
    if (next === Infinity) break;
    level = next;
    for (const threshold of open) threshold.raise(justAbove(level));
  }
  tick(1);
  return cores;
}
