// The test on one column that best tells a selection from the rest: a one-way hotspot of the outcome "lies in it".
import {range} from "../base/arrays.js";
import {NOTABLE} from "../cores/lift.js";
import {Baseline} from "../hotspots/baseline.js";
import {type Clause, clausesOf} from "../hotspots/rule.js";
import {linkTestText} from "../network/link-test.js";
import {cellsOf} from "../scan/cells.js";
import {Climber} from "../scan/climber.js";
import {sidesOf} from "../scan/sides.js";
import {LEAST_SCORE} from "../search/score.js";
import {addUp} from "../table/sums.js";
import {clockText, type Levels} from "./levels.js";

/** The first `inside` links of the levels lie in the selection, and `unit` of them are one observation. */
export function bestClause({net, isOrdered, times}: Levels, inside: number, unit: number): Clause | undefined {
  const {linkCount: count, sets} = net;
  const [side] = sidesOf(net, [0], isOrdered ? [0] : [], new Int32Array());
  // A selection of most links cannot be much commoner anywhere. So its links together count no more than the rest do.
  const weight = Math.min(1, (count - inside) / inside);
  const rate = (weight * inside) / (weight * inside + count - inside);
  // The search gets a row for each value, which is much less to sort than a row for each link.
  const [held, all] = [new Float64Array(sets[0].size), new Float64Array(sets[0].size)];
  net.ends[0].forEach((node, link) => {
    if (link < inside) held[node] += weight / unit;
    all[node] += (link < inside ? weight : 1) / unit;
  });
  const strata = {of: new Int32Array(all.length), count: 1};
  const {cells, cellOf, totals} = cellsOf([{...side, columns: [range(all.length)]}], strata, all, () => undefined);
  const observed = addUp(cellOf, held, new Float64Array(cells.count));
  const expected = totals.map((own) => rate * own);
  const climber = new Climber(new Baseline(cells, observed, expected, 1, NOTABLE), () => undefined);
  const {merit, score} = climber.climb(0);
  if (!(merit > 0 && score > LEAST_SCORE)) return undefined;
  const [clause] = clausesOf(net, [0], cells, climber.members);
  const [{nodes, order}, members] = [cells.sides[0], climber.members[0].toSorted()];
  if (!times || members[0] >= order!.length) return clause;
  const [from, to] = [members[0], members.at(-1)!].map((node) => Number(sets[0].ids[nodes[node]]));
  const hasEnd = members.at(-1)! < order!.length - 1;
  return periodClause(sets[0].name, members[0] > 0 || !hasEnd ? from : null, hasEnd ? to : null, times.grain);
}

/** The times were rounded down, so the test ends where the step after `to` starts. */
function periodClause(column: string, from: number | null, to: number | null, grain: number): Clause {
  const test = (sign: ">=" | "<", time: number): string => linkTestText({column, sign, values: [clockText(time)]});
  const tests = [...(from === null ? [] : [test(">=", from)]), ...(to === null ? [] : [test("<", to + grain)])];
  if (from === null || to === null) return {set: 0, tests, words: tests[0]};
  const period = from === to ? `in ${clockText(from)}` : `from ${clockText(from)} to ${clockText(to)}`;
  return {set: 0, tests, words: `${column} ${period}`};
}
