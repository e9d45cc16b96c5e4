import {messageOf} from "../../base/errors.js";
import {counted, formatNumber, formatShare} from "../../base/text.js";
import {liftText, NOTABLE} from "../../cores/lift.js";
import {download} from "../../dom/download.js";
import {type Child, html} from "../../dom/element.js";
import {captionOf} from "../../network/captions.js";
import type {Controller, State} from "../controller.js";
import {setOf} from "../query.js";
import {activeSlots, queryOf} from "../settings.js";
import {atLeastText, rowsName, selectedName} from "../words.js";
import {button, drawn, joined, type Section} from "./controls.js";
import {traitsPart} from "./traits.js";

/** The size of the core, in figures and in plain words, and its rows to download. `open` shows a view. */
export function summaryPart(controller: Controller, open: (view: string) => void): Section {
  const status = html("div", {role: "status"});
  const note = html("p", {class: "note"});
  const saveRows = async (format: string): Promise<void> => {
    const {data, settings, answer} = controller.state!;
    try {
      const {blob, warnings} = await controller.cores.call(data, "rows", [queryOf(settings), format]);
      download(rowsName(data, settings, answer.linkCount, format), blob);
      note.textContent = warnings.join(" ");
    } catch (error) {
      note.textContent = messageOf(error);
    }
  };
  const downloads = [
    ["CSV", "csv"],
    ["Parquet", "parquet"]
  ].map(([name, format], i) =>
    button(i === 0 ? `Rows as ${name}` : name, () => void saveRows(format), {
      "aria-label": `Download rows as ${name}`,
      ...(i === 0 && {class: "primary"})
    })
  );
  const lead = drawn(
    html("div", {class: "lead"}),
    () => [controller.state],
    () => (controller.state ? leadOf(controller, controller.state) : [])
  );
  const ways = drawn(
    html("div", {class: "sets"}),
    () => [controller.state],
    () => (controller.state ? setsOf(controller.state) : [])
  );
  const verdict = drawn(
    html("p", {class: "verdict"}),
    () => (controller.state?.thresholds === "rising" ? [] : [controller.state]),
    () => (controller.state ? verdictOf(controller, controller.state, open) : [])
  );
  const part = joined(
    html("div", {class: "summary"}),
    joined(html("div", {class: "top"}), status, lead, html("div", {class: "downloads"}, ...downloads)),
    ways,
    verdict,
    traitsPart(controller),
    note
  );
  const update = (): void => {
    const {state, isBusy} = controller;
    const text = state ? counted(state.answer.linkCount, "link") : "";
    if (status.textContent !== text) [status.textContent, note.textContent] = [text, ""];
    status.setAttribute("aria-busy", String(!controller.isSettled));
    part.element.classList.toggle("stale", isBusy);
    for (const own of downloads) own.disabled = isBusy || !state?.answer.linkCount;
    part.update();
  };
  return {element: part.element, update};
}

function leadOf(controller: Controller, {network, answer, settings, packed}: State): Child[] {
  const {linkCount, members, weightShare} = answer;
  if (linkCount === 0) {
    const help = html("span", {}, "No row is left at these thresholds. ");
    const query = {...queryOf(settings), shape: null};
    const advise = (): void =>
      void (
        help.isConnected &&
        controller.search(packed, "hintsOn", [query], "Looking for thresholds that leave a row").then(
          (lines) => help.append(lines.join(" ")),
          () => undefined
        )
      );
    // Once the thresholds rest, and the view has had its turn.
    const timer = setInterval(() => {
      if (help.isConnected && (controller.isBusy || controller.progress)) return;
      clearInterval(timer);
      advise();
    }, 200);
    return [help];
  }
  const space = settings.shape.ways.reduce((product, way) => {
    const set = setOf(way, settings.shape, network);
    return (product * members[set]) / network.sets[set].size;
  }, 1);
  const within = answer.finding ? "" : `, in ${formatShare(space)} of all possible combinations of nodes`;
  const weighed = weightShare === null ? "" : ` and ${formatShare(weightShare)} of ${settings.weight}`;
  return [
    `${selectedName(settings)} holds ${formatShare(linkCount / network.linkCount)} of the ${counted(network.linkCount, "row")}${weighed}${within}. `,
    settings.blocks.length > 0 &&
      button("Back to the core", () => controller.change("conditions", (own) => own), {class: "link"})
  ];
}

