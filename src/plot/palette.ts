import {color as parseColor, greatest, lab, type LabColor, rgb, schemeObservable10} from "d3";
import {quote} from "../base/text.js";
import {Subnetwork} from "../cores/subnetwork.js";
import {networkOf, type NetworkOrCore} from "../network/network.js";
import {type NodeSet, wholeOf} from "../network/nodes.js";

const MOST_COLORS = 256;
const LEVELS = Array.from({length: 16}, (_, i) => 17 * i);

/** A CSS colour as 0xRRGGBB, or null. */
export function tryColor(text: string): number | null {
  const color = parseColor(String(text));
  return color && parseInt(color.formatHex().slice(1), 16);
}

export function colorOf(text: string): number {
  const color = tryColor(text);
  if (color === null) throw new Error(`${quote(text)} is not a CSS colour such as "white" or "#202020"`);
  return color;
}

let candidates: {color: LabColor; gap: number}[] | undefined;
const chosen: number[] = [];

/**
 * The colour of a category, by its number. After Observable's own, each is the one farthest in CIELAB from all before
 * it, as proposed by Glasbey et al. (2007). All show on white and on black. Greys are left out, since they mean
 * "outside the core". Past 256, they repeat.
 */
export function categorical(category: number): number {
  candidates ??= LEVELS.flatMap((r) => LEVELS.flatMap((g) => LEVELS.map((b) => lab(rgb(r, g, b)))))
    .filter(({l, a, b}) => l > 42 && l < 84 && Math.hypot(a, b) > 18 && Math.hypot(a, b) < 90)
    .map((color) => ({color, gap: Infinity}));
  while (chosen.length <= category % MOST_COLORS) {
    const next =
      chosen.length < 9 ? lab(schemeObservable10[chosen.length]) : greatest(candidates, ({gap}) => gap)!.color;
    for (const other of candidates) {
      const {l, a, b} = other.color;
      other.gap = Math.min(other.gap, Math.hypot(l - next.l, a - next.a, b - next.b));
    }
    chosen.push(colorOf(next.formatHex()));
  }
  return chosen[category % MOST_COLORS];
}

/** The colours of a way's nodes. Each goes by the node's place in the whole network, whatever part is drawn. */
export function nodeColors(of: NetworkOrCore, way: string): (node: number) => number {
  const [{ids}, whole] = [networkOf(of).nodeSet(way), wholeSetOf(of, way)];
  return (node) => categorical(whole.find(ids[node]));
}

/** A way's nodes in the network that a core, a block or a subnetwork came from. */
export function wholeSetOf(of: NetworkOrCore, way: string): NodeSet {
  return wholeOf((of instanceof Subnetwork ? of.parent : networkOf(of)).nodeSet(way));
}
