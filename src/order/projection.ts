import {extentOf, gather, group} from "../base/arrays.js";
import {checkOptions} from "../base/errors.js";
import {PIECE, RUN_OPTIONS, type RunOptions, ticker} from "../base/progress.js";
import {formatNumber, quote} from "../base/text.js";
import {tuplesOf} from "../base/tuples.js";
import {networkOf, type NetworkOrCore} from "../network/network.js";
import {chosenWeights} from "../network/weights.js";
import {sumsBy} from "../table/sums.js";
import {Matrix} from "./matrix.js";

/** Options of `projection`. */
export interface ProjectionOptions extends RunOptions {
  /** A weight, or one for the rows and one for the columns. The default is `w` or `weight`; null counts the links. */
  weight?: string | null | readonly [string, string];
}

/** A dense matrix of this many nodes takes 200 MB. */
const MOST_NODES = 5000;

/** Not far below this, doubles start to lose digits. */
const SMALLEST_PRODUCT = 1e-290;

/**
 * The projection to a way: p(u, t) is the sum of w(u, …) · w(t, …) over equal remaining ends.
 *
 * @example
 * const net = mw.network({user: ["ann", "ann", "bob"], item: ["tea", "jam", "tea"], w: [3, 1, 2]}, {ways: ["user", "item"]});
 * mw.projection(net, "user").toArray(); // → [[10, 6], [6, 4]]
 */
export function projection(of: NetworkOrCore, way: string, options: ProjectionOptions = {}): Matrix {
  checkOptions(options, ["weight", ...RUN_OPTIONS]);
  const net = networkOf(of);
  const at = net.wayAt(way);
  const set = net.nodeSet(way);
  if (set.size > MOST_NODES) {
    const advice = "take a core first, recode the way into groups, or order it by a property";
    throw new Error(
      `${way} has ${formatNumber(set.size)} nodes, too many for a dense matrix (at most ${formatNumber(MOST_NODES)}); ${advice}`
    );
  }
  const names = Array.isArray(options.weight) ? options.weight : [options.weight, options.weight];
  if (names.length !== 2) throw new Error(`a projection takes one weight or two, not ${quote(names)}`);

  const tick = ticker(options, () => "projecting");
  // Parallel links are merged, so that a node stands once among the links with the same remaining ends.
  const rests = tuplesOf(net.linkCount, net.ends.toSpliced(at, 1), tick);
  const links = tuplesOf(net.linkCount, [rests.of, net.ends[at]], tick);
  const {starts, items} = group([gather(rests.of, links.firsts)], rests.firsts.length);
  const nodes = gather(gather(net.ends[at], links.firsts), items);
  const [left, right] = names.map((name) =>
    gather(sumsBy(links.of, items.length, chosenWeights(net, name).values), items)
  );

  const [largest, second] = [left, right].map((weights) => extentOf(weights)[1]);
  if (largest > 0 && second > 0 && largest * second < SMALLEST_PRODUCT)
    throw new Error("the weights are too small to multiply with each other; multiply them by a constant");

  const cells = new Float64Array(set.size ** 2);
  for (let rest = 0, work = 0; rest < rests.firsts.length; rest++) {
    const [start, stop] = [starts[rest], starts[rest + 1]];
    for (let i = start; i < stop; i++) {
      const row = nodes[i] * set.size;
      for (let j = start; j < stop; j++) cells[row + nodes[j]] += left[i] * right[j];
      if ((work += stop - start) < PIECE) continue;
      work = 0;
      tick(i / items.length);
    }
  }
  // With room to add two cells, as a similarity does.
  if (extentOf(cells)[1] > Number.MAX_VALUE / 2)
    throw new Error("the weights are too large to multiply with each other; divide them by a constant");
  tick(1);
  return new Matrix(set, cells, "Projection");
}
