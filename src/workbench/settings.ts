import {nameText} from "../base/names.js";
import {freeName, inAnyCase} from "../base/text.js";
import type {Values} from "../calls/options.js";
import {groupWays} from "../network/build.js";
import {guessWeight} from "../network/guess.js";
import {parseLinkTests} from "../network/link-test.js";
import {modesAmong} from "../network/network.js";
import {
  columnsReadBy,
  type Condition,
  conditionText,
  firstWeight,
  isOpen,
  waysNamedBy
} from "../properties/condition.js";
import {type Conditions, readConditions} from "../properties/conditions.js";
import {degree} from "../properties/degree.js";
import {weightedDegree} from "../properties/weighted-degree.js";
import {parseBin, waysBeforeBins} from "../reshape/bin-text.js";
import type {TableInfo} from "./engine/engine.js";
import {type Query, type SelectedBlock, sendable, type Shape} from "./query.js";

/** All that the user has chosen. */
export interface Settings {
  readonly shape: Shape;
  readonly weight: string | null;
  /** Those of ways that are no longer chosen wait here until they are again. */
  readonly slots: readonly Slot[];
  /** The thresholds of conditions that were replaced or removed, by the text of the open condition, for when they come back. */
  readonly shelved: ReadonlyMap<string, number>;
  readonly keep: number;
  /** Whether `keep` sets all the thresholds. Otherwise it sets only those that are still open. */
  readonly isKept: boolean;
  /** By analysis, the options that were chosen for its search. They stand here so that a change to them drops `blocks`. */
  readonly searches: {readonly [analysis: string]: Values | undefined};
  /** The blocks of one search up to the selected one, if one is selected. */
  readonly blocks: readonly SelectedBlock[];
}

/** A condition on screen. Its `key` changes with anything but the threshold. */
export interface Slot {
  readonly key: object;
  readonly condition: Condition;
}

/** What a workbench starts with, besides its data. The rest is guessed. */
export interface Preset extends Partial<Shape> {
  readonly conditions?: Conditions;
  readonly weight?: string | null;
  readonly keep?: number;
}

/** A way with fewer nodes, such as Sex, gets no condition unasked. */
const FEW = 6;

export const slotOf = (condition: Condition): Slot => ({key: {}, condition});

export function firstSettings(table: TableInfo, preset: Preset): Settings {
  const {bins = [], nodes = {}, labels = {}, filters = [], isDistinct = false, lift, missing, keep = 0.5} = preset;
  const ways = waysWithBins(preset.ways ?? table.ways, bins);
  const {modes = modesAmong(ways, table.modes)} = preset;
  const sets = [...groupWays(ways, modes)].map(([name, own]) => ({name, size: sizeOf(table, own)}));
  const given = preset.conditions === undefined ? null : readConditions(preset.conditions, sets);
  const {weight = (given && firstWeight(given)) ?? guessWeight(table.columns, ways)} = preset;
  const large = sets.filter(({size}) => size >= FEW).slice(0, 3);
  const conditions = given ?? (large.length > 0 ? large : sets).map(({name}) => usualCondition(name, weight));
  return {
    shape: {ways, modes, bins, nodes, labels, filters, isDistinct, ...(lift && {lift}), ...(missing && {missing})},
    weight,
    slots: conditions.map(slotOf),
    shelved: new Map(),
    keep,
    isKept: conditions.every(isOpen),
    searches: {},
    blocks: []
  };
}

/**
 * Those of the settings that still apply after the file was read in another way; or null, if a way is gone. A condition
 * that lost its weight counts rows instead.
 */
