import {advice} from "../base/advice.js";
import {counted, formatNumber} from "../base/text.js";
import {withinText} from "../cores/lift.js";
import type {Observations, Setting} from "./observations.js";

/** A table is said to hold little evidence if it counts as fewer observations than this share of its links or events. */
const DISCOUNTED = 0.67;

/** From this share of its cells, a table is rather full. */
const FULL = 0.1;

/** What is said where there is no block. */
export function emptyWarnings(table: Observations, {unit, strata = []}: Setting): string[] {
  const {cells, links, worth, bursts} = table;
  const {weight, total, values} = table.margins;
  if (links.length === 0)
    return [`There is no surprising block, since no link ${weight === null ? "is left" : `has any ${weight}`}.`];
  const none = `No surprising block was found: no group holds clearly more than its members' sizes${withinText(strata)} explain.`;
  if (unit !== undefined) return [none];
  const observations = worth.reduce((sum, own) => sum + own, 0);
  const counts = `count as only ${counted(Math.round(observations), "observation")}`;
  if (weight === null && bursts)
    return [
      none,
      `Its rows come in bursts, so the ${counted(links.length, "link")} ${counts}. If they are independent events, use ${advice("unit", 1)}.`
    ];
  const fill = cells.sides.reduce((share, {all, ways}) => share / all.length ** ways, cells.count);
  if (fill >= FULL && cells.count === links.length && weight === null)
    return [
      none,
      `The table holds little evidence, since ${formatNumber(Math.round(100 * fill))}% of the cells have a link and none has two. Keep the repeats, or add another way, if the data has them.`
    ];
  if (weight === null) return [none];
  const mayCount = observations < DISCOUNTED * total && values.every((value: number) => !(value % 1));
  return [
    none,
    ...(mayCount ? [`If ${weight} counts independent events, use ${advice("unit", 1)}.`] : []),
    ...(!mayCount && observations < DISCOUNTED * links.length
      ? [
          `The values of ${weight} are so uneven that the ${counted(links.length, "link")} ${counts}. To count links instead, use ${advice("weight", null)}.`
        ]
      : [])
  ];
}
