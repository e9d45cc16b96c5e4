import type {Network} from "../network/network.js";
import {type PlainNetwork, toPlain} from "../network/plain.js";
import {isUsualWeight, lookUp} from "../network/weights.js";
import {columnsReadBy, type Condition} from "./condition.js";

/** A network with only its ways, the usual weight, and the columns and attributes that some conditions or `more` name. */
export function inUse(net: Network, conditions: readonly Condition[], more: readonly string[] = []): PlainNetwork {
  const attributes = conditions.flatMap(({property: {definition}}) =>
    "attribute" in definition ? definition.attribute : []
  );
  const names = [...columnsReadBy(conditions), ...attributes, ...more];
  const tables = [net.columns, ...net.sets.map((set) => set.attributes)];
  const used = new Set(tables.flatMap((columns) => names.flatMap((name) => lookUp(net, columns, name) ?? [])));
  return toPlain(net, (name) => isUsualWeight(name) || tables.some((columns) => used.has(columns.get(name)!)));
}
