import {group} from "./arrays.js";

/** Rows with equal keys share a number. Tuples are numbered as they first appear. */
export interface Tuples {
  readonly of: Int32Array;
  /** The first row of each tuple. */
  readonly firsts: Int32Array;
}

/** Numbers the distinct tuples in some columns of small integers, by counting sorts alone. */
export function tuplesOf(length: number, columns: readonly Int32Array[], onStep?: () => void): Tuples {
  // Each row's leader is the first row that agrees with it in the columns so far.
  const leaders = new Int32Array(length);
  for (const column of columns) {
    const {starts, items} = group([leaders], length, null, onStep);
    const seen = new Int32Array(column.reduce((most, key) => Math.max(most, key), 0) + 1).fill(-1);
    for (let leader = 0; leader < length; leader++) {
      for (let i = starts[leader]; i < starts[leader + 1]; i++) {
        const key = column[items[i]];
        if (seen[key] < starts[leader]) seen[key] = i;
        leaders[items[i]] = items[seen[key]];
      }
    }
  }
  const firsts = new Int32Array(length);
  let count = 0;
  for (let row = 0; row < length; row++) {
    if (leaders[row] === row) firsts[(leaders[row] = count++)] = row;
    else leaders[row] = leaders[leaders[row]];
  }
  return {of: leaders, firsts: firsts.slice(0, count)};
}

/** The ends, sorted within each link on each of some lists of ways, so that (a, b) equals (b, a). */
export function unordered(ends: readonly Int32Array[], lists: readonly (readonly number[])[]): Int32Array[] {
  const sorted = ends.map((own, way) =>
    lists.some((ways) => ways.length > 1 && ways.includes(way)) ? own.slice() : own
  );
  for (const ways of lists)
    ways.forEach((way, i) => ways.slice(i + 1).forEach((later) => order(sorted[way], sorted[later])));
  return sorted;
}

function order(lower: Int32Array, upper: Int32Array): void {
  for (let link = 0; link < lower.length; link++) {
    const least = Math.min(lower[link], upper[link]);
    upper[link] += lower[link] - least;
    lower[link] = least;
  }
}
