// A node attribute can stand for a column of the links: "movieId.genre" is the genre of each link's movie.
import {type Column, take} from "../table/column.js";
import {Network} from "./network.js";
import {lookUp} from "./weights.js";

export interface Attribute {
  /** The position of the way. */
  readonly way: number;
  /** A value for each of its nodes. */
  readonly column: Column;
}

/** The attributes of each way's nodes, by their names as columns. A column of the links wins over one of the same name. */
export function attributesOf(net: Network): Map<string, Attribute> {
  const all = net.ways.flatMap((name, way) =>
    [...net.nodeSet(name).attributes].map(([own, column]) => [`${name}.${own}`, {way, column}] as const)
  );
  return new Map(all.filter(([name]) => !lookUp(net, net.columns, name)));
}

/** The network with a column for each of these names that is an attribute's. */
export function withAttributes(net: Network, names: readonly string[]): Network {
  const named = [...attributesOf(net)].filter(([name]) => names.includes(name));
  const added = named.map(([name, {way, column}]) => [name, take(column, net.ends[way])] as const);
  return added.length > 0 ? new Network({...net, columns: new Map([...net.columns, ...added])}) : net;
}
