import {type Command, Option} from "commander";
import {analysisNamed} from "../analyses/all.js";
import {TOP} from "../analyses/analysis.js";
import {withChance} from "../analyses/chance/with-chance.js";
import {printableMembers} from "../analyses/core/members.js";
import {withDescription} from "../analyses/with-description.js";
import {quote} from "../base/text.js";
import {loadStep} from "../formats/steps.js";
import {Network} from "../network/network.js";
import {withStep} from "../network/provenance.js";
import {type Condition, conditionText, firstWeight} from "../properties/condition.js";
import {type AnalysisFlags, runCommand} from "./analysis.js";
import type {EngineFlags} from "./engine.js";
import {saveOut} from "./out.js";
import {printAs} from "./output.js";
import {asksForCore, checkKeep} from "./where.js";

interface Flags extends AnalysisFlags, EngineFlags {
  top?: number;
}

const CORE = withChance(withDescription(analysisNamed("core")));

/** Lets the subcommand `core` run in a database too. */
export function addDatabase(core: Command): void {
  const engine = new Option(
    "--engine <engine>",
    "duckdb, for a Parquet or DuckDB file; or a ClickHouse URL, with a table's name as <file>"
  );
  const inSql = ["conditions", "top"];
  const inMemory = Object.keys({...CORE.options, ...CORE.report.choices}).filter((name) => !inSql.includes(name));
  core
    .optionsGroup("In a database:")
    .addOption(engine.conflicts([...inMemory, "plot", "bin", "label"]))
    .option("--table <name>", "the table in a DuckDB file, or schema.table")
    .option(
      "--memory <size>",
      "finish in memory once the links fit in this much, such as 2GB; 0 never does (default: half of the free memory, and at least 600MB)",
      parseBytes
    )
    .action(async (file: string, flags: Flags) => {
      if (!asksForCore(flags))
        throw new Error(
          "say which core: --min 5 for a least degree, --keep 50% for the tightest that keeps so much, or --where for any condition"
        );
      if (flags.engine !== undefined) return inDatabase(file, flags);
      if (flags.table !== undefined || flags.memory !== undefined)
        throw new Error("--table and --memory need --engine");
      checkKeep(flags);
      return runCommand(CORE, file, flags);
    });
}

async function inDatabase(file: string, flags: Flags): Promise<void> {
  const {withSqlCore} = await import("./engine.js");
  await withSqlCore(file, flags, async (result, signal) => {
    if (flags.out !== undefined) {
      const net = withTrace(await result.fetchNetwork({signal}), result.conditions, file, flags);
      await saveOut(net, file, {...flags, weight: firstWeight(result.conditions)});
    }
    const {format, top = TOP.default as number} = flags;
    await printAs(
      format,
      printableMembers(result, result, top, () => ({rounds: result.rounds}))
    );
  });
}

/** A server's address is left out, since it may hold a password. */
function withTrace(net: Network, conditions: readonly Condition[], file: string, flags: Flags): Network {
  const {table, filter, nodes} = flags;
  const engine = flags.engine === "duckdb" ? "duckdb" : "clickhouse";
  const steps = [
    {...loadStep(file, {ways: net.ways, modes: net.modes, nodes: Object.fromEntries(nodes ?? [])}), engine, table},
    ...(filter ? [{op: "filterLinks", test: filter}] : []),
    {op: "core", conditions: conditions.map((condition) => conditionText(condition))}
  ];
  return new Network({...net, provenance: steps.reduce(withStep, net.provenance)});
}

function parseBytes(text: string): number {
  const [, number, unit] = /^(\d+(?:\.\d+)?) ?([kmg]?)b?$/i.exec(text) ?? [];
  if (!number) throw new Error(`--memory needs a size such as 500MB or 2GB, not ${quote(text)}`);
  return Number(number) * 1000 ** ["", "k", "m", "g"].indexOf(unit.toLowerCase());
}
