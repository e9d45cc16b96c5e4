/** What a cell's format makes of its number. A code has digits in place of its nulls, as in 000 or "ID-"0000. */
export type NumberStyle = "number" | "date" | "time" | {readonly code: readonly (string | null)[]};

const DAY = 86_400_000;

/** Excel takes no longer format. */
const LONGEST = 255;

/** The formats that ECMA-376 numbers in 18.8.30. Those from 27 to 36 and from 50 on are East Asian and Thai. */
export function builtInStyle(id: number): NumberStyle {
  const within = (...ranges: [number, number][]): boolean => ranges.some(([low, high]) => id >= low && id <= high);
  if (within([18, 21], [32, 33], [45, 47], [75, 76], [78, 80])) return "time";
  return within([14, 22], [27, 36], [50, 58], [71, 81]) ? "date" : "number";
}

export function styleOfCode(format: string): NumberStyle {
  const all: string[] = format.slice(0, LONGEST).match(/"[^"]*"|\[[^\]]*\]|[\\_*].|general|am\/pm|e[+-]|./gis) ?? [];
  const tokens = all.slice(0, [...all, ";"].indexOf(";"));
  const has = (pattern: RegExp): boolean => tokens.some((token) => pattern.test(token));
  if (has(/^[yd]$/i)) return "date";
  if (has(/^([hs]|\[(h+|m+|s+)\])$/i)) return "time";
  if (has(/^m$/i)) return "date";
  if (has(/^([#?.,%@]|e[+-]|general)$/i) || tokens.filter((token) => token === "0").length < 2) return "number";
  const literal = (token: string): string => (/^[[_*]/.test(token) ? "" : token.replace(/^["\\]|"$/g, ""));
  return {code: tokens.map((token) => (token === "0" ? null : literal(token)))};
}

/** A whole number as its code shows it. The first place takes the digits for which there is no other. */
export function asCode(value: number, code: readonly (string | null)[]): string {
  const places = code.filter((token) => token === null).length;
  const digits = [...String(value).padStart(places, "0")];
  let left = places;
  return code.map((token) => token ?? digits.splice(0, digits.length - --left).join("")).join("");
}

/** A time of day or a duration, as 13:45:00. */
export function asTime(days: number): string {
  const time = Math.round(days * DAY);
  const hours = String(Math.floor(time / 3_600_000)).padStart(2, "0");
  return hours + new Date(time % DAY).toISOString().slice(13, 23).replace(".000", "");
}
