import type {Network} from "../network/network.js";
import {Stays} from "./stays.js";

/** What a timeline keeps of its periods' cores. */
export interface History {
  /** By period, the links of its core. */
  readonly links: Int32Array;
  /** By node set. */
  readonly stays: readonly Stays[];
  /** By period, the thresholds of the open conditions; null where none pass. */
  readonly mins: (readonly number[] | null)[];
}

/** Told how many periods are done. It throws to cancel. */
export type OnDone = (done: number) => void;

export function emptyHistory({sets}: Network, periods: number): History {
  return {links: new Int32Array(periods), stays: sets.map(({size}) => new Stays(size)), mins: []};
}
