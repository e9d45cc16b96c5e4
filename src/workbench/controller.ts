import {messageOf} from "../base/errors.js";
import type {Progress, RunOptions} from "../base/progress.js";
import type {Distribution} from "../plot/distribution-kinds.js";
import {isOpen} from "../properties/condition.js";
import type {Answer, Engine, NetworkInfo, TableInfo} from "./engine/engine.js";
import type {Task} from "./engine/serve.js";
import {type Data, keyOf, type Query, type Reading} from "./query.js";
import {Lane, Runner, type WorkerScript} from "./runner.js";
import {
  activeSlots,
  carriedOver,
  firstSettings,
  queryOf,
  type Settings,
  type Preset,
  withShelving,
  withThresholds
} from "./settings.js";
import {guessArguments, QUICK, searchArguments, tighten} from "./tightening.js";

/** The last settings that worked, with their answer. */
export interface State {
  readonly data: Data;
  readonly table: TableInfo;
  readonly settings: Settings;
  readonly network: NetworkInfo;
  /** That network, as the data of the searches. */
  readonly packed: Data;
  /** By the key of each active slot. */
  readonly distributions: ReadonlyMap<object, Distribution>;
  readonly answer: Answer;
  readonly thresholds: Standing;
}

/** Where the thresholds come from: the user; or a search that goes on, was stopped, ran out of time, or found the tightest core. */
export type Standing = "given" | "rising" | "stopped" | "unproven" | "tightest";

/** The part of the screen that a change came from, beside which its error is shown. */
export type Cause = "file" | "ways" | "labels" | "filters" | "keep" | "conditions";

/** New data or new settings, which have no answer yet. */
interface Change {
  readonly data: Data;
  readonly cause: Cause;
  /** For new data, the preset; for a change, the settings. */
  readonly preset?: Preset;
  readonly settings?: Settings;
  /** An earlier state that is being brought back, and so need not be computed again. */
  readonly restored?: State;
  readonly abort: AbortController;
  /** Whether it waits for what may take long. */
  isSlow?: boolean;
}

/** Something about a file that only the user can settle. Each choice has its text, and what it does. */
export interface Doubt {
  readonly text: string;
  readonly choices: readonly (readonly [string, () => unknown])[];
}

const CANCELLED = new Error("Cancelled.");

/** The width of a condition's chart. */
export const CONTROL_WIDTH = 316;

/**
 * Turns changes into states. A change that comes while another is being answered replaces any that waits. Cores have a
 * worker of their own, so that a threshold never waits for anything else. So have the views, the search for the tightest
 * core and the shuffles, each from when it is first needed.
 */
export class Controller {
  state: State | null = null;
  error: {readonly cause: Cause; readonly message: string} | null = null;
  /** What is being read or drawn, and how far it is. */
  progress: Progress | null = null;
  /** The data that could not be opened. */
  refused: Data | null = null;
  doubt: Doubt | null = null;
  /** The state before the last change of the file, of its reading or of its names. */
  replaced: State | null = null;
  readonly cores: Runner;
  /** Any change stops it. */
  readonly shuffles: Lane;
  readonly #views: Lane;
  readonly #tightening: Lane;
  /** By file, what the user had chosen under each earlier way of reading it, the latest last. */
  readonly #chosen = new WeakMap<Blob, Settings[]>();
  /** Whether the settings hold anything but guesses, which a new reading had better make anew. */
  #hasChoices = false;
  #examining = new AbortController();
  #pending: Change | null = null;
  #isWorking = false;

