import {quote} from "./text.js";

const DAY = 864e5;

/** The milliseconds of an offset such as "+01:00", "-0530" or "GMT+00:53:28"; 0 for "Z" or "UTC". */
export function offsetOf(text: string): number {
  const [, sign = "+", hours = 0, minutes = 0, seconds = 0] = /([+\-−])(\d\d):?(\d\d)?:?(\d\d)?$/.exec(text) ?? [];
  return (sign === "+" ? 1000 : -1000) * (3600 * Number(hours) + 60 * Number(minutes) + Number(seconds));
}

const FIXED = /^(UTC|[+-](0\d|1[0-4]):?([0-5]\d)?)$/i;

export function isZone(name: string): boolean {
  try {
    return FIXED.test(name) || Boolean(new Intl.DateTimeFormat("en-US", {timeZone: name}));
  } catch {
    return false;
  }
}

export function checkZone(name: unknown): string {
  if (typeof name === "string" && isZone(name)) return name;
  throw new Error(`unknown zone ${quote(name)}; give a name such as "Europe/Berlin", or an offset such as "+01:00"`);
}

/** Returns a function from an instant to how far a zone's clocks are then ahead of UTC. */
export function offsetsIn(zone: string): (instant: number) => number {
  if (FIXED.test(checkZone(zone))) {
    const fixed = offsetOf(zone);
    return () => fixed;
  }
  const format = new Intl.DateTimeFormat("en-US", {timeZone: zone, timeZoneName: "longOffset", year: "numeric"});
  const exactly = (instant: number): number => offsetOf(format.format(instant));
  // Intl is slow, so it is asked once for each day, and for each time only on the days on which the clocks change.
  const known = new Map<number, number>();
  const atStartOf = (day: number): number => known.get(day) ?? known.set(day, exactly(day * DAY)).get(day)!;
  return (instant) => {
    const day = Math.floor(instant / DAY);
    return atStartOf(day) === atStartOf(day + 1) ? atStartOf(day) : exactly(instant);
  };
}

/** The instant at which a zone's clocks show a time. If they skip that time, it is a nearby one. */
export function instantOf(wallTime: number, offsetAt: (instant: number) => number): number {
  return wallTime - offsetAt(wallTime - offsetAt(wallTime));
}