export function carriedOver(settings: Settings, {columns}: TableInfo): Settings | null {
  const names = columns.map(({name}) => name);
  const has = (column: string): boolean => inAnyCase(column, names) !== undefined;
  const {ways, bins, filters, labels, nodes} = settings.shape;
  if (![...waysBeforeBins(ways, bins), ...bins.map((text) => parseBin(text).column)].every(has)) return null;
  const {slots, ...rest} = settings.weight === null || has(settings.weight) ? settings : withWeight(settings, null);
  const shape = {
    ...settings.shape,
    filters: filters.filter((test) => has(parseLinkTests(test)[0].column)),
    labels: Object.fromEntries(
      Object.entries(labels).filter(([way, name]) => Object.hasOwn(nodes, way) || name === "id" || has(name))
    )
  };
  return {...rest, shape, slots: slots.filter(({condition}) => columnsReadBy([condition]).every(has)), blocks: []};
}

/** Shelves the thresholds of the conditions that a change has taken away, and gives a new open condition its old one. */
export function withShelving(before: Settings, after: Settings): Settings {
  if (after.slots === before.slots) return after;
  const textOf = ({condition}: Slot): string => conditionText({...condition, min: undefined});
  const isIn = ({slots}: Settings, slot: Slot): boolean => slots.some(({key}) => key === slot.key);
  const gone = before.slots.filter((slot) => !isIn(after, slot) && !isOpen(slot.condition));
  const shelved = new Map([...before.shelved, ...gone.map((slot) => [textOf(slot), slot.condition.min!] as const)]);
  const back = after.slots.filter((slot) => !isIn(before, slot) && isOpen(slot.condition));
  return withThresholds(
    {...after, shelved},
    back,
    back.map((slot) => shelved.get(textOf(slot)))
  );
}

/** The bins take the place of their columns, and come last. */
export function waysWithBins(ways: readonly string[], texts: readonly string[]): string[] {
  const bins = texts.map(parseBin);
  const others = ways.filter((way) => !bins.some(({column, name}) => way === column || way === name));
  return [...others, ...bins.map(({name}) => name)];
}

/** Bins are not counted yet, and are taken to be many. */
function sizeOf({columns}: TableInfo, ways: readonly string[]): number {
  return Math.max(...ways.map((way) => columns.find(({name}) => name === way)?.distinct ?? Infinity));
}

function usualCondition(way: string, weight: string | null): Condition {
  return {way, property: weight === null ? degree() : weightedDegree(weight)};
}

/** The conditions whose ways are all chosen. */
export function activeSlots({slots, shape: {ways, modes}}: Pick<Settings, "slots" | "shape">): Slot[] {
  return slots.filter(({condition}) => waysNamedBy([condition], modes).every((way) => ways.includes(way)));
}

export function queryOf(
  settings: Settings,
  conditions: readonly Condition[] = activeSlots(settings).map(({condition}) => condition)
): Query {
  const {shape, weight, blocks} = settings;
  return {shape, weight, blocks, conditions: sendable(conditions)};
}

/** Sets some options of the search of an analysis. */
export function withSearch(settings: Settings, analysis: string, options: Values): Settings {
  return {...settings, searches: {...settings.searches, [analysis]: {...settings.searches[analysis], ...options}}};
}

/** Sets the thresholds of some slots; undefined opens one. */
export function withThresholds(
  settings: Settings,
  slots: readonly Slot[],
  mins: readonly (number | undefined)[]
): Settings {
  const set = (slot: Slot): Slot => {
    const at = slots.findIndex(({key}) => key === slot.key);
    return at < 0 ? slot : {...slot, condition: {...slot.condition, min: mins[at]}};
  };
  return {...settings, slots: settings.slots.map(set)};
}

/** Chooses a column as a way, or no longer. A way that never had a condition gets the usual one. */
export function withWay(settings: Settings, table: TableInfo, way: string, isChosen: boolean): Settings {
  let next = isChosen && settings.weight === way ? withWeight(settings, null) : settings;
  const [mode, shared] = Object.entries(next.shape.modes).find(([, own]) => own.includes(way)) ?? [];
  if (shared?.length === 2) next = withModeSplit(next, mode!);
  const bins = next.shape.bins.filter((text) => !(isChosen && parseBin(text).column === way));
  const columns = table.columns
    .map(({name}) => name)
    .filter((name) => (name === way ? isChosen : next.shape.ways.includes(name)));
  const ways = waysWithBins(columns, bins);
  const isNew = isChosen && sizeOf(table, [way]) >= FEW && !next.slots.some(({condition}) => condition.way === way);
  const slots = isNew ? [...next.slots, slotOf(usualCondition(way, next.weight))] : next.slots;
  return {...next, slots, shape: {...next.shape, ways, bins, modes: modesAmong(ways, next.shape.modes)}};
}

