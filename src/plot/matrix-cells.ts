import {gather, positions, range} from "../base/arrays.js";
import {formatNumber} from "../base/text.js";
import {tuplesOf} from "../base/tuples.js";
import {type Highlight, highlightIn} from "../cores/highlight.js";
import type {Subnetwork} from "../cores/subnetwork.js";
import type {Labels} from "../network/labels.js";
import {runText} from "../network/member-words.js";
import {type Network, networkOf, type NetworkOrCore} from "../network/network.js";
import {chosenWeights} from "../network/weights.js";
import {orderAxes, type Orders} from "../order/axes.js";
import {degree} from "../properties/degree.js";
import {valuesOf} from "../properties/values.js";
import {sumsBy} from "../table/sums.js";
import {labelOf} from "./chart.js";
import {namesOf} from "./names.js";
import {nodeColors} from "./palette.js";

/** The columns, rows or facets of a heat map. Each holds one node, or a run of them if there are many. */
export interface Bands {
  readonly way: string;
  readonly labels: readonly string[];
  /** Whether a band holds a member of the core. */
  readonly isMember: readonly boolean[];
  /** Where a band holds a run of nodes: their number, and the names of the first few. Its label is that of the first. */
  readonly runs?: readonly {readonly size: number; readonly names: readonly string[]}[];
  /** For the facets, the colours that their nodes have in 3D. */
  readonly colors?: readonly number[];
}

export interface Cell {
  /** The band on x, on y and, if there is one, on the facet. */
  readonly at: readonly number[];
  readonly value: number;
  /** The part of the value that lies in the core; null if none of the cell's links does. */
  readonly inside: number | null;
}

const MOST_BANDS = 500;
const MOST_CELLS = 8000;
const MOST_FACETS = 60;
const NAMED_IN_RUN = 5;

/** All that a heat map shows, as plain data. */
export interface MatrixModel {
  readonly bands: readonly Bands[];
  readonly cells: readonly Cell[];
  /** What the cells sum. */
  readonly measure: string;
  readonly hasCore: boolean;
}

/** The nodes of a way that are drawn, in order, and how many share a band. */
export interface MatrixAxis {
  readonly way: string;
  readonly nodes: Int32Array;
  readonly run: number;
  readonly labels?: Labels;
}

/** `ways` are those of x, y and perhaps the facet. Nodes are binned where there are too many to draw. */
export function matrixModel(
  of: NetworkOrCore,
  ways: readonly string[],
  {weight, order = {}, core, labels}: {weight?: string | null; order?: Orders; core?: Subnetwork; labels?: Labels}
): MatrixModel {
  const net = networkOf(of);
  const ends = net.endsOn(ways);
  const highlight = core && highlightIn(net, core);
  const orders = orderAxes(net, ways, order, (way) =>
    net.nodeSet(way).inReadingOrder(busiestFirst(net, way, highlight))
  );
  const facets = orders[2]?.length ?? 1;
  if (facets > MOST_FACETS)
    throw new Error(
      `${ways[2]} has ${formatNumber(facets)} nodes, too many for facets (at most ${MOST_FACETS}); select some, or take a core`
    );
  const isSmall =
    orders.every(({length}) => length <= MOST_BANDS) && tuplesOf(net.linkCount, ends).firsts.length <= MOST_CELLS;
  const most = isSmall ? MOST_BANDS : Math.floor(Math.sqrt(MOST_CELLS / 2 / facets));
  const axes = orders.map((nodes, i) => ({
    way: ways[i],
    nodes,
    labels,
    run: i < 2 ? Math.ceil(nodes.length / most) || 1 : 1
  }));
  const model = sumCells(net, axes, weight, highlight);
  if (ways.length < 3) return model;
  return {
    ...model,
    bands: model.bands.with(2, {...model.bands[2], colors: Array.from(orders[2], nodeColors(of, ways[2]))})
  };
}

/** A way's nodes by falling degree, the members of a highlight first. */
export function busiestFirst(net: Network, way: string, highlight?: Highlight): Int32Array {
  const {set} = net.axis(way);
  const degrees = valuesOf(net, {way: net.sets[set].name, property: degree()});
  const members = highlight?.flags[set];
  return range(degrees.length).sort(
    (a, b) => (members ? members[b] - members[a] : 0) || degrees[b] - degrees[a] || a - b
  );
}

/** Sums the links into cells. Those with an end that is not drawn go to one cell more, which is left out. */
export function sumCells(
  net: Network,
  axes: readonly MatrixAxis[],
  weight: string | null | undefined,
  highlight?: Highlight
): MatrixModel {
  const sizes = axes.map(({nodes, run}) => Math.ceil(nodes.length / run));
  const count = sizes.reduce((product, size) => product * size);
  const keys = new Int32Array(net.linkCount);
  axes.forEach(({way, nodes, run}, i) => {
    const bands = positions(nodes, net.nodeSet(way).size).map((position) => Math.floor(position / run));
    const ends = net.ends[net.wayAt(way)];
    for (let link = 0; link < keys.length; link++)
      keys[link] = keys[link] === count || bands[ends[link]] < 0 ? count : keys[link] * sizes[i] + bands[ends[link]];
  });
  const {name, values} = chosenWeights(net, weight);
  const links = highlight?.links ?? new Int32Array();
  const inCore = gather(keys, links);
  const [sums, insides] = [sumsBy(keys, count + 1, values), sumsBy(inCore, count + 1, gather(values, links))];
  const hasCore = new Set(distinctKeys(inCore, count));
  const bandsAt = (key: number): number[] =>
    sizes.map((size, i) => Math.floor(key / sizes.slice(i + 1).reduce((a, b) => a * b, 1)) % size);
  return {
    bands: axes.map((axis) => bandsOf(net, axis, highlight?.flags[net.axis(axis.way).set])),
    cells: distinctKeys(keys, count)
      .filter((key) => key < count)
      .map((key) => ({at: bandsAt(key), value: sums[key], inside: hasCore.has(key) ? insides[key] : null})),
    measure: name ?? "links",
    hasCore: highlight !== undefined
  };
}

/** Keys up to `most`, as they first appear. A Set would take several times as long. */
function distinctKeys(keys: Int32Array, most: number): number[] {
  const [isSeen, seen] = [new Uint8Array(most + 1), new Array<number>()];
  for (let i = 0; i < keys.length; i++) {
    if (!isSeen[keys[i]]) seen.push(keys[i]);
    isSeen[keys[i]] = 1;
  }
  return seen;
}

function bandsOf(net: Network, {way, nodes, run, labels}: MatrixAxis, members?: Uint8Array | null): Bands {
  const name = namesOf(net, way, labels);
  const groups = Array.from({length: Math.ceil(nodes.length / run)}, (_, band) =>
    nodes.subarray(band * run, (band + 1) * run)
  );
  // A run of dates or bins that is in order is labelled as a range, from its first to its last.
  const set = net.nodeSet(way);
  const isRising = run > 1 && set.isScale && set.inReadingOrder(nodes).every((node, i) => node === nodes[i]);
  return {
    way,
    labels: groups.map((group) =>
      labelOf(isRising ? runText(set, group[0], group.at(-1)!, (node) => labelOf(name(node), 60)) : name(group[0]), 60)
    ),
    isMember: groups.map((group) => !members || group.some((node) => members[node])),
    ...(run > 1 &&
      !isRising && {
        runs: groups.map((group) => ({
          size: group.length,
          names: Array.from(group.subarray(0, NAMED_IN_RUN), (node) => labelOf(name(node), 32))
        }))
      })
  };
}
