import {flagged} from "../../base/arrays.js";
import type {Core} from "../../cores/core.js";
import {memberValues} from "../../cores/members.js";
import type {Subnetwork} from "../../cores/subnetwork.js";
import {hintsOn} from "../../cores/summary.js";
import {type Report, TOP} from "../analysis.js";
import {printableNodes} from "../tables.js";
import {printableMembers} from "./members.js";

export const CORE_REPORT: Report<Core, {top: number; why?: boolean}> = {
  kind: "core",
  saves:
    "save the core too: its rows as .csv, .tsv, .jsonl, .parquet or under the input's extension; its network as .json, .arrow, .net, .graphml, .gexf or .hif; or who is in it as .clu",
  choices: {
    top: TOP,
    why: {
      type: "switch",
      help: "print the removed nodes instead, with the round and the condition that removed each",
      conflicts: ["largest"]
    }
  },
  output(core, {top, why}, {format, warn}) {
    const saved = (): Core => core;
    if (!core.isProven && (why || format !== "table")) warn("the time ran out, so there may be a tighter core");
    if (why) return {...printableNodes(core.removals, core.parent), saved};
    if (core.isEmpty && format !== "table") warn(`the core is empty. ${hintsOn(core).join(" ")}`);
    return {
      ...printableMembers(core, core.parent, top, () => ({
        shares: core.shares(),
        density: core.density,
        lift: core.lift,
        isProven: core.isProven
      })),
      saved
    };
  },
  data: (core) => ({
    ...placesOf(core),
    order: core.order,
    conditions: core.conditions.map(String),
    values: core.conditions.map(({way}, i) => [way, memberValues(core, i)]),
    isProven: core.isProven
  }),
  chart: (core, {plotMatrix}, options) => plotMatrix(core.parent, {core, ...options})
};

/** The numbers of its links, and by node set those of its members. */
export function placesOf({linkNumbers, flags}: Subnetwork): {links: Int32Array; members: Int32Array[]} {
  return {links: linkNumbers, members: flags.map((own) => flagged(own))};
}
