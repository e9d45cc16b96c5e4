import {type Command, Option} from "commander";
import {analysisNamed} from "../analyses/all.js";
import type {Analysis} from "../analyses/analysis.js";
import {checkChoice} from "../base/errors.js";
import {parseNames} from "../base/names.js";
import {svgFileOf} from "../base/picture.js";
import {keepOption} from "../calls/options.js";
import type {Core} from "../cores/core.js";
import {withoutLeftOut} from "../network/leave-out.js";
import type {NetworkOrCore} from "../network/network.js";
import type {Orders} from "../order/axes.js";
import {degree} from "../properties/degree.js";
import type {SceneOptions} from "../scene/layout.js";
import {SHAPES} from "../scene/meshes.js";
import {optionsOf, runAnalysis} from "./analysis.js";
import {addExamples, addFlags} from "./flags.js";
import {addInput, type InputFlags, readInput, warn} from "./input.js";
import {addOverwrite, checkPaths, writeOut} from "./out.js";
import {asksForCore, checkKeep} from "./where.js";

interface Flags
  extends
    InputFlags,
    Partial<Pick<SceneOptions, "x" | "y" | "z" | "color" | "shape" | "faces" | "size" | "background">> {
  out: string;
  outFormat?: string;
  weight?: string[];
  order?: string[];
  highlight?: boolean;
}

export function addView(program: Command): void {
  const core = analysisNamed("core") as Analysis<Core>;
  const command = program
    .command("view")
    .description("draw a network or its core in 3D")
    .requiredOption(
      "--out <file>",
      "a self-contained .html page, an .svg picture or an .x3d model; - for standard output"
    )
    .addOption(
      new Option("--out-format <format>", "the format of --out (default: by the extension, or html for -)").choices([
        "html",
        "svg",
        "x3d"
      ])
    )
    .option("--x <way>", "the way from left to right (default: the first)")
    .option("--y <way>", "the way from bottom to top (default: the next)")
    .option("--z <way>", "the way from back to front (default: the next)")
    .option("--weight <a[,b,c]>", "the weight that gives a shape's volume, or those that give its sides", parseNames)
    .option("--color <by>", "a way, another column or a CSS colour (default: the way on z)")
    .option("--faces <a,b,...>", "up to six weights, as the colours of a box's faces", parseNames)
    .addOption(new Option("--shape <shape>", "each link's shape (default: box)").choices(SHAPES))
    .option("--size <side>", "the side of the largest shape (default: 0.9)", Number)
    .option(
      "--order <[way=]by>",
      "input, id, degree, cluster or crosses for all axes; for one way, an attribute too; may be repeated",
      (text, earlier: string[] = []) => [...earlier, text]
    )
    .option("--background <colour>", "a CSS colour (default: as the page, or white)")
    .option("--highlight", "show the core within the whole network, and not alone");
  addFlags(addOverwrite(command), {
    ...core.options,
    conditions: {type: "conditions", help: "a condition of the core to draw"},
    keep: keepOption("draw the tightest core that keeps this much")
  });
  addExamples(command, ["multiway view marmello77 --where 'pl: degree >= 3' --order cluster --out view.html"]);
  addInput(command).action(async (file: string, flags: Flags) => {
    const {x, y, z, weight, color, faces, shape, size, background, highlight} = flags;
    const format = flags.outFormat ?? formatOf(flags.out);
    if ((highlight || flags.largest) && !asksForCore(flags))
      throw new Error(
        `--${highlight ? "highlight" : "largest"} needs a core; ask for one with --where, --min or --keep`
      );
    checkKeep(flags);
    await checkPaths(file, flags);
    const chosen = await readInput(
      file,
      flags,
      [x, y, z].filter((way) => way !== undefined)
    );
    // The axes would still name the nodes of the rows that failed the filter.
    const net = flags.filter ? withoutLeftOut(chosen) : chosen;
    const found = asksForCore(flags)
      ? await runAnalysis(core, net, optionsOf(core, net, {...flags, weight: undefined}))
      : undefined;
    if (found?.isEmpty) warn("the core is empty");
    const options = {
      ...{x, y, z, color, faces, shape, size, background},
      weight: weight?.length === 1 ? weight[0] : weight,
      order: ordersOf(flags.order ?? []),
      // Here each way of a mode can have its own.
      labels: Object.fromEntries(
        flags.label?.filter(([way, name]) => net.names.includes(way) && net.nodeSet(way).attributes.has(name)) ?? []
      ),
      core: highlight ? found : undefined
    };
    await writeOut([await draw(highlight ? net : (found ?? net), options, format)], file, flags);
  });
}

async function draw(of: NetworkOrCore, options: Partial<SceneOptions>, format: string): Promise<string> {
  if (format === "x3d") return (await import("../scene/x3d.js")).toX3D(of, options);
  const {toHTML, view3D} = await import("../scene/view.js");
  return format === "svg" ? svgFileOf(view3D(of, options))! : toHTML(of, options);
}

function formatOf(path: string): string {
  if (!/^-$|\.(html?|svg|x3d)$/i.test(path)) throw new Error(`--out must end in .html, .svg or .x3d, not ${path}`);
  return /\.(svg|x3d)$/i.exec(path)?.[1].toLowerCase() ?? "html";
}

function ordersOf(texts: readonly string[]): Orders {
  const shared = texts.find((text) => !text.includes("="));
  if (shared !== undefined && texts.length > 1)
    throw new Error("--order takes one order for all axes, or one for each way, but not both");
  if (shared !== undefined)
    return shared === "degree"
      ? degree()
      : (checkChoice("order", shared, ["input", "id", "degree", "cluster", "crosses"]) as Orders);
  const orderOf = (by: string): unknown =>
    by === "degree" ? degree() : ["input", "id", "cluster"].includes(by) ? by : {attribute: by};
  return Object.fromEntries(
    texts.map((text) => [text.slice(0, text.indexOf("=")), orderOf(text.slice(text.indexOf("=") + 1))])
  ) as Orders;
}