/** Whether the selection is more than its members' sizes, and where to go from there. */
function verdictOf(
  controller: Controller,
  {answer, settings, thresholds}: State,
  open: (view: string) => void
): Child[] {
  const link = (text: string, onClick: () => void): Child => button(text, onClick, {class: "link"});
  if (thresholds === "rising")
    return [
      html("progress", {"aria-label": "Tightening"}),
      " This is a first core. It tightens as the search goes on, until you move a threshold. ",
      link("Stop here", () => controller.stopTightening())
    ];
  if (answer.linkCount === 0) return [];
  if (answer.finding) return [`${answer.finding} `, link("Is it chance?", () => open("Shuffles"))];
  const [lift] = liftText(answer.comparison);
  const isExplained =
    lift !== undefined && answer.comparison.lift < NOTABLE && settings.blocks[0]?.call.name !== "surprising";
  return [
    thresholds === "unproven" && "The search ran out of time, so a tighter core may exist. ",
    lift && `${lift} `,
    isExplained && "So their sizes explain it. ",
    isExplained
      ? link("Find what belongs together", () => open("Surprising"))
      : link("Is it chance?", () => open("Shuffles"))
  ];
}

const MOST_CARDS = 6;

/** A card for each node set: how many of its nodes stay, and the least that one of them has. */
function setsOf({network, answer, settings}: State): Child[] {
  const conditions = settings.blocks.length > 0 ? [] : activeSlots(settings).map(({condition}) => condition);
  // Of many ways, only those that a condition or a hotspot's rule speaks of get a card.
  const spoken = [
    ...conditions.map(({way}) => setOf(way, settings.shape, network)),
    ...(settings.blocks.at(-1)?.spot?.clauses.map(({set}) => set) ?? [])
  ];
  return network.sets.map(({name, size}, set) => {
    if (network.sets.length > MOST_CARDS && spoken.length > 0 && !spoken.includes(set)) return null;
    const count = answer.members[set];
    const least = conditions.flatMap((condition, i) =>
      setOf(condition.way, settings.shape, network) === set && count > 0
        ? `${atLeastText(condition, answer.outcome.order[i])}${condition.way === name ? "" : ` as ${condition.way}`}`
        : []
    );
    const caption = captionOf(settings.shape, name);
    return html(
      "div",
      {},
      html(
        "div",
        {},
        html("span", {title: caption}, caption),
        html("b", {}, formatNumber(count)),
        html("small", {}, `of ${formatNumber(size)}`)
      ),
      html("div", {class: "bar"}, html("div", {style: `width: ${(100 * count) / size}%`})),
      html(
        "small",
        {},
        least.length > 0 ? `each has at least ${least.join(", and ")}` : count > 0 ? "the ones in these rows" : "none"
      )
    );
  });
}

/** What is being done, with a way to cancel it. Its style keeps quick work from flashing by. */
export function progressPart(controller: Controller): Section {
  const bar = html<HTMLProgressElement>("progress", {max: 1, "aria-label": "Progress"});
  const text = html("span");
  const element = html(
    "div",
    {class: "progress"},
    bar,
    text,
    button("Cancel", () => controller.cancel())
  );
  const update = (): void => {
    const {progress} = controller;
    element.hidden = !progress;
    text.textContent = progress?.message ?? "";
    if (progress?.fraction == null) bar.removeAttribute("value");
    else bar.value = progress.fraction;
  };
  return {element, update};
}
