import {areSame} from "../../base/arrays.js";
import {formatNumber, formatRounded, quote} from "../../base/text.js";
import {html} from "../../dom/element.js";
import type {Controller, State} from "../controller.js";
import type {Listing} from "../engine/nodes.js";
import {button, checkbox} from "../parts/controls.js";
import {fromOwnTable} from "../query.js";
import {choice, message, searchQuery, type View} from "./view.js";

const PAGE = 100;

/** Each column's heading, and what it sorts by. That of `whole` depends on the settings. */
const COLUMNS = [
  ["Node", "name"],
  ["Way", null],
  ["Measure", null],
  ["Inside", "inside"],
  ["In the whole table", "whole"],
  ["What happened", null]
] as const;

/** The table of nodes. `search` is the field below the tabs, in which a name is typed. */
export function membersView(controller: Controller, refresh: () => void, search: HTMLInputElement): View {
  let listing: Omit<Listing, "search" | "from"> = {
    way: null,
    hasLeavers: false,
    sort: "inside",
    isDescending: true,
    count: PAGE
  };
  /** A later page holds only for the list in which it was turned to. */
  let page: {from: number; list: unknown[]} | undefined;
  const listOf = ({answer}: State): unknown[] => [answer, listing, search.value];
  const fromOf = (state: State): number => (areSame(page?.list, listOf(state)) ? page!.from : 0);
  const change = (changes: Partial<Listing>): void => {
    listing = {...listing, ...changes};
    refresh();
  };
  /** The chosen way holds only while the network has it. */
  const wayOf = ({network}: State): string | null => network.sets.find(({name}) => name === listing.way)?.name ?? null;
  const heading = (state: State, [usual, sort]: (typeof COLUMNS)[number]): HTMLElement => {
    const {filters, isDistinct} = fromOwnTable(state.data, state.settings.shape);
    const text =
      sort !== "whole"
        ? usual
        : filters.length > 0
          ? "In the filtered rows"
          : isDistinct
            ? "In the distinct rows"
            : usual;
    if (!sort) return html("th", {}, text);
    const {isDescending} = listing;
    const isSorted = listing.sort === sort;
    const onClick = (): void => change({sort, isDescending: isSorted ? !isDescending : sort !== "name"});
    return html(
      "th",
      isSorted ? {"aria-sort": isDescending ? "descending" : "ascending"} : {},
      button(text, onClick, {class: "quiet"})
    );
  };
  return {
    name: "Members",
    isScrolled: true,
    dependencies: (state) => [...listOf(state), fromOf(state)],
    tools: (state) => [
      choice<string | null>(
        "Way",
        [["all", null], ...state.network.sets.map(({name}) => [name, name] as const)],
        wayOf(state),
        (way) => change({way})
      ),
      checkbox("leavers", listing.hasLeavers, (hasLeavers) => change({hasLeavers}), "with those that left")
    ],
    async load(state) {
      const [from, way] = [fromOf(state), wayOf(state)];
      const {rows, total} = await controller.search(
        state.packed,
        "nodes",
        [searchQuery(state), {...listing, from, way, search: search.value}],
        "Listing the nodes"
      );
      const which = way === null ? "" : ` of ${way}`;
      if (total === 0)
        return message(
          search.value ? `No node${which} has ${quote(search.value)} in its name.` : `There is no member${which}.`
        );
      return () => {
        const lines = rows.map(({name, way, measure, inside, whole, verdict}) => {
          const cells = [
            html("span", {"data-way": `${way}: ${measure}`}, name),
            way,
            measure,
            inside === null ? "" : formatRounded(inside),
            formatRounded(whole),
            verdict
          ];
          return html("tr", inside === null ? {class: "left"} : {}, ...cells.map((text) => html("td", {}, text)));
        });
        const table = html(
          "table",
          {},
          html("thead", {}, html("tr", {}, ...COLUMNS.map((column) => heading(state, column)))),
          html("tbody", {}, ...lines)
        );
        const turnTo = (from: number) => () => {
          page = {from, list: listOf(state)};
          refresh();
        };
        const pages = [
          from > 0 && button("Previous", turnTo(from - PAGE)),
          from + PAGE < total && button("Next", turnTo(from + PAGE))
        ];
        const caption = `Nodes ${formatNumber(from + 1)} to ${formatNumber(from + rows.length)} of ${formatNumber(total)}. Inside, only the rows among members count. In each round, all the nodes that fall short leave, which can pull others down.`;
        return {element: html("div", {class: "members"}, html("div", {}, table), html("p", {}, ...pages)), caption};
      };
    }
  };
}
