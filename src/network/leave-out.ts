// Choosing links keeps every node, and every entry in the dictionary of a text column. A saved page goes to other people,
// so it must not keep those of the rows that were left out.
import {range} from "../base/arrays.js";
import {type Column, type Columns, withUsedLabels} from "../table/column.js";
import {Network} from "./network.js";
import {NodeSet} from "./nodes.js";
import {touchedBy} from "./selection.js";

/** The same links, with nothing of any other: no node without a link, and no warning, since those quote rows. */
export function withoutLeftOut(net: Network): Network {
  const links = range(net.linkCount);
  const touched = net.sets.map(({name}) => touchedBy(net, net.axis(name), links));
  const {mwnets} = net.provenance;
  const provenance = {...net.provenance, mwnets: mwnets && {...mwnets, data: undefined}};
  return withUsedValues(new Network({...net.restrict(links, touched), warnings: [], provenance}));
}

/** A network for a page in a notebook. Unless it was filtered, its nodes without links are the user's own, and stay. */
export function forPage(net: Network): Network {
  return net.provenance.trace?.some(({op}) => op === "filterLinks") ? withoutLeftOut(net) : withUsedValues(net);
}

function withUsedValues(net: Network): Network {
  const used = (columns: Columns, ways: readonly string[] = []): Map<string, Column> =>
    new Map([...columns].map(([name, column]) => [name, ways.includes(name) ? column : withUsedLabels(column)]));
  const sets = net.sets.map(
    ({name, ids, attributes, label}) =>
      new NodeSet(name, ids, used(attributes), typeof label === "object" ? withUsedLabels(label) : label)
  );
  return new Network({...net, sets, columns: used(net.columns, net.ways)});
}
