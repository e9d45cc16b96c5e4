import {quote} from "../../base/text.js";
import {NodeSet} from "../../network/nodes.js";
import {columnOf} from "../../table/column.js";
import {Source} from "../../table/source.js";
import type {Contents, Request} from "../contents.js";
import {described, ONE_MODE, TWO_MODE, type Way, withWays} from "../graphs/ways.js";
import type {Chunks} from "../host.js";
import {readText} from "../input/chunks.js";
import {choosePart} from "../parts/choice.js";
import {LINK_KEYWORDS, Links} from "./links.js";
import {fromLabel, problem, type Section, sectionsOf} from "./sections.js";
import {Vertices} from "./vertices.js";

/**
 * Reads a Pajek network, or one of a project's. One mode gives the ways `from` and `to` in the mode `node`, and two give `row` and
 * `column`. Several relations give the way `relation`. The weight is `w`.
 */
export async function readPajek(chunks: Chunks, request: Request): Promise<Contents> {
  const {warn} = request;
  const text = await readText(chunks);
  const objects = objectsOf(sectionsOf(text));
  const networks = objects.filter(({kind}) => kind === "network");
  const names = networks.map(({name}) => name);
  const network = networks.length > 0 ? networks[choosePart("network", names, request)] : undefined;
  const [first, ...rest] = network?.sections ?? [];
  if (first?.keyword !== "vertices") throw new Error("it has no network that starts with *Vertices");
  const vertices = new Vertices(first, text.length, warn);
  const links = new Links(vertices);
  for (const section of rest) {
    if (!LINK_KEYWORDS.includes(section.keyword))
      throw problem(section.head, `*${section.keyword} is not a section of links`);
    links.read(section);
  }
  if (rest.length === 0) warn("it has no section of links, so it may be truncated");
  if (links.timed) warn(`passed over time intervals, first on line ${links.timed}`);
  for (const {kind, name, head, sections} of objects.filter((object) => object.kind !== "network")) {
    if (kind === "partition" || kind === "vector") {
      if (sections.length === 0) throw problem(head, `${quote(name)} has no values; the file may be truncated`);
      if (parseInt(sections[0].head.text) === vertices.count) {
        vertices.addAttribute(name || kind, sections[0]);
        continue;
      }
    }
    warn(
      `left out the ${kind} ${quote(name)} on line ${head.number}; only a network and the partitions and vectors of its size are read`
    );
  }
  return assemble(vertices, links, network!.name, warn);
}

/** A project holds several objects. A network file holds one, and need not name it. */
function objectsOf(
  sections: readonly Section[]
): {kind: string; name: string; head: Section["head"]; sections: Section[]}[] {
  const objects: ReturnType<typeof objectsOf> = [];
  for (const section of sections) {
    const {keyword, head} = section;
    if (["network", "partition", "vector", "permutation", "cluster", "hierarchy"].includes(keyword)) {
      objects.push({kind: keyword, name: fromLabel(head.text), head, sections: []});
    } else {
      if (objects.length === 0) objects.push({kind: "network", name: "", head, sections: []});
      objects.at(-1)!.sections.push(section);
    }
  }
  return objects;
}

function assemble(vertices: Vertices, links: Links, title: string, warn: Request["warn"]): Contents {
  const {count, split} = vertices;
  const ends = [links.from, links.to].map((own) => Int32Array.from(own));
  const shared = split > 0 ? null : vertices.toSet("node", 0, count, warn);
  const bounds = [0, split, count];
  const ways = shared
    ? ONE_MODE.map((way, i): Way => [way, shared, ends[i]])
    : TWO_MODE.map((way, i): Way => [way, vertices.toSet(way, bounds[i], bounds[i + 1], warn), ends[i]]);
  if (links.names.size > 0) ways.push(relationsOf(links));
  const {lines, directed} = links;
  const isMixed = directed.includes(!directed[0]);
  const columns = new Map([["w", columnOf(links.weights)]]);
  if (shared && isMixed) columns.set("directed", columnOf(directed));
  const names = ways.map(([way]) => way);
  const rest = new Source(columns, lines.length, [], (link) => `line ${lines[link]}`);
  return {info: {}, ...described(names, title, isMixed ? undefined : directed[0]), ...withWays(ways, rest)};
}

function relationsOf(links: Links): Way {
  const numbers = [...new Set([...links.names.keys(), ...links.relations])].sort((a, b) => a - b);
  const names = numbers.map((number) => links.names.get(number) ?? String(number));
  const ids = new Set(names).size === names.length ? names : names.map((name, i) => `${name} (${numbers[i]})`);
  return ["relation", new NodeSet("relation", ids), new NodeSet("relation", numbers).numbersOf(links.relations)];
}
