import {freeName} from "../../../base/text.js";
import {checkLimit} from "../../limits.js";
import {type Element, required, type Visitor} from "../../xml.js";
import {type Attributes, numberOrText, typed} from "../attributes.js";

interface Key {
  readonly name: string;
  readonly type?: string;
  /** The kind of element that it is for, or "all". */
  readonly domain: string;
  /** Whether it holds yEd's drawing. */
  readonly isDrawing?: boolean;
  fallback?: unknown;
}

type Setter = (name: string, value: unknown) => void;

/** The attributes that a GraphML file declares. */
export class Keys {
  /** By domain and ID, since some programs use an ID once in each domain; and by ID alone. */
  readonly #keys = new Map<string, Key>();
  readonly #names = new Set<string>();

  declare(element: Element): Visitor {
    const id = required(element, "id");
    const {"attr.name": name = id, "attr.type": type, for: domain = "all", "yfiles.type": drawing} = element.attributes;
    const key: Key = {name, type, domain, isDrawing: drawing !== undefined};
    this.#keys.set(`${domain} ${id}`, key).set(` ${id}`, key);
    checkLimit("columns", this.#names.add(`${domain} ${name}`).size);
    const end = (text: string): void => {
      if (!key.isDrawing && /\S/.test(text)) key.fallback = typed(text, type);
    };
    return {child: (child) => (child.name === "default" ? {end} : undefined)};
  }

  /** Reads a <data> element. A key that is not declared gives text. */
  data(element: Element, domain: string, set: Setter): Visitor {
    const id = required(element, "key");
    const key = this.#keys.get(`${domain} ${id}`) ?? this.#keys.get(` ${id}`) ?? {name: id, domain};
    let inner: Visitor | undefined;
    return {
      child: (child) => (inner ??= drawing((name, value) => set(this.freeName(domain, name), value))).child!(child),
      end: (text) => {
        if (!key.isDrawing && (!inner || /\S/.test(text))) set(key.name, typed(text, key.type));
      }
    };
  }

  /** A name for an attribute that the file gives in another way than by a key. */
  freeName(domain: string, name: string): string {
    return freeName(name, (other) => this.#names.has(`${domain} ${other}`) || this.#names.has(`all ${other}`));
  }

  giveDefaults(domain: string, {defaults}: Attributes): void {
    for (const key of this.#keys.values())
      if (key.fallback !== undefined && [domain, "all"].includes(key.domain)) defaults.set(key.name, key.fallback);
  }
}

/** Finds the first label and position in yEd's drawing of a node or an edge. A group has one for each of its states. */
function drawing(set: Setter): Visitor {
  const found = new Set<string>();
  const setOnce = (name: string, value: unknown): void => {
    if (value === "" || found.has(name)) return;
    found.add(name);
    set(name, value);
  };
  const child = ({name, attributes}: Element): Visitor => {
    if (/^(NodeLabel|EdgeLabel|Label\.Text)$/.test(name)) return {end: (text) => setOnce("label", text.trim())};
    if (name === "Label") setOnce("label", attributes.Text ?? "");
    if (name === "Geometry") for (const axis of "xy") setOnce(axis, numberOrText(attributes[axis] ?? ""));
    return {child};
  };
  return {child};
}
