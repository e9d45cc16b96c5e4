import {positions} from "../../base/arrays.js";
import {NodeSet} from "../../network/nodes.js";
import {cells} from "../../table/column.js";
import {TWO_MODE, type Way} from "./ways.js";

/** The attributes that give a node's mode, as NetworkX and igraph write them, and their values for each mode. */
const MARKS: [name: string, modes: unknown[][]][] = [
  ["bipartite", [0, 1].map((mode) => [mode, String(mode), mode === 1])],
  ["type", [[false], [true]]]
];

/** The ways `row` and `column`, if every node has a mode, every link joins the two, and no direction would be lost. */
export function twoModes(set: NodeSet, [from, to]: readonly Int32Array[], directed: readonly boolean[]): Way[] | null {
  for (const [mark, values] of MARKS) {
    const column = set.attributes.get(mark);
    const modes = column ? cells(column).map((value) => values.findIndex((own) => own.includes(value))) : [];
    if (modes.length === 0 || modes.includes(-1) || from.some((node, link) => modes[node] === modes[to[link]]))
      continue;
    const arcs = from.filter((_, link) => directed[link]);
    if (arcs.some((node) => modes[node] !== modes[arcs[0]])) continue;
    return TWO_MODE.map((way, mode) => {
      const members = [...modes.keys()].filter((node) => modes[node] === mode);
      const numbers = positions(members, set.size);
      const {ids, attributes} = set.take(members);
      const own = [...attributes].filter(([name, one]) => name !== mark && cells(one).some((value) => value !== null));
      const ends = from.map((node, link) => numbers[modes[node] === mode ? node : to[link]]);
      return [way, new NodeSet(way, ids, new Map(own)), ends];
    });
  }
  return null;
}
