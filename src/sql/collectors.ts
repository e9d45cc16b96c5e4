import type {Numbers} from "../base/arrays.js";
import {type Column, columnOf, concatColumns} from "../table/column.js";
import {withoutBigint} from "../table/ids.js";

/** Makes a column of cells that arrive in pieces. */
export interface Collector {
  /** Takes the cells from `row` on. */
  add(cells: readonly unknown[], row: number): void;
  column(): Column;
}

/** For any cells. It holds them twice at the end, which the others avoid by knowing how many will come. */
export function cellCollector(): Collector {
  const pieces: Column[] = [];
  return {add: (cells) => void pieces.push(columnOf(cells.map(withoutBigint))), column: () => concatColumns(pieces)};
}

/** For the ends of links, none of which is missing. It numbers the nodes as they appear, as a network does. */
export function keyCollector(length: number): Collector {
  const codes = new Int32Array(length);
  const labels: unknown[] = [];
  // Both hold a code plus one. Small whole numbers need no hashing.
  const small = new Int32Array(length >>> 1);
  const others = new Map<unknown, number>();
  return {
    add(cells, row) {
      for (let i = 0; i < cells.length; i++) {
        const key = withoutBigint(cells[i]);
        if (typeof key === "number" && key >>> 0 === key && key < small.length) {
          codes[row + i] = (small[key] ||= labels.push(key >>> 0)) - 1;
        } else {
          let known = others.get(key);
          if (!known) others.set(key, (known = labels.push(key)));
          codes[row + i] = known - 1;
        }
      }
    },
    column: () => ({codes, labels, isTidy: true})
  };
}

/** For numbers, none of which is missing. They take 32 bits each for as long as they fit. */
export function numberCollector(length: number): Collector {
  let values: Numbers = new Int32Array(length);
  return {
    add(cells, row) {
      for (let i = 0; i < cells.length; i++) {
        const value = cells[i] as number;
        if (value !== (value | 0) && values instanceof Int32Array) values = new Float64Array(values);
        values[row + i] = value;
      }
    },
    column: () => ({values})
  };
}
