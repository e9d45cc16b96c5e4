import type {Tick} from "../base/progress.js";
import type {Network} from "../network/network.js";
import type {Members} from "../scan/cells.js";
import {Climber} from "../scan/climber.js";
import {Independence} from "./independence.js";
import {Observations, type Setting} from "./observations.js";
import {Rounds} from "./rounds.js";

/**
 * A few large cells may be bursts or real, and their sizes cannot tell which. They are taken for real only if the table
 * has a block without that, so a table of mere bursts still has none.
 */
export function observe(net: Network, setting: Setting, tick: Tick): Observations {
  const table = new Observations(net, setting, tick);
  if (table.bolder && find(table, 1, 1, () => tick()).blocks.length > 0) table.worth = table.bolder;
  return table;
}

/** Up to `count` blocks by falling score, and the best selection of the first round even if it is no block. */
export function find(
  table: Observations,
  count: number,
  seed: number,
  tick: Tick
): {blocks: Members[]; best?: Members} {
  const {cells, worth, shares} = table;
  if (cells.count === 0) return {blocks: []};
  // The end of a round cannot be foreseen, so its progress only nears the next block.
  let [found, steps] = [0, 0];
  const onStep = (): void => {
    const done = found + ++steps / (steps + 1000);
    tick(0.99 * Math.max(done / count, done / (done + 2)));
  };
  // Damping can give a selection a lift that the weights themselves do not show.
  const plain = table.isPlain ? null : new Climber(new Independence(cells, shares), onStep);
  const isFit = (members: Members, held: Int32Array): boolean =>
    !plain ||
    plain.expectation.isNotable({
      ...plain.load(members).measure(),
      observed: held.reduce((sum, cell) => sum + shares[cell], 0)
    });
  // In single precision, the search takes the same path in euros as in cents.
  const rounds = new Rounds(new Independence(cells, worth.map(Math.fround)), seed, isFit, onStep);
  const first = rounds.next();
  for (let last = first; last?.isBlock && rounds.blocks.length < count; last = rounds.next())
    [found, steps] = [rounds.blocks.length, 0];
  return {blocks: rounds.blocks, best: first?.members};
}

/** The exact score of each of some selections, without the links of those before it. */
export function scoresOf({cells, worth}: Observations, selections: readonly Members[]): number[] {
  const weights = worth.slice();
  const climber = new Climber(new Independence(cells, weights), () => undefined);
  return selections.map((members) => {
    const {score} = climber.load(members).measure();
    for (const cell of climber.inside()) weights[cell] = 0;
    return score;
  });
}
