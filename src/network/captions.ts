import {range} from "../base/arrays.js";
import {textOf} from "../base/text.js";
import type {NodeSet} from "./nodes.js";

/** What displays call a network. */
export function titleOf({info}: {readonly info: {readonly [key: string]: unknown}}): string {
  return textOf(info.title ?? info.network ?? "Network");
}

/** A way's name, or a mode's name with its ways. */
export function captionOf(
  {modes}: {readonly modes: {readonly [mode: string]: readonly string[]}},
  name: string
): string {
  return Object.hasOwn(modes, name) ? `${name} (${modes[name].join(", ")})` : name;
}

/** The labels of a set's first few nodes, and a count of the rest. */
export function firstNodes(set: NodeSet, limit: number): string {
  return set.listed(set.inReadingOrder(range(set.size)), limit);
}