  constructor(
    script: WorkerScript,
    private readonly onChange: () => void
  ) {
    this.cores = new Runner(script);
    [this.#views, this.#tightening, this.shuffles] = [new Lane(script), new Lane(script), new Lane(script)];
  }

  /** Whether the state is out of date. */
  get isBusy(): boolean {
    return this.#pending !== null;
  }

  /** Whether the state will stay as it is until the user changes it. */
  get isSettled(): boolean {
    return !this.isBusy && this.state?.thresholds !== "rising";
  }

  /** The settings on screen: those that are being answered, or else the state's. */
  get settings(): Settings | undefined {
    return this.#pending?.settings ?? this.state?.settings;
  }

  open(data: Data, preset: Preset = {}): void {
    this.#pending?.abort.abort();
    this.#request({data, preset, cause: "file"});
  }

  /** Reads the file on screen in another way. What was chosen stays, as far as it still applies. */
  reread(changes: Reading): void {
    const data = this.refused ?? this.state?.data;
    if (!data || !("file" in data)) return;
    const {state} = this;
    if (state && this.#hasChoices && "file" in state.data && state.data.file === data.file)
      this.#chosen.set(data.file, [...(this.#chosen.get(data.file) ?? []), state.settings]);
    this.open({...data, reading: {...data.reading, ...changes}});
  }

  /** Goes back to the state that was replaced. Doing so again goes forward. */
  undo(): void {
    const restored = this.replaced!;
    this.#pending?.abort.abort();
    this.#request({data: restored.data, settings: restored.settings, restored, cause: "file"});
  }

  ask(text: string, choices: Doubt["choices"]): void {
    [this.doubt, this.error] = [choices.length > 0 ? {text, choices} : null, null];
    this.onChange();
  }

  /** Looks into a file before anything is done with it. Any change, and "Cancel", give that up. */
  examine<T extends Task>(data: Data, task: T, ...args: Parameters<Engine[T]>): ReturnType<Engine[T]> {
    const {signal} = this.#examining;
    return this.#watched("Looking into the file", (run) => this.cores.call(data, task, args, {...run, signal}));
  }

  #stopExamining(): void {
    this.#examining.abort();
    this.#examining = new AbortController();
  }

  /** Any change but the choice of a block goes back to the core. */
  change(cause: Cause, update: (settings: Settings) => Settings): void {
    if (!this.state || this.#pending?.preset || this.#pending?.restored) return;
    const settings = withShelving(this.settings!, update({...this.settings!, blocks: []}));
    this.#hasChoices = true;
    // A core is quick and worth showing on the way, but a reading is not.
    if (this.#pending?.isSlow) this.#pending.abort.abort();
    this.#request({data: this.state.data, settings, cause});
  }

  /** Gives up what is being read or drawn, and stays with the last state. */
  cancel(): void {
    this.#views.stop(CANCELLED);
    this.#stopExamining();
    if (!this.#pending?.isSlow) return;
    this.#pending.abort.abort();
    this.#pending = null;
    this.onChange();
  }

  /** Shows the error of a change that never got as far as an answer. */
  refuse(cause: Cause, error: unknown): void {
    if ((error as Error).name === "AbortError") return;
    this.error = {cause, message: messageOf(error)};
    this.onChange();
  }

  close(): void {
    for (const own of [this.cores, this.#views, this.#tightening, this.shuffles]) own.close();
  }

  /** Runs a view's task, in place of the one before. */
  search<T extends Task>(packed: Data, task: T, args: Parameters<Engine[T]>, doing: string): ReturnType<Engine[T]> {
    return this.#watched(doing, ({onProgress}) => this.#views.call(packed, task, args, onProgress));
  }

  /** Makes a picture of the selection. Until the thresholds rest, the cores' worker has the time, and has the core at hand. */
  picture<T extends Task>(
    state: State,
    task: T,
    args: (query: Query) => Parameters<Engine[T]>,
    doing: string
  ): ReturnType<Engine[T]> {
    const query = queryOf(state.settings);
    if (state.thresholds !== "rising") return this.search(state.packed, task, args({...query, shape: null}), doing);
    this.#views.stop();
    return this.cores.call(state.data, task, args(query));
  }

  #watched<T extends Promise<unknown>>(doing: string, task: (run: RunOptions) => T): T {
    let own: Progress;
    const report = (progress: Progress): void => {
      this.progress = own = progress;
      this.onChange();
    };
    report({fraction: null, message: doing});
    const onProgress = ({fraction, message}: Progress): void => report({fraction, message: `${doing}: ${message}`});
    return task({onProgress}).finally(() => {
      if (this.progress === own) this.progress = null;
      this.onChange();
    }) as T;
  }

  #request(change: Omit<Change, "abort">): void {
    this.shuffles.stop();
    this.#pending = {...change, abort: new AbortController()};
    this.#stopExamining();
    this.error = this.refused = this.doubt = null;
    this.onChange();
    if (!this.#isWorking) void this.#work();
  }

  async #work(): Promise<void> {
    this.#isWorking = true;
    for (let change; (change = this.#pending); this.onChange()) {
      try {
        const state = await this.#answer(change);
        if (change.cause === "file") this.replaced = this.state;
        this.state = state;
      } catch (error) {
        if (change === this.#pending) {
          this.error = {cause: change.cause, message: messageOf(error)};
          this.refused = change.preset ? change.data : null;
        }
      }
      if (change === this.#pending) this.#pending = null;
    }
    this.#isWorking = false;
  }

  async #answer(change: Change): Promise<State> {
    const {data, preset, settings: given, restored} = change;
    const {signal} = change.abort;
    const last = restored ?? (this.state?.data === data ? this.state : null);
    const slowly = <T extends Task>(doing: string, task: T, ...args: Parameters<Engine[T]>): ReturnType<Engine[T]> => {
      change.isSlow = true;
      return this.#watched(doing, (run) => this.cores.call(data, task, args, {...run, signal}));
    };
    const table = last?.table ?? (await slowly(`Reading ${data.name}`, "table"));
    const carried = given ? undefined : this.#carriedTo(data, table);
    const asked = given ?? carried ?? firstSettings(table, preset!);
    const {shape} = asked;
    const same = last && keyOf(last.settings.shape) === keyOf(shape) ? last : null;
    const network = same?.network ?? (await slowly("Building the network", "network", shape));
    const packed = same?.packed ?? {name: data.name, packed: network.packed};

    const slots = activeSlots(asked);
    const distributions = new Map<object, Distribution>();
    for (const slot of slots) {
      const [condition] = queryOf(asked, [slot.condition]).conditions;
      distributions.set(
        slot.key,
        same?.distributions.get(slot.key) ??
          (await slowly("Measuring the nodes", "distribution", shape, condition, CONTROL_WIDTH))
      );
    }
    change.isSlow = false;

    // The search of a state that is brought back was stopped when that was replaced.
    const isAsBefore =
      same &&
      restored?.thresholds !== "rising" &&
      (["slots", "keep", "isKept"] as const).every((key) => same.settings[key] === asked[key]);
    const isSought = !isAsBefore && slots.some(({condition}) => asked.isKept || isOpen(condition));
    let [settings, thresholds] = [asked, isAsBefore ? same.thresholds : ("given" as Standing)];
    if (isSought) {
      const {mins, isProven} =
        network.linkCount <= QUICK.links
          ? await this.cores.call(data, "thresholds", searchArguments(asked, shape, QUICK.seconds), {signal})
          : {
              mins: await this.cores.call(data, "keeping", guessArguments(asked, distributions), {signal}),
              isProven: false
            };
      [settings, thresholds] = [withThresholds(asked, slots, mins), isProven ? "tightest" : "rising"];
    }
    const answer = await this.cores.call(data, "answer", [queryOf(settings)], {signal});
    const state = {data, table, settings, network, packed, distributions, answer, thresholds};
    if (!isAsBefore || restored) this.#tightening.stop();
    if (preset || restored) this.#hasChoices = Boolean(restored ?? carried) || Object.keys(preset!).length > 0;
    if (isSought && thresholds === "rising") this.#tighten(state, asked);
    return state;
  }

  /** The latest choices for this file that fit the table which it now gives. */
  #carriedTo(data: Data, table: TableInfo): Settings | null | undefined {
    const chosen = ("file" in data && this.#chosen.get(data.file)) || [];
    return chosen.map((settings) => carriedOver(settings, table)).findLast(Boolean);
  }

  /** Keeps the state up with a search for the tightest core. The user's own changes always come first. */
  #tighten(first: State, asked: Settings): void {
    const slots = activeSlots(first.settings);
    const show = async (mins: readonly number[], thresholds: Standing, signal: AbortSignal): Promise<boolean> => {
      const state = this.state!;
      if (this.isBusy) return false;
      const settings = withThresholds(state.settings, slots, mins);
      const answer = await this.cores.call(state.data, "answer", [queryOf(settings)]);
      if (this.isBusy || this.state !== state || signal.aborted) return false;
      this.state = {...state, settings, answer, thresholds};
      this.onChange();
      return true;
    };
    const mins = slots.map(({condition}) => condition.min!);
    tighten(this.#tightening, first.packed, asked, mins, show).catch((error: unknown) => {
      this.stopTightening();
      this.refuse("keep", error);
    });
  }

  /** Stays with the thresholds on screen. */
  stopTightening(): void {
    this.#tightening.stop();
    if (this.state?.thresholds !== "rising") return;
    this.state = {...this.state, settings: {...this.state.settings, isKept: false}, thresholds: "stopped"};
    this.onChange();
  }
}
