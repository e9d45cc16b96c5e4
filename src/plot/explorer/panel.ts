import {countOf} from "../../base/arrays.js";
import {counted, formatNumber, formatShare, tuple} from "../../base/text.js";
import type {Core} from "../../cores/core.js";
import {firstMembers} from "../../cores/members.js";
import {advice} from "../../cores/summary.js";
import {codeBox, element} from "../../dom/element.js";
import {conditionsCode} from "../../properties/code.js";

const MOST_MEMBERS = 12;

/** Milliseconds that the thresholds must rest before an empty core is peeled again for advice. */
const PAUSE = 120;

/** The explorer's account of the current core. */
export class Panel {
  readonly element: HTMLElement;
  readonly #status: HTMLElement;
  readonly #details: HTMLElement;
  readonly #code: HTMLElement;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly document: Document) {
    this.#status = element(document, "p", {role: "status"});
    this.#details = element(document, "div");
    const [code, copy] = codeBox(document);
    this.#code = code;
    this.element = element(document, "div", {class: "result"}, this.#status, this.#details, this.#code, copy);
  }

  show(core: Core): void {
    clearTimeout(this.#timer);
    this.#code.textContent = `mw.core(net, ${conditionsCode(
      core.conditions,
      core.parent.sets.map(({name}) => name)
    )})`;
    if (core.isEmpty) {
      this.#status.textContent = "The core is empty: no link is left.";
      this.#details.replaceChildren();
      this.#timer = setTimeout(
        () => this.#details.append(...advice(core).map((line) => element(this.document, "p", {}, line))),
        PAUSE
      );
      return;
    }
    this.#status.textContent = `${counted(core.linkCount, "link")}, order ${tuple(core.order)}`;
    const shares = Object.entries(core.shares()).flatMap(([name, share]) =>
      share === null ? [] : this.#share(name, share)
    );
    this.#details.replaceChildren(
      ...shares,
      element(this.document, "div", {class: "members"}, ...core.parent.sets.map((_, set) => this.#members(core, set)))
    );
  }

  #share(name: string, share: number): HTMLElement {
    const {document} = this;
    const bar = element(document, "div", {class: "bar"}, element(document, "div", {style: `width: ${100 * share}%`}));
    return element(
      document,
      "div",
      {class: "share"},
      element(document, "span", {}, name),
      bar,
      element(document, "span", {}, formatShare(share))
    );
  }

  #members(core: Core, set: number): HTMLElement {
    const {name, size} = core.parent.sets[set];
    const heading = element(
      this.document,
      "b",
      {},
      `${name}: ${formatNumber(countOf(core.flags[set]))} of ${formatNumber(size)}`
    );
    return element(this.document, "p", {}, heading, ` ${firstMembers(core, set, MOST_MEMBERS)}`);
  }
}
