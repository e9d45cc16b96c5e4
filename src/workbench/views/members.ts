import {formatNumber, formatRounded, quote} from "../../base/text.js";
import type {Controller} from "../controller.js";
import type {Listing} from "../engine/nodes.js";
import {button, checkbox, html} from "../parts/controls.js";
import {choice, message, searchQuery, type View} from "./view.js";

const PAGE = 100;

const COLUMNS = [
  ["Node", "name"],
  ["Way", null],
  ["Measure", null],
  ["Inside", "inside"],
  ["In the whole table", "whole"],
  ["What happened", null]
] as const;

/** The table of nodes. `search` is typed below the tabs. */
export function membersView(controller: Controller, refresh: () => void, search: HTMLInputElement): View {
  let listing: Omit<Listing, "search"> = {
    set: -1,
    hasLeavers: false,
    sort: "inside",
    isDescending: true,
    from: 0,
    count: PAGE
  };
  let listed: unknown[] = [];
  const change = (changes: Partial<Listing>): void => {
    listing = {...listing, from: 0, ...changes};
    refresh();
  };
  const heading = ([text, sort]: (typeof COLUMNS)[number]): HTMLElement => {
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
    dependencies: ({answer}) => [answer, listing, search.value],
    tools: ({network}) => [
      choice("Way", [["all", -1], ...network.sets.map(({name}, set) => [name, set] as const)], listing.set, (set) =>
        change({set})
      ),
      checkbox("leavers", listing.hasLeavers, (hasLeavers) => change({hasLeavers}), "with those that left")
    ],
    async load(state) {
      const isSame = listed[0] === state.answer && listed[1] === search.value;
      listed = [state.answer, search.value];
      const [from, set] = [isSame ? listing.from : 0, listing.set < state.network.sets.length ? listing.set : -1];
      const {rows, total} = await controller.search(
        state.packed,
        "nodes",
        [searchQuery(state), {...listing, from, set, search: search.value}],
        "Listing the nodes"
      );
      if (total === 0)
        return message(search.value ? `No node has ${quote(search.value)} in its name.` : "There is no member.");
      return () => {
        const lines = rows.map(({name, way, measure, inside, whole, verdict}) => {
          const cells = [
            name,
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
          html("thead", {}, html("tr", {}, ...COLUMNS.map(heading))),
          html("tbody", {}, ...lines)
        );
        const pages = [
          from > 0 && button("Previous", () => change({from: from - PAGE})),
          from + PAGE < total && button("Next", () => change({from: from + PAGE}))
        ];
        const caption = `Nodes ${formatNumber(from + 1)} to ${formatNumber(from + rows.length)} of ${formatNumber(total)}. Inside, only the rows among members count. In each round, all the nodes that fall short leave, which can pull others down.`;
        return {element: html("div", {class: "members"}, table, html("p", {}, ...pages)), caption};
      };
    }
  };
}
