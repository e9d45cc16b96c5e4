import type {BlockModel} from "../../analyses/densest/model.js";
import {counted, formatNumber, formatRounded} from "../../base/text.js";
import type {State} from "../controller.js";
import {button, html} from "../parts/controls.js";
import {analyse, type MakeView, message} from "./view.js";

const COUNT = 4;

export const blocksView: MakeView = (controller) => {
  let cards: HTMLElement[] = [];
  const follow = ({settings}: State): void =>
    cards.forEach((card, i) => card.setAttribute("aria-pressed", String(i + 1 === settings.blocks.length)));
  return {
    name: "Densest blocks",
    dependencies: ({network, settings}) => [network, settings.weight],
    follow,
    async load(state) {
      const {weight} = state.settings;
      const {model: blocks} = await analyse<BlockModel[]>(controller, state, {
        name: "densest",
        options: {count: COUNT},
        doing: "Finding the densest blocks"
      });
      if (blocks.length === 0) return message("No row has any weight.");
      const choose = (count: number): void =>
        controller.change("conditions", (settings) => ({
          ...settings,
          blocks: blocks.slice(0, count).map(({links}) => links)
        }));
      return () => {
        cards = blocks.map(({density, links, members}, i) => {
          const card = button("", () => choose(i + 1), {class: "block", "data-key": `block ${i}`});
          card.append(
            html(
              "span",
              {},
              html("b", {}, `Block ${i + 1}`),
              ` ${counted(links.length, "row")}, ${formatRounded(density)} ${weight ?? "rows"} for each node`
            ),
            html("span", {class: "bar"}, html("span", {style: `width: ${(100 * density) / blocks[0].density}%`})),
            ...members.map(({name, count, first}) =>
              html("small", {}, html("b", {}, `${formatNumber(count)} ${name}`), ` ${first}`)
            )
          );
          return card;
        });
        follow(controller.state!);
        const caption = `A block needs no thresholds: it is the set of nodes with the most ${weight ?? "rows"} for each node, among the rows that no earlier block has. Click one to see it in the other views.`;
        return {element: html("div", {class: "blocks"}, ...cards), caption};
      };
    }
  };
};
