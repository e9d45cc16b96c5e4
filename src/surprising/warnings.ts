import {advice} from "../base/advice.js";
import {counted, formatNumber} from "../base/text.js";
import {formatFigure} from "../cores/lift.js";
import type {Margins} from "../network/margins.js";
import type {Stars} from "./stars.js";

/** A few weights dwarf the rest if the table counts as fewer observations than this share of its links. */
const DWARFED = 0.1;

/** From this share of its cells, a table is rather full. */
const FULL = 0.1;

/** What must be said beside any block: that the default unit leaves little of the table. */
export function unitWarnings({weight, total, unit}: Margins, {links}: Stars): string[] {
  if (total / unit >= DWARFED * links) return [];
  return [
    `A few values of ${weight} dwarf the rest, so the ${counted(links, "link")} count as only ${counted(Math.round(total / unit), "observation")}, and blocks may be missed. To count links instead, use ${advice("weight", null)}.`
  ];
}

/** What is said where there is no block. */
export function emptyWarnings(margins: Margins, stars: Stars): string[] {
  const {links, sides, weights, width} = stars;
  const {weight, total, unit, values} = margins;
  if (links === 0)
    return [`There is no surprising block, since no link ${weight === null ? "is left" : `has any ${weight}`}.`];
  const none = "No surprising block was found: no group holds clearly more than its members' sizes explain.";
  const isEven = total / unit > 0.999 * links;
  const fill = sides.reduce((share, {all, ways}) => share / all.length ** ways, links);
  if (isEven && fill >= FULL && weights.length === links * (width + 1))
    return [
      none,
      `The table holds little evidence, since ${formatNumber(Math.round(100 * fill))}% of the cells have a link and none has two. Keep the repeats, or add another way, if the data has them. A unit below ${formatFigure(unit)} finds more, but in shuffled tables too, so check such blocks with chance.`
    ];
  const mayCount = stars.total < total / 1.5 && values.every((value: number) => !(value % 1));
  return mayCount ? [none, `If ${weight} counts independent events, use ${advice("unit", 1)}.`] : [none];
}
