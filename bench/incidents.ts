// Incidents of a video service, with the causes that its operators gave.
import {readFileSync} from "node:fs";
import {join} from "node:path";
import type * as library from "multiway-cores";

type Cause = Record<string, string>;

/** The F1 of each incident's first hotspot, which stands for every combination of its members on the ways that it narrows. */
export async function incidentsF1(mw: typeof library, folder: string): Promise<number> {
  const cells = (await mw.loadTable(join(folder, "cells.csv.gz"))).objects() as {incident: unknown}[];
  const incidents = JSON.parse(readFileSync(join(folder, "causes.json"), "utf8")) as {
    incident: number;
    ways: string[];
    causes: Cause[];
  }[];
  const keyOf = (cause: Cause): string => JSON.stringify(Object.entries(cause).sort());
  let [right, all] = [0, 0];
  for (const {incident, ways, causes} of incidents) {
    const net = mw.network(
      cells.filter((cell) => Number(cell.incident) === incident),
      {ways, missing: "keep"}
    );
    const [first] = mw.hotspots(net, "stalled", {baseline: "viewers", ordered: [], count: 1});
    const guesses = ways
      .filter((way) => first?.rule.some((test) => test.startsWith(`${way} `)))
      .reduce<Cause[]>(
        (some, way) => some.flatMap((own) => first.ids(way).map((id) => ({...own, [way]: String(id)}))),
        first ? [{}] : []
      );
    right += guesses.filter((guess) => causes.map(keyOf).includes(keyOf(guess))).length;
    all += guesses.length + causes.length;
  }
  return (2 * right) / all;
}
