import {gather, group, itemsOf, range} from "../base/arrays.js";
import type {Network} from "../network/network.js";
import type {Axis} from "../network/nodes.js";

/**
 * The order of the paper's figure 4. The nodes of `lead` (companies) run by falling number of links. Those of `way`
 * (airports) run as each company's main airport in turn; the rest follow, by falling number of links.
 */
export function byCrosses(net: Network, way: string, lead: string): Int32Array {
  const companies = net.axis(lead, "in crosses");
  const airports = net.axis(way);
  const count = net.sets[companies.set].size;
  const endsOn = ({ways}: Axis): Int32Array[] => ways.map((at) => net.ends[at]);
  const stars = group(endsOn(companies), count);
  const {starts} = stars;
  const ranked = range(count).sort((a, b) => starts[b + 1] - starts[b] - (starts[a + 1] - starts[a]) || a - b);
  if (companies.set === airports.set) return ranked;

  const columns = endsOn(airports);
  const degrees = new Int32Array(net.sets[airports.set].size);
  for (const ends of columns) for (const node of ends) degrees[node]++;
  const own = new Int32Array(degrees.length);
  const order = new Set<number>();
  for (const company of ranked) {
    const visits = columns.flatMap((ends) => [...gather(ends, itemsOf(stars, company))]);
    for (const node of visits) own[node]++;
    if (visits.length > 0)
      order.add(
        visits.reduce((main, node) =>
          (own[node] - own[main] || degrees[node] - degrees[main] || main - node) > 0 ? node : main
        )
      );
    for (const node of visits) own[node] = 0;
  }
  for (const node of range(degrees.length).sort((a, b) => degrees[b] - degrees[a] || a - b)) order.add(node);
  return Int32Array.from(order);
}
