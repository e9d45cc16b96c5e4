import {columnOf} from "../../table/column.js";
import type {Id} from "../../table/ids.js";
import {Source} from "../../table/source.js";
import type {Contents, Request} from "../contents.js";
import {readSteps} from "../steps.js";
import {Attributes} from "./attributes.js";
import {Nodes} from "./nodes.js";
import {twoModes} from "./two-modes.js";
import {described, ONE_MODE, type Way, withWays} from "./ways.js";

/** Gathers links between two sets of nodes, which may be one. */
class LinkBuilder {
  title?: unknown;
  trace?: unknown;
  readonly from: number[] = [];
  readonly to: number[] = [];
  readonly attributes = new Attributes();
  /** Where each link is in the file, counted in the `unit`. */
  readonly places: number[] = [];

  constructor(private readonly unit: string) {}

  protected push(from: number, to: number, place: number): number {
    this.from.push(from);
    this.to.push(to);
    return this.places.push(place) - 1;
  }

  protected assemble(ways: readonly Way[], directed: readonly boolean[], warn: Request["warn"]): Contents {
    const {places, unit} = this;
    const names = ways.map(([way]) => way);
    const isMixed = directed.includes(!directed[0]);
    const columns = this.attributes.toColumns("link", places.length, isMixed ? [...names, "directed"] : names, warn);
    if (isMixed) columns.set("directed", columnOf(directed));
    return {
      ...described(names, this.title, isMixed ? undefined : directed[0]),
      trace: readSteps(this.trace),
      ...withWays(ways, new Source(columns, places.length, [], placer(unit, places)))
    };
  }
}

function placer(unit: string, places: readonly number[]): (link: number) => string {
  return (link) => `${unit} ${places[link]}`;
}

/** Gathers a graph: the ways `from` and `to` in the mode `node`, or `row` and `column` if it says that it has two modes. */
export class GraphBuilder extends LinkBuilder {
  readonly nodes = new Nodes();
  /** For each link; or empty, if the file does not say. */
  readonly directed: boolean[] = [];

  link(from: Id, to: Id, place: number, isDirected?: boolean): number {
    if (isDirected !== undefined) this.directed.push(isDirected);
    return this.push(this.nodes.mention(from), this.nodes.mention(to), place);
  }

  /** `ids` stand in for those that the links go by. */
  toContents({expected, warn}: Request, ids?: readonly Id[]): Contents {
    const set = this.nodes.toSet("node", warn, ids);
    const ends = [Int32Array.from(this.from), Int32Array.from(this.to)];
    const wantsOneMode = expected.some((name) => ["node", ...ONE_MODE].includes(name));
    const ways = wantsOneMode ? null : twoModes(set, ends, this.directed);
    return this.assemble(ways ?? ONE_MODE.map((way, i) => [way, set, ends[i]]), this.directed, warn);
  }
}

/** Gathers a hypergraph: the ways `edge` and `node`, with a link for each incidence. */
export class HypergraphBuilder extends LinkBuilder {
  readonly edges = new Nodes(false);

  constructor(
    unit: string,
    readonly nodes = new Nodes(false)
  ) {
    super(unit);
  }

  link(edge: Id, node: Id, place: number): number {
    return this.push(this.edges.mention(edge), this.nodes.mention(node), place);
  }

  toContents({warn}: Request): Contents {
    const ways: Way[] = [
      ["edge", this.edges.toSet("edge", warn), Int32Array.from(this.from)],
      ["node", this.nodes.toSet("node", warn), Int32Array.from(this.to)]
    ];
    return this.assemble(ways, [], warn);
  }
}