/** Makes a way of a column's bins, in place of the column and of any other bins of it. */
export function withBin(settings: Settings, table: TableInfo, given: string): Settings {
  const text = namedBin(
    given,
    table,
    settings.shape.bins.filter((own) => parseBin(own).column !== parseBin(given).column)
  );
  const {column, name} = parseBin(text);
  const {shape, slots, weight, ...rest} = settings.shape.ways.includes(column)
    ? withWay(settings, table, column, false)
    : settings;
  const others = shape.bins.filter((own) => parseBin(own).column !== column);
  const bins = [...others, text];
  const ways = waysWithBins(waysBeforeBins(shape.ways, shape.bins), bins);
  const added = slots.some(({condition}) => condition.way === name) ? [] : [slotOf(usualCondition(name, weight))];
  return {...rest, weight, slots: [...slots, ...added], shape: {...shape, ways, bins}};
}

/** A bin's text with a name that reads well and that no column or other bin has, unless the user has given one. */
export function namedBin(text: string, {columns}: TableInfo, others: readonly string[]): string {
  const {column, interval, name} = parseBin(text);
  if (/\sas\s[^:]*$/.test(text)) return text;
  const taken = [...columns.map((own) => own.name), ...others.map((own) => parseBin(own).name)];
  const isTaken = (own: string): boolean => inAnyCase(own, taken) !== undefined;
  if (name === interval && !isTaken(name)) return text;
  return `${text} as ${nameText(freeName(interval ? `${column} by ${interval}` : `${column} range`, isTaken))}`;
}

export function withoutBin(settings: Settings, text: string): Settings {
  const {shape} = settings;
  const bins = shape.bins.filter((own) => own !== text);
  return {...settings, shape: {...shape, bins, ways: waysWithBins(waysBeforeBins(shape.ways, shape.bins), bins)}};
}

/** The conditions that counted links, or summed the old weight, go by the new one. */
export function withWeight(settings: Settings, weight: string | null): Settings {
  const {label} = usualCondition("", settings.weight).property;
  const follow = (slot: Slot): Slot =>
    slot.condition.property.label === label
      ? slotOf({...slot.condition, ...usualCondition(slot.condition.way, weight), min: undefined})
      : slot;
  return {...settings, weight, slots: settings.slots.map(follow)};
}

/** Makes two node sets one. Their conditions give way to one on both. */
export function withSetsJoined(settings: Settings, table: TableInfo, names: readonly string[]): Settings {
  const {ways, modes} = settings.shape;
  const others = Object.entries(modes).filter(([mode]) => !names.includes(mode));
  const mode = freeName(
    "node",
    (name) => table.columns.some((column) => column.name === name) || others.some(([own]) => own === name)
  );
  const shared = ways.filter((way) =>
    names.some((name) => name === way || (Object.hasOwn(modes, name) && modes[name].includes(way)))
  );
  const slots = [
    slotOf(usualCondition(mode, settings.weight)),
    ...settings.slots.filter(({condition}) => !names.includes(condition.way))
  ];
  return {...settings, slots, shape: {...settings.shape, modes: Object.fromEntries([...others, [mode, shared]])}};
}

export function withModeSplit(settings: Settings, mode: string): Settings {
  const {[mode]: ways, ...modes} = settings.shape.modes;
  const others = settings.slots.filter(({condition}) => condition.way !== mode);
  const bare = ways.filter((way) => !others.some(({condition}) => condition.way === way));
  return {
    ...settings,
    slots: [...bare.map((way) => slotOf(usualCondition(way, settings.weight))), ...others],
    shape: {...settings.shape, modes}
  };
}
