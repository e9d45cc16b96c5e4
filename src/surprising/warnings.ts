import {advice} from "../base/advice.js";
import {counted, formatNumber} from "../base/text.js";
import {withinText} from "../cores/lift.js";
import {fillOf, type Observations, type Setting} from "./observations.js";

/** A table is said to hold little evidence if it counts as fewer observations than this share of its links or events. */
const DISCOUNTED = 0.67;

/** From this share of its cells, a table is rather full. */
const FULL = 0.1;

/** Beside blocks, it is said only if the rows count as fewer than this share. */
const FAR_DISCOUNTED = 0.1;

/** What is said beside blocks. */
export function unitWarnings(table: Observations): string[] {
  if (table.hasTallies)
    return ["Large cells count in full, since they do not look like random bursts. A block may rest on a few of them."];
  const isFar = table.margins.weight === null && countOf(table) < FAR_DISCOUNTED * table.links.length;
  return table.bursts && isFar ? [burstWarning(table)] : [];
}

/** What is said where there is no block. */
export function emptyWarnings(table: Observations, {unit, strata = []}: Setting): string[] {
  const {cells, links, bursts} = table;
  const {weight, total, values} = table.margins;
  if (links.length === 0)
    return [`There is no surprising block, since no link ${weight === null ? "is left" : `has any ${weight}`}.`];
  const none = `No surprising block was found: no group holds clearly more than its members' sizes${withinText(strata)} explain.`;
  if (unit !== undefined) return [none];
  const observations = countOf(table);
  if (weight === null && bursts) return [none, burstWarning(table)];
  const fill = fillOf(cells);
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
          `The values of ${weight} are so uneven that ${discountText(table)}. To count links instead, use ${advice("weight", null)}.`
        ]
      : [])
  ];
}

function burstWarning(table: Observations): string {
  return `The rows come in bursts, so ${discountText(table)}. If they are independent events, ${advice("unit", 1)} finds more.`;
}

function discountText(table: Observations): string {
  return `the ${counted(table.links.length, "link")} count as only ${counted(Math.round(countOf(table)), "observation")}`;
}

function countOf({worth}: Observations): number {
  return worth.reduce((sum, own) => sum + own, 0);
}
