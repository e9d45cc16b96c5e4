import {isRough, type Items, type RoughTally, type Tally} from "./tally.js";

/**
 * A tally of only some of the items, which `inner` numbers afresh. `numbers` has that number for each of all the items, or -1.
 * The others then cost one look-up each, which matters where each of many conditions has its own layer.
 */
export function onlyTally(inner: Tally, chosen: Items, numbers: Int32Array): Tally | RoughTally {
  /** The chosen items that have been dropped, and the position that each had among all the dropped. */
  const [dropped, places] = [new Int32Array(chosen.size + 1), new Int32Array(chosen.size + 1)];
  const {gone} = chosen;
  let count = 0;
  return {
    values: inner.values,
    drop(items, from, to, mayLag) {
      const before = count;
      count = pickChosen(items, from, to, numbers, dropped, places, count);
      for (let i = before; i < count; i++) gone[dropped[i]] = 1;
      if (count > before) inner.drop(dropped, before, count, mayLag);
    },
    restore(_, from) {
      const before = count;
      while (count > 0 && places[count - 1] >= from) gone[dropped[--count]] = 0;
      if (count < before) inner.restore(dropped, count, before);
    },
    catchUp: inner.catchUp?.bind(inner),
    ...(isRough(inner) && {exactValues: () => inner.exactValues(), exactLeast: () => inner.exactLeast()})
  };
}

/** Appends the chosen ones among some items to `dropped`, and returns its new `count`. */
function pickChosen(
  items: Int32Array,
  from: number,
  to: number,
  numbers: Int32Array,
  dropped: Int32Array,
  places: Int32Array,
  count: number
): number {
  for (let i = from; i < to; i++) {
    places[count] = i;
    count += ~(dropped[count] = numbers[items[i]]) >>> 31;
  }
  return count;
}
