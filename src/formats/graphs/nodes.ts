import {formatNumber, quote, textOf} from "../../base/text.js";
import {NodeSet} from "../../network/nodes.js";
import {Dictionary, type Id} from "../../table/ids.js";
import type {Request} from "../contents.js";
import {Attributes} from "./attributes.js";

/** Gathers the nodes that a file lists or links to, in either order, and numbers them as they come. */
export class Nodes {
  readonly ids = new Dictionary<Id>();
  readonly attributes = new Attributes();
  readonly #isListed: boolean[] = [];
  #repeated?: Id;

  /** With `mustBeListed`, a link to a node that the file does not list gets a warning. */
  constructor(private readonly mustBeListed = true) {}

  list(id: Id): number {
    const node = this.mention(id);
    if (this.#isListed[node]) this.#repeated ??= id;
    this.#isListed[node] = true;
    return node;
  }

  mention(id: Id): number {
    const node = this.ids.add(id);
    this.#isListed[node] ??= false;
    return node;
  }

  /** Takes away an attribute that only repeats the IDs. */
  dropIfSameAsIds(name: string): void {
    const values = this.attributes.values.get(name);
    if (values && this.ids.labels.every((id, node) => textOf(values[node] ?? id) === textOf(id)))
      this.attributes.values.delete(name);
  }

  /** Takes away an attribute to serve as the IDs, if each node has a value of its own. */
  takeAsIds(name: string, warn: Request["warn"]): string[] | undefined {
    const values = this.attributes.values.get(name);
    if (!values) return;
    const ids = this.ids.labels.map((_, node) => textOf(values[node]));
    if (new Set(ids).size === ids.length && this.ids.labels.every((_, node) => values[node] != null)) {
      this.attributes.values.delete(name);
      return ids;
    }
    warn(`some nodes share a ${name} or have none, so the IDs are their numbers, and ${quote(name)} is an attribute`);
  }

  toSet(name: string, warn: Request["warn"], ids: readonly Id[] = this.ids.labels): NodeSet {
    if (this.#repeated !== undefined) warn(`the ${name} ${quote(this.#repeated)} is listed twice, and was read as one`);
    const unlisted = this.ids.labels.filter((_, node) => !this.#isListed[node]);
    if (this.mustBeListed && unlisted.length > 0 && unlisted.length < ids.length) {
      const more = unlisted.length > 1 ? `, and ${formatNumber(unlisted.length - 1)} more` : "";
      warn(`added the nodes that have links, but are not listed: ${quote(unlisted[0])}${more}`);
    }
    return new NodeSet(name, ids, this.attributes.toColumns(name, ids.length, ["id"], warn));
  }
}
