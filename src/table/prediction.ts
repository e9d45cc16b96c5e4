import {commonest} from "../base/arrays.js";
import {randomOf} from "../base/random.js";
import {type CodedColumn, type Column, encode, isCoded, lengthOf, take} from "./column.js";

/** So many rows tell the share to a few hundredths. */
const SAMPLE = 4000;

/** A key with n values repeats some hundreds of times in this many times √n rows, however long the table is. */
const ROWS_PER_ROOT = 30;

/** With fewer errors than this to avoid, avoiding them all may be luck. */
const LEAST_ERRORS = 12;

/**
 * How well `key` predicts `column`, from 0 for not at all to 1 for a column that follows from it. This is Goodman and
 * Kruskal's lambda: the share of errors that knowing the key avoids, against always naming the commonest value.
 *
 * Each row is predicted only from the rows before it with the same key, so a key whose values never repeat predicts
 * nothing. A missing value counts as a value, and numbers are compared only for equality, so bin a measure first. The
 * rows are a bounded sample, which is the same in every run.
 */
export function predictability(key: Column, column: Column): number {
  return predictorOf(key)(column);
}

/** The same for many columns, which share the work on the key. */
export function predictorOf(key: Column): (column: Column) => number {
  const length = lengthOf(key);
  const wanted = Math.max(SAMPLE, Math.ceil(ROWS_PER_ROOT * Math.sqrt(isCoded(key) ? key.labels.length : length)));
  const rows = scatteredRows(length, Math.min(length, wanted));
  const keys = encode(take(key, rows));
  return (column) => lambdaOf(keys, encode(take(column, rows)));
}

function lambdaOf(keys: CodedColumn, values: CodedColumn): number {
  const usual = commonest(values.codes).value;
  const pairCounts = new Map<number, number>();
  const leaders = new Map<number, {value: number; count: number}>();
  let [errors, blindErrors] = [0, 0];
  keys.codes.forEach((code, row) => {
    const value = values.codes[row];
    const leader = leaders.get(code);
    if (leader) {
      errors += Number(value !== leader.value);
      blindErrors += Number(value !== usual);
    }
    const pair = code * (values.labels.length + 1) + value;
    const count = (pairCounts.get(pair) ?? 0) + 1;
    pairCounts.set(pair, count);
    if (!leader || count > leader.count) leaders.set(code, {value, count});
  });
  return blindErrors < LEAST_ERRORS ? 0 : Math.max(0, 1 - errors / blindErrors);
}

/** Distinct rows at random, by the first steps of a Fisher–Yates shuffle. Even steps would miss the runs of a sorted table. */
export function scatteredRows(length: number, count: number): Int32Array {
  const moved = new Map<number, number>();
  const random = randomOf(1);
  return new Int32Array(count).map((_, i) => {
    const at = i + Math.floor(random() * (length - i));
    const row = moved.get(at) ?? at;
    moved.set(at, moved.get(i) ?? i);
    return row;
  });
}
