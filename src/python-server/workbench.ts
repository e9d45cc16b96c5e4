import {pack} from "../base/pack.js";
import type {RunOptions} from "../base/progress.js";
import {listed} from "../base/text.js";
import {liveFrame, MOST_IN_CELL} from "../display/frames/frame.js";
import {htmlOf} from "../display/html.js";
import {tag} from "../dom/markup.js";
import {baseName} from "../formats/read.js";
import {profileOf} from "../network/guess.js";
import type {Network} from "../network/network.js";
import {toPlain} from "../network/plain.js";
import {withBins} from "../reshape/bin-text.js";
import {firstThresholds} from "../search/tightest.js";
import {linkKeywords} from "../workbench/code.js";
import {workbenchPage} from "../workbench/page/save.js";
import {checkedPreset, passingRows} from "../workbench/preset.js";
import {type Frames, MOST, type Source} from "../workbench/query.js";
import {activeSlots, firstSettings, type Preset} from "../workbench/settings.js";
import {canReadAgain, namedSource} from "../workbench/source.node.js";
import type {Form} from "./forms.js";
import {chosenLinks, type Frame} from "./network.js";
import {conditionsIn, type Needs, type Question} from "./question.js";

/** The workbench as a summary, in a plain frame, as a widget's page, or as the state that the widget starts in. */
export async function workbenchForm(frame: Frame, question: Question, form: Form, run: RunOptions): Promise<unknown> {
  const filters = question.filter?.length ? question.filter : undefined;
  const net = filters ? passingRows(frame.net, filters) : frame.net;
  const preset = presetOf(net, question);
  if (form === "data") return {};
  if (form === "text") return `Workbench of ${net}`;
  if (form === "state") return firstState(frame, {...preset, filters}, run);
  const source = sourceOf(frame);
  const name = source ? baseName(source.files[0]) : "Data frame";
  const data = {name, packed: pack(toPlain(net)), filters, source, frames: framesOf(frame, question)};
  const page = await workbenchPage({data, preset, language: "python", hasKernel: form === "page"});
  if (page.length > MOST_IN_CELL)
    throw tooLarge(`a cell holds a workbench of at most 20 MB, and this one has ${Math.ceil(page.length / 1e6)} MB`);
  const others = frame.names.filter((name) => !net.columns.has(name));
  const note = others.length > 0 ? `Left out: ${listed(others, 8)}. Add any with columns=[…].` : "";
  if (form === "page") return {page, note};
  const below = note && tag("div", {style: "font-size: 12px; opacity: 0.7"}, note);
  return tag("div", {}, liveFrame("Workbench", page, 720, htmlOf(net)), below).source;
}

/** The files that Python named, unless the links or some nodes came as a frame. */
function sourceOf({net, needs}: Frame): Source | undefined {
  const {files, nodes = {}, labels} = needs;
  const paths = Object.entries(nodes).map(([way, {file}]) => [way, file] as const);
  if (!files || paths.some(([, file]) => file === undefined)) return undefined;
  const reading = readingOf(needs);
  return namedSource(net, {files, nodes: Object.fromEntries(paths) as Source["nodes"], labels, reading}, true);
}

/** The frames that Python gave, if variables hold them. */
function framesOf({net, needs}: Frame, {variables}: Question): Frames | undefined {
  const paths = Object.entries(needs.nodes ?? {}).flatMap(([way, {file}]) => (file ? [[way, file] as const] : []));
  if (!variables || !paths.every(([, file]) => canReadAgain(file))) return undefined;
  return {
    variable: variables.links,
    nodeVariables: variables.nodes,
    nodes: Object.fromEntries(paths),
    labels: needs.labels,
    reading: readingOf(needs),
    ...(net.provenance.dropped && {neededWays: net.ways})
  };
}

function readingOf({reading, missing}: Needs): Source["reading"] {
  const given = {...reading, missing: missing === "drop" ? undefined : missing};
  return given;
}

function presetOf(net: Network, question: Question): Preset {
  const {distinct: isDistinct, bin: bins, lift, weight, keep} = question;
  if (typeof keep === "object") throw new Error("explore takes keep as a share, such as 0.75");
  if (net.linkCount > MOST.rows) throw tooLarge(`the workbench takes at most ${MOST.rows / 1e6} million rows`);
  const conditions = conditionsIn(question);
  return checkedPreset(net, withBins(net, bins), {bins, isDistinct, lift, weight, keep, conditions});
}

/** What the screen will show at first, so that Python has it before any browser answers. */
function firstState(frame: Frame, preset: Preset, run: RunOptions): object {
  const {ways, modes, columns} = frame.net;
  const settings = firstSettings({ways, modes, columns: [...columns].map((entry) => profileOf(...entry))}, preset);
  const open = activeSlots(settings).map(({condition}) => condition);
  const closed = firstThresholds(chosenLinks(frame).net, open, {keep: settings.keep, isMust: false, ...run});
  return {
    conditions: closed.conditions.map(String),
    weight: settings.weight,
    links: linkKeywords(settings.shape),
    preset: {}
  };
}

function tooLarge(problem: string): Error {
  return new Error(`${problem}; explore fewer columns, or a part such as mw.tightest(frame, ways=…, keep=0.1).rows`);
}
