import {nameText} from "../../base/names.js";
import {textOf} from "../../base/text.js";
import type {Trait} from "../../describe/describe.js";
import type {Hotspots} from "../../hotspots/hotspots.js";
import {profileOf} from "../../network/guess.js";
import {linkTestText, type LinkTest} from "../../network/link-test.js";
import {type HotspotsModel, hotspotsModel} from "../../plot/hotspots/model.js";
import {type Column, encode} from "../../table/column.js";
import type {SelectedBlock} from "../query.js";
import {type BlockRows, firstRows, firstTraits} from "./blocks.js";

/** What the workbench shows of a search for hotspots. */
export interface HotspotSearchModel {
  readonly hotspots: readonly (BlockRows & {
    readonly words: string;
    readonly finding: string;
    readonly score: number;
    readonly traits: readonly Trait[];
  })[];
  readonly picture: HotspotsModel | null;
  readonly warnings: readonly string[];
}

export function hotspotSearchModel(found: Hotspots): HotspotSearchModel {
  const hotspots = found.map((hotspot) => {
    const {linkNumbers: links, flags, call, score, clauses, cost, words, finding} = hotspot;
    const block: SelectedBlock = {links, flags, call, score, spot: {clauses, cost}};
    return {...firstRows(hotspot), block, words, finding, score, traits: firstTraits(hotspot)};
  });
  return {hotspots, picture: found.length > 0 ? hotspotsModel(found) : null, warnings: found.warnings};
}

/** The commonest values of a column of text that are offered as outcomes. */
const MOST_VALUES = 30;

/** Outcomes that a column could give, the likeliest first. */
export function outcomesOf(name: string, column: Column): string[] {
  const {kind, isWeight, distinct} = profileOf(name, column);
  const {codes, labels} = encode(column);
  const counts = new Int32Array(labels.length);
  for (const code of codes) if (code >= 0 && labels[code] !== null) counts[code]++;
  const filled = counts.reduce((sum, count) => sum + count, 0);
  const test = (sign: LinkTest["sign"], value: unknown): string =>
    linkTestText({column: name, sign, values: [textOf(value)]});
  const missing = filled < codes.length ? [`${nameText(name)} = (missing)`] : [];
  const isScale = kind === "whole" || kind === "decimal" || labels.some((label) => label instanceof Date);
  if (isScale && distinct > 2) {
    const sorted = Float64Array.from(codes, (code) => Number(labels[code] ?? NaN))
      .sort()
      .subarray(0, filled);
    const at = (share: number): unknown => {
      const value = sorted[Math.floor(share * (filled - 1))];
      return kind === "date" ? new Date(value) : value;
    };
    const above = [0.9, 0.75, 0.5].filter((share) => Number(at(share)) < sorted[filled - 1]);
    const below = [0.1, 0.25].filter((share) => Number(at(share)) > sorted[0]);
    const tests = [...above.map((share) => test(">", at(share))), ...below.map((share) => test("<", at(share)))];
    return [...new Set([...(isWeight ? [name] : []), ...tests, test(">", at(0)), ...missing])];
  }
  const common = [...counts.keys()].filter((code) => counts[code] > 0).sort((a, b) => counts[b] - counts[a]);
  const values = (distinct === 2 ? common.reverse() : common.slice(0, MOST_VALUES)).map((code) => labels[code]);
  // Where most rows have one value, such as "None", the others are the news.
  const unusual = distinct > 2 && counts[common[0]] > filled / 2 ? [test("!=", values[0])] : [];
  return [...(isWeight ? [name] : []), ...unusual, ...values.map((value) => test("=", value)), ...missing];
}
