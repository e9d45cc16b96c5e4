import type {ColumnTable} from "arquero";
import {pick, range} from "../base/arrays.js";
import {checkChoice, checkOptions} from "../base/errors.js";
import {RUN_OPTIONS, type RunOptions, ticker} from "../base/progress.js";
import {Summarised} from "../base/summarised.js";
import {counted, printable, quote} from "../base/text.js";
import type {NetworkOrCore} from "../network/network.js";
import type {NodeSet} from "../network/nodes.js";
import {Dictionary, type Id} from "../table/ids.js";
import {tableOf} from "../table/table.js";
import {complemented, distancesIn} from "./distances.js";
import {Matrix} from "./matrix.js";
import {similarity, type SimilarityOptions} from "./similarity.js";
import {type Merge, ward} from "./ward.js";

/** Options of `cluster`. */
export interface ClusterOptions extends SimilarityOptions {
  /** As in R's `hclust`: "ward.D", the default, merges on the distances, and "ward.D2" on their squares. */
  method?: "ward.D" | "ward.D2";
}

/** Options of `cluster` for a matrix. */
export interface MatrixClusterOptions extends Pick<ClusterOptions, "method">, RunOptions {
  /** The IDs of the rows. The default is a `Matrix`'s own, or else 0, 1, 2 and so on. */
  ids?: readonly Id[];
}

/**
 * Ward's hierarchical clustering of a way's nodes, on 1 − similarity.
 *
 * @example
 * const net = mw.network({user: ["ann", "bob", "cy"], item: ["tea", "jam", "tea"]}, {ways: ["user", "item"]});
 * mw.cluster(net, "user").cut(2).array("cluster"); // → [1, 2, 1]
 */
export function cluster(of: NetworkOrCore, way: string, options?: ClusterOptions): Clustering;
/** The same for a symmetric matrix: of distances if its diagonal is 0, or of similarities if that is 1. */
export function cluster(matrix: Matrix | readonly ArrayLike<number>[], options?: MatrixClusterOptions): Clustering;
export function cluster(
  of: NetworkOrCore | Matrix | readonly ArrayLike<number>[],
  second?: string | MatrixClusterOptions,
  third: ClusterOptions = {}
): Clustering {
  const isMatrix = of instanceof Matrix || Array.isArray(of);
  const options = (isMatrix ? (second ?? {}) : third) as ClusterOptions & MatrixClusterOptions;
  checkOptions(options, [...(isMatrix ? ["ids"] : ["weight", "measure"]), "method", ...RUN_OPTIONS]);
  const {method = "ward.D", ids, ...rest} = options;
  const isSquared = checkChoice("method", method, ["ward.D", "ward.D2"]) === "ward.D2";
  const tick = ticker(options, () => "clustering");
  const {set, cells} = isMatrix
    ? distancesIn(of, ids)
    : complemented(
        similarity(of as NetworkOrCore, second as string, {...rest, onProgress: ({fraction}) => tick(fraction! / 2)})
      );
  if (isSquared) for (let i = 0; i < cells.length; i++) cells[i] *= cells[i];
  const merges = ward(cells, set.size, (fraction) => tick((1 + fraction) / 2));
  tick(1);
  return new Clustering(set, isSquared ? merges.map((merge) => ({...merge, height: Math.sqrt(merge.height)})) : merges);
}

/** A tree of clusters over a way's nodes. */
export class Clustering extends Summarised {
  /** The IDs in the order of the tree's leaves. */
  readonly leaves: readonly Id[];
  /** @internal */ readonly leafNumbers: readonly number[];

  /** @internal */
  constructor(
    /** @internal */ readonly set: NodeSet,
    /** @internal */ readonly tree: readonly Merge[]
  ) {
    super();
    const leaves: number[] = [];
    for (const stack = set.size > 0 ? [2 * set.size - 2] : []; stack.length > 0;) {
      const top = stack.pop()!;
      if (top < set.size) leaves.push(top);
      else stack.push(tree[top - set.size].right, tree[top - set.size].left);
    }
    this.leafNumbers = leaves;
    this.leaves = Object.freeze(pick(set.ids, leaves));
    Object.freeze(this);
  }

  /**
   * The tree: `left`, `right` and `height` for each merge. Of n nodes, cluster i < n is node i, and n + i is merge i.
   */
  get merges(): ColumnTable {
    return tableOf((["left", "right", "height"] as const).map((name) => [name, this.tree.map((merge) => merge[name])]));
  }

  /** Cuts the tree into so many clusters: `id`, `cluster` (from 1, as they first appear), then the attributes. */
  cut(clusters: number): ColumnTable {
    return this.set.table({cluster: this.labels(clusters)});
  }

  /** The first leaves. */
  override toString(): string {
    return `Clustering of ${counted(this.set.size, "node")} of ${printable(this.set.name)}, in the order ${this.set.listed(this.leafNumbers, 8)}`;
  }

  /** @internal Each node's cluster. */
  labels(clusters: number): number[] {
    const {size} = this.set;
    if (!Number.isInteger(clusters) || clusters < 1 || clusters > size)
      throw new Error(`a cut has from 1 to ${size} clusters, not ${quote(clusters)}`);
    const roots = range(2 * size - 1);
    for (let i = size - clusters - 1; i >= 0; i--)
      roots[this.tree[i].left] = roots[this.tree[i].right] = roots[size + i];
    const numbers = new Dictionary();
    return Array.from(roots.subarray(0, size), (root) => numbers.add(root) + 1);
  }
}
