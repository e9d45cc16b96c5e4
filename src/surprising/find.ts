import type {Tick} from "../base/progress.js";
import {NOTABLE} from "../cores/lift.js";
import type {Network} from "../network/network.js";
import type {Members} from "../scan/cells.js";
import {Climber} from "../scan/climber.js";
import {FAINT} from "../scan/tuning.js";
import {Independence} from "./independence.js";
import {Observations, type Setting} from "./observations.js";
import {Rounds} from "./rounds.js";
import {areTallies} from "./tallies.js";

/**
 * Large cells may be bursts or real, and their sizes cannot tell which. So a table of mere bursts must give no reason to
 * take them for real. A few are if the table has a block without them. Tallies are if it has none to speak of.
 */
export function observe(net: Network, setting: Setting, tick: Tick): Observations {
  const table = new Observations(net, setting, tick);
  const {large, cells, tempered} = table;
  const mayTally = large && areTallies(cells, tempered, tick);
  if (!large || !(large.areExceptions || mayTally)) return table;
  const [score = 0] = scoresOf(table, find(table, 1, 1, () => tick()).blocks);
  if (large.areExceptions && score > 0) table.takeLargeForReal();
  else if (mayTally && score < FAINT) table.takeLargeForReal({hasTallies: true});
  return table;
}

/** Up to `count` blocks by falling score, and the best selection of the first round even if it is no block. */
export function find(
  table: Observations,
  count: number,
  seed: number,
  tick: Tick
): {blocks: Members[]; best?: Members} {
  const {cells, worth} = table;
  if (cells.count === 0) return {blocks: []};
  // The end of a round cannot be foreseen, so its progress only nears the next block.
  let [found, steps] = [0, 0];
  const onStep = (): void => {
    const done = found + ++steps / (steps + 1000);
    tick(0.99 * Math.max(done / count, done / (done + 2)));
  };
  // In single precision, the search takes the same path in euros as in cents.
  const searched = new Independence(cells, worth.map(Math.fround), table.discount);
  const rounds = new Rounds(searched, seed, fitness(table, searched.weights), onStep);
  const first = rounds.next();
  for (let last = first; last?.isBlock && rounds.blocks.length < count; last = rounds.next())
    [found, steps] = [rounds.blocks.length, 0];
  return {blocks: rounds.blocks, best: first?.members};
}

/**
 * Whether a selection has the least lift in the table's own weights, which damping may not keep. `left` is 0 for the cells
 * of earlier blocks. All that lies beside those has a lift for that reason alone, which counts only if it suffices by itself.
 */
function fitness({cells, shares}: Observations, left: Float64Array): (members: Members) => boolean {
  const plain = new Climber(new Independence(cells, shares), () => undefined);
  return (members) => {
    const figures = plain.load(members).measure();
    const observed = plain.inside().reduce((sum, cell) => sum + (left[cell] > 0 ? shares[cell] : 0), 0);
    const isNear = observed < NOTABLE * NOTABLE * figures.expected;
    const rest = isNear ? shares.reduce((sum, share, cell) => sum + (left[cell] > 0 ? share : 0), 0) : 1;
    return plain.expectation.isNotable({...figures, observed: observed * (rest * NOTABLE > 1 ? rest : 1)});
  };
}

/** The exact score of each of some selections, without the links of those before it. */
export function scoresOf({cells, worth, discount}: Observations, selections: readonly Members[]): number[] {
  const weights = worth.slice();
  const climber = new Climber(new Independence(cells, weights, discount), () => undefined);
  return selections.map((members) => {
    const {score} = climber.load(members).measure();
    for (const cell of climber.inside()) weights[cell] = 0;
    return score;
  });
}
