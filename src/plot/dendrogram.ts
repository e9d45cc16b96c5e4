import * as Plot from "@observablehq/plot";
import {positions} from "../base/arrays.js";
import {counted} from "../base/text.js";
import {cssOf} from "../dom/color.js";
import {fitted, widthOf} from "../dom/text-width.js";
import {Clustering} from "../order/cluster.js";
import {chart, type Chart, labelOf, ticksFor, WIDTH} from "./chart.js";
import {categorical} from "./palette.js";

/** Options of `plotDendrogram`, beside Plot's. */
export interface DendrogramOptions {
  /** Colours the tree by a cut into so many clusters. */
  clusters?: number;
}

/** A subtree: where its stem stands, and which leaves it covers. */
interface Branch {
  readonly height: number;
  readonly at: number;
  readonly first: number;
  readonly size: number;
  readonly color: string;
}

/** A larger tree is drawn down to this many branches. */
const MOST_LEAVES = 150;

/**
 * A clustering's tree, with the leaves in order from the top.
 *
 * @example
 * const net = await mw.dataset("marmello77");
 * mw.plotDendrogram(mw.cluster(net, "pl"), {clusters: 4});
 */
export function plotDendrogram(clustering: Clustering, options: DendrogramOptions & Plot.PlotOptions = {}): Chart {
  const {clusters, ...rest} = options;
  return chart((width) => specOf(clustering, {clusters}, width), rest);
}

/**
 * The marks of `plotDendrogram`, for a plot of your own.
 *
 * @example
 * const net = await mw.dataset("marmello77");
 * Plot.plot({y: {axis: null}, marks: [mw.dendrogramMarks(mw.cluster(net, "pl"))]});
 */
export function dendrogramMarks(clustering: Clustering, options: DendrogramOptions = {}): Plot.Markish {
  return specOf(clustering, options, WIDTH).marks;
}

function specOf(clustering: Clustering, {clusters}: DendrogramOptions, width: number): Plot.PlotOptions {
  if (!(clustering instanceof Clustering)) throw new Error("plotDendrogram needs what cluster() returns");
  const {set, tree, leafNumbers} = clustering;
  const hidden = Math.max(0, set.size - MOST_LEAVES);
  const labels = clusters === undefined ? null : clustering.labels(clusters);
  // Leaves that stay merged share a row.
  const groups = set.size > 0 ? clustering.labels(set.size - hidden) : [];
  const rows = positions([...new Set(leafNumbers.map((node) => groups[node]))], set.size + 1);
  const colorOf = (node: number): string => (labels ? cssOf(categorical(labels[node] - 1)) : "currentColor");
  const branches: Branch[] = set.ids.map((_, node) => ({
    height: 0,
    at: rows[groups[node]],
    first: node,
    size: 1,
    color: colorOf(node)
  }));
  const leaves = new Map(branches.map((branch) => [branch.at, branch]));

  const joints = tree.flatMap(({left, right, height}, i) => {
    const [a, b] = [branches[left], branches[right]];
    const color = i < set.size - (clusters ?? set.size) ? a.color : "currentColor";
    const branch = {
      height: i < hidden ? 0 : height,
      at: (a.at + b.at) / 2,
      first: a.first,
      size: a.size + b.size,
      color
    };
    branches.push(branch);
    if (i < hidden) leaves.set(branch.at, branch);
    return i < hidden ? [] : [{branch, a, b}];
  });
  const lines = joints.flatMap(({branch, a, b}) => [
    {x1: branch.height, x2: branch.height, y1: a.at, y2: b.at, color: branch.color},
    ...[a, b].map(({height, at, color}) => ({x1: height, x2: branch.height, y1: at, y2: at, color}))
  ]);
  const text = ({first, size}: Branch): string =>
    fitted(labelOf(set.ids[first] === null ? null : set.labelOf(first), 80), width / 3, 10) +
    (size > 1 ? ` +${size - 1}` : "");
  const title = ({size, height}: Branch): string => `${counted(size, "node")}\njoined at ${height.toPrecision(3)}`;
  return {
    ariaLabel: `dendrogram of ${set.name}`,
    width,
    height: 60 + 13 * leaves.size,
    marginTop: 24,
    marginBottom: 36,
    marginLeft: 12 + widthOf([set.name, ...[...leaves.values()].map(text)], 10),
    x: {label: "height of the merge", zero: true, nice: true, ticks: ticksFor(0.7 * width), grid: true},
    y: {domain: [leaves.size - 0.5, -0.5], axis: null},
    marks: [
      Plot.text([set.name], {frameAnchor: "top-left", textAnchor: "end", dx: -4, dy: -16, fontWeight: 600}),
      Plot.link(lines, {
        x1: "x1",
        x2: "x2",
        y1: "y1",
        y2: "y2",
        stroke: {value: "color", scale: null},
        strokeLinecap: "square"
      }),
      Plot.text([...leaves.values()], {x: 0, y: "at", text, textAnchor: "end", dx: -4, fontSize: 10}),
      Plot.tip(
        joints.map(({branch}) => branch),
        Plot.pointer({x: "height", y: "at", title})
      )
    ]
  };
}
