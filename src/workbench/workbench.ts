import {defaultDocument} from "#dom";
import {live} from "#live";
import {checkNumber, checkOptions} from "../base/errors.js";
import {pack, unpack} from "../base/pack.js";
import {Core} from "../cores/core.js";
import {announce} from "../dom/element.js";
import {JUPYTER_DISPLAY} from "../dom/markup.js";
import {titleOf} from "../network/captions.js";
import {profileOf} from "../network/guess.js";
import {type Network, networkOf, type NetworkOrCore} from "../network/network.js";
import {fromPlain, toPlain} from "../network/plain.js";
import {conditionsOf, problemOf} from "../peeling/problem.js";
import {type Condition, isBuiltIn} from "../properties/condition.js";
import type {Conditions} from "../properties/conditions.js";
import type {Block} from "../search/block.js";
import {core} from "../search/core.js";
import {firstThresholds} from "../search/tightest.js";
import type {State} from "./controller.js";
import type {NetworkInfo} from "./engine/engine.js";
import {mount} from "./mount.js";
import {blockOf, checkSize, hasWays} from "./query.js";
import {firstSettings, queryOf} from "./settings.js";

/** Options of `workbench`. */
export interface WorkbenchOptions {
  /** The share that the first thresholds of the open conditions keep. The default is 0.5. */
  keep?: number;
}

/**
 * One screen from a file to a core. Without a network it starts as a drop zone. It is an Observable input: its `value`
 * is the core or the selected block, undefined until the first is found, and it sends an `input` event for each new one.
 *
 * @example
 * const net = await mw.dataset("marmello77");
 * mw.workbench(net);
 */
export function workbench<Way extends string, Name extends string = never>(
  of?: NetworkOrCore<Way> | null,
  conditions?: Conditions<Way, Name>,
  options: WorkbenchOptions = {}
): HTMLElement & {readonly value: Core | Block | undefined} {
  checkOptions(options, ["keep"]);
  const {keep = 0.5} = options;
  if (!(checkNumber("keep", keep) >= 0 && keep <= 1)) throw new Error(`keep must be a share from 0 to 1, not ${keep}`);
  const net = of == null ? null : networkOf(of);
  const given = net && conditions !== undefined ? conditionsOf(problemOf(net, conditions)) : undefined;
  if (net) checkSize("rows", net.linkCount);
  if (typeof ResizeObserver === "undefined") return withoutScreen(net, given, keep);

  let find = (): Core | Block | undefined => undefined;
  const networks = new WeakMap<NetworkInfo, Network>();
  const onAnswer = (state: State): void => {
    const {network, settings, answer} = state;
    const {filters, bins, nodes, labels, isDistinct, lift} = settings.shape;
    const isAsItIs =
      !isDistinct && !lift && [filters, bins, nodes, labels].every((own) => Object.keys(own).length === 0);
    const isGiven = net && state.data === data && hasWays(net, settings.shape) && isAsItIs;
    let found: Core | Block | undefined;
    // Unpacked only when it is asked for, since that is work on the page's own thread.
    find = () => {
      const parent = isGiven ? net : (networks.get(network) ?? fromPlain(unpack(network.packed)));
      networks.set(network, parent);
      return (found ??=
        settings.blocks.length > 0
          ? blockOf(parent, settings)
          : new Core(problemOf(parent, queryOf(settings).conditions), answer.outcome).weighedBy(settings.weight));
    };
    announce(root);
  };
  const script = async (): Promise<string> => (await import("./worker-script.js")).default;
  const {root, controller, offer} = mount(given?.every(isBuiltIn) === false ? null : script, "js", onAnswer);
  const data = net && {name: titleOf(net), packed: pack(toPlain(net))};
  if (data) controller.open(data, {conditions: given, keep});
  else void import("./samples.js").then(({SAMPLES}) => offer(SAMPLES));
  return Object.defineProperty(root as ReturnType<typeof workbench>, "value", {get: () => find()});
}

/** In a kernel or a script, its value is the core that it starts with, and it comes to life in Jupyter's page. */
function withoutScreen(
  net: Network | null,
  given: readonly Condition[] | undefined,
  keep: number
): ReturnType<typeof workbench> {
  let first: Core | undefined;
  const get = (): Core | undefined => {
    if (!net || first) return first;
    const {ways, modes} = net;
    const columns = [...net.columns].map(([name, column]) => profileOf(name, column));
    const conditions = given ?? firstSettings({ways, modes, columns}, {}).slots.map(({condition}) => condition);
    return (first = core(net, firstThresholds(net, conditions, {keep, isMust: false}).conditions));
  };
  const display = (): Promise<object> => live.workbench(get(), {conditions: given?.map(String), keep});
  const root = defaultDocument().createElement("div") as HTMLElement;
  return Object.defineProperties(root as ReturnType<typeof workbench>, {
    value: {get},
    [JUPYTER_DISPLAY]: {value: display}
  });
}
