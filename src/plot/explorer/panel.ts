import {countOf} from "../../base/arrays.js";
import {counted, formatNumber, formatShare, tuple} from "../../base/text.js";
import type {Core} from "../../cores/core.js";
import {firstMembers} from "../../cores/members.js";
import {hintsOn} from "../../cores/summary.js";
import {codeBox, html} from "../../dom/element.js";
import {conditionsCode} from "../../properties/code.js";

const MOST_MEMBERS = 12;

/** Milliseconds that the thresholds must rest before an empty core is peeled again for advice. */
const PAUSE = 120;

/** The explorer's account of the current core. */
export class Panel {
  readonly element: HTMLElement;
  readonly #status = html("p", {role: "status"});
  readonly #details = html("div");
  readonly #code: HTMLElement;
  #timer?: ReturnType<typeof setTimeout>;

  constructor() {
    const [code, copy] = codeBox();
    this.#code = code;
    this.element = html("div", {class: "result"}, this.#status, this.#details, this.#code, copy);
  }

  show(core: Core): void {
    clearTimeout(this.#timer);
    const sets = core.parent.sets.map(({name}) => name);
    this.#code.textContent = `mw.core(net, ${conditionsCode(core.conditions, sets)})`;
    if (core.isEmpty) {
      this.#status.textContent = "The core is empty: no link is left.";
      this.#details.replaceChildren();
      this.#timer = setTimeout(() => this.#details.append(...hintsOn(core).map((line) => html("p", {}, line))), PAUSE);
      return;
    }
    this.#status.textContent = `${counted(core.linkCount, "link")}, order ${tuple(core.order)}`;
    const shares = Object.entries(core.shares()).flatMap(([name, share]) =>
      share === null ? [] : this.#share(name, share)
    );
    this.#details.replaceChildren(
      ...shares,
      html("div", {class: "members"}, ...core.parent.sets.map((_, set) => this.#members(core, set)))
    );
  }

  #share(name: string, share: number): HTMLElement {
    const bar = html("div", {class: "bar"}, html("div", {style: `width: ${100 * share}%`}));
    return html("div", {class: "share"}, html("span", {}, name), bar, html("span", {}, formatShare(share)));
  }

  #members(core: Core, set: number): HTMLElement {
    const {name, size} = core.parent.sets[set];
    const heading = html("b", {}, `${name}: ${formatNumber(countOf(core.flags[set]))} of ${formatNumber(size)}`);
    return html("p", {}, heading, ` ${firstMembers(core, set, MOST_MEMBERS)}`);
  }
}
