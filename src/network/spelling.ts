// What a network knows of how its columns spell numbers and times. The values themselves stay as they came.

import {advice} from "../base/advice.js";
import {checkChoice, isRecord} from "../base/errors.js";
import {QUOTED, unquote} from "../base/names.js";
import {findMark, numberUnder} from "../base/numerals.js";
import {counted, inAnyCase, listed, quote} from "../base/text.js";
import {offsetIn, type TimeRules, UNITS} from "../base/times.js";
import {checkZone, isZone} from "../base/zones.js";
import {type CodedColumn, type Column, isCoded} from "../table/column.js";
import {isDay} from "../table/values.js";
import type {Network} from "./network.js";
import type {TimeOptions} from "./provenance.js";

/** How a column's text is read as numbers. A way keeps its IDs as text, but "2.090" must mean what it would in another column. */
export function numberReader(
  {provenance: {decimal}}: Network,
  {labels, toNumber}: CodedColumn
): CodedColumn["toNumber"] {
  if (toNumber || !decimal) return toNumber;
  let mark = decimal === "either" ? undefined : (decimal as typeof decimal | "either");
  return (text) => numberUnder((mark ??= findMark(labels.filter((label) => typeof label === "string")).mark), text);
}

/** How to read the times in one of a network's columns. */
export function timeRules({columns, provenance: {zone, dates = {}}}: Network, column: Column): TimeRules {
  const [name] = [...columns].find(([, own]) => own === column)!;
  const {kind, zone: declaredZone} = column.declared ?? {};
  const isDays = kind === "day" || (isCoded(column) && isDay(column.labels[0]));
  const format = Object.hasOwn(dates, name) ? dates[name] : undefined;
  return {column: name, format, zone, ownZone: kind === "date" ? (declaredZone ?? null) : isDays ? null : undefined};
}

/** A quick test, which spares most texts the reading of their clock. */
const MAY_HAVE_OFFSET = /\d:\d\d.{0,24}[+-](0[1-9]|1|00:?[1-9])/;

/** Whether a column's times belong to another zone than UTC, although the user has chosen none. */
export function hasOtherZone(column: Column, {zone, ownZone}: TimeRules): boolean {
  if (zone || !isCoded(column)) return false;
  return ownZone
    ? ownZone !== "UTC" && isZone(ownZone)
    : column.labels.some((label) => typeof label === "string" && MAY_HAVE_OFFSET.test(label) && offsetIn(label));
}

/** `where` says where the links went, such as "into another period". */
export function zoneWarnings(column: string, count: number, where: string): string[] {
  if (count === 0) return [];
  return [
    `${column} has times of another zone, and going by UTC moves ${counted(count, "link")} ${where}; to go by their own clocks, use ${advice("zone", "own")}, or name a zone, which may be UTC`
  ];
}

/** The options `zone` and `dates`, checked, and with each column spelt as it is among the `names`. */
export function checkedTimeOptions({zone, dates}: TimeOptions, names: readonly string[]): TimeOptions {
  if (zone !== undefined && zone !== "own") checkZone(zone);
  if (dates === undefined) return {...(zone && {zone})};
  if (!isRecord(dates))
    throw new Error(
      `dates must give a spelling by column, as in ${advice("dates", {when: "%d/%m/%y"})}, not ${quote(dates)}`
    );
  const words = ["excel", ...Object.keys(UNITS)];
  const entries = Object.entries(dates).map(([column, format]) => {
    if (typeof format !== "string" || !(/%[-_0]?[a-z]/i.test(format) || words.includes(format)))
      throw new Error(
        `the dates of ${column} need directives such as "%d/%m/%y", or one of ${listed(words)}; not ${quote(format)}`
      );
    return [inAnyCase(column, names) ?? checkChoice("column", column, names, "in dates"), format];
  });
  return {...(zone && {zone}), dates: Object.fromEntries(entries)};
}

/** An entry of `dates` as the command and the workbench spell it, such as "when: %d/%m/%y". */
export function parseDates(text: string): Record<string, string> {
  const [, column, format] = new RegExp(`^\\s*(${QUOTED}|.+?)\\s*:\\s*(\\S.*)$`, "s").exec(text) ?? [];
  if (!column)
    throw new Error(`give a column and the spelling of its dates, as in "when: %d/%m/%y", not ${quote(text)}`);
  return {[unquote(column)]: format.trim()};
}
