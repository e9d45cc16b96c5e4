// The networks whose groups are known, and how well some groups that were found match those.
import {readFileSync} from "node:fs";
import {join} from "node:path";
import type * as library from "multiway-cores";

export interface Known {
  readonly name: string;
  readonly file: string;
  readonly net: library.Network;
  /** The way or mode whose nodes have groups, and those groups. */
  readonly way: string;
  readonly groups: ReadonlyMap<string, string>;
}

export async function knownGroups(mw: typeof library, folder: string): Promise<Known[]> {
  const index = JSON.parse(readFileSync(join(folder, "index.json"), "utf8")) as {
    name: string;
    ways: string[];
    mode: boolean;
  }[];
  return Promise.all(
    index.map(async ({name, ways, mode}) => {
      const file = join(folder, `${name}.csv.gz`);
      const net = await mw.load(file, {ways, modes: mode ? {node: ["a", "b"]} : {}});
      const lines = readFileSync(join(folder, `${name}-groups.csv`), "utf8")
        .trim()
        .split(/\r?\n/)
        .slice(1);
      return {
        name,
        file,
        net,
        way: mode ? "node" : "a",
        groups: new Map(lines.map((line) => line.split(",") as [string, string]))
      };
    })
  );
}

/** The mean, over the true groups, of the best F-measure among those found. `found` has each node's group, or null. */
export function meanF({groups}: Known, found: Iterable<readonly [unknown, unknown]>): number {
  const pairs = [...found].filter(([id, group]) => group !== null && groups.has(String(id)));
  const count = <T>(items: Iterable<T>): Map<T, number> =>
    [...items].reduce((counts, own) => counts.set(own, (counts.get(own) ?? 0) + 1), new Map<T, number>());
  const [sizes, trueSizes] = [count(pairs.map(([, group]) => group)), count(groups.values())];
  const best = [...trueSizes].map(([truth, size]) => {
    const shared = count(pairs.filter(([id]) => groups.get(String(id)) === truth).map(([, group]) => group));
    return Math.max(0, ...[...shared].map(([group, common]) => (2 * common) / (size + sizes.get(group)!)));
  });
  return best.reduce((sum, own) => sum + own) / best.length;
}

/** Each node with the block that it fits best. */
export function partitionOf(mw: typeof library, {net, way}: Known): [unknown, unknown][] {
  const nodes = mw.surprising(net, {count: 50}).nodes(way).objects() as {id: unknown; block: unknown}[];
  return nodes.map(({id, block}) => [id, block]);
}
