import {shorten} from "../base/text.js";

/** Letters' widths in ems. They are those of a wide font, so that text fits in whichever the reader has. */
const WIDTHS: readonly (readonly [RegExp, number])[] = [
  [/[ijlI.,:;'|! ]/, 0.3],
  [/[ftr()/-]/, 0.4],
  [/[mwMW%…]/, 0.95],
  [/[A-Z]/, 0.7],
  [/[^\0-\u2e7f]/u, 1.05]
];

const emsOf = (text: string): number =>
  [...text].reduce((sum, letter) => sum + (WIDTHS.find(([kind]) => kind.test(letter))?.[1] ?? 0.62), 0);

/** About how wide the longest of some labels is, in pixels. */
export function widthOf(labels: readonly string[], fontSize = 11): number {
  return Math.ceil(fontSize * labels.reduce((most, label) => Math.max(most, emsOf(label)), 0));
}

/** A label whole if it fits in so many pixels, and else cut short. */
export function fitted(label: string, pixels: number, fontSize = 11): string {
  let length = Math.min(label.length, Math.ceil(pixels / (0.3 * fontSize)));
  while (length > 2 && widthOf([shorten(label, length)], fontSize) > pixels) length--;
  return shorten(label, length);
}

/** How to name a row of things that stand `step` pixels apart: all in a font of 8 pixels or more, or else every few. */
export function spacingFor(step: number, fontSize: number): {size: number; every: number} {
  return step >= 8
    ? {size: Math.min(fontSize, Math.floor(2 * step) / 2), every: 1}
    : {size: fontSize - 1, every: Math.ceil(fontSize / step)};
}

/** Text in lines of at most so many pixels, with nothing cut. It breaks at spaces, and a longer word where it can. */
export function linesWithin(text: string, pixels: number, fontSize = 11): string[] {
  const fits = (line: string): boolean => widthOf([line.trimEnd()], fontSize) <= pixels;
  const pieces = (text.match(/\d[\d,]* more$|\S+\s*/g) ?? [])
    .flatMap((word) => (fits(word) ? word : word.split(/(?<=[_/-])|(?<=[a-z])(?=[A-Z])/)))
    .flatMap((part) => (fits(part) ? part : [...part]));
  const lines = [""];
  for (const piece of pieces)
    if (lines.at(-1) === "" || fits(lines.at(-1) + piece)) lines[lines.length - 1] += piece;
    else lines.push(piece);
  return lines.map((line) => line.trim());
}
