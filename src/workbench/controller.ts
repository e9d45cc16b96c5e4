import {messageOf} from "../base/errors.js";
import type {Progress, RunOptions} from "../base/progress.js";
import type {Distribution} from "../plot/distribution-kinds.js";
import {isOpen} from "../properties/condition.js";
import type {Answer, Engine, NetworkInfo, TableInfo} from "./engine/engine.js";
import type {Task} from "./engine/serve.js";
import type {Data} from "./query.js";
import {Runner, type WorkerScript} from "./runner.js";
import {activeSlots, firstSettings, queryOf, type Settings, type Preset, withThresholds} from "./settings.js";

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
}

/** The part of the screen that a change came from, beside which its error is shown. */
export type Cause = "file" | "ways" | "filters" | "keep" | "conditions";

/** New data or new settings, which have no answer yet. */
interface Change {
  readonly data: Data;
  readonly cause: Cause;
  /** For new data, the preset; for a change, the settings. */
  readonly preset?: Preset;
  readonly settings?: Settings;
  readonly abort: AbortController;
  /** What it waits for, if that may take long. */
  awaits?: "reading" | "thresholds";
}

const CANCELLED = new Error("Cancelled.");

/** The width of a condition's chart. */
export const CONTROL_WIDTH = 316;

/**
 * Turns changes into states. A change that comes while another is being answered replaces any that waits. Cores have a
 * worker of their own, so that a threshold never waits for a search or a picture, which share the other.
 */
export class Controller {
  state: State | null = null;
  error: {readonly cause: Cause; readonly message: string} | null = null;
  /** What is being done, and how far it is. */
  progress: Progress | null = null;
  /** The data that could not be opened. */
  refused: Data | null = null;
  readonly cores: Runner;
  readonly #searches: Runner;
  #search = new AbortController();
  #pending: Change | null = null;
  #isWorking = false;

  constructor(
    script: WorkerScript,
    private readonly onChange: () => void
  ) {
    [this.cores, this.#searches] = [new Runner(script), new Runner(script)];
  }

  /** Whether the state is out of date. */
  get isBusy(): boolean {
    return this.#pending !== null;
  }

  /** The settings on screen: those that are being answered, or else the state's. */
  get settings(): Settings | undefined {
    return this.#pending?.settings ?? this.state?.settings;
  }

  open(data: Data, preset: Preset = {}): void {
    this.#pending?.abort.abort();
    this.#request({data, preset, cause: "file"});
  }

  /** Any change but the choice of a block goes back to the core. */
  change(cause: Cause, update: (settings: Settings) => Settings): void {
    if (!this.state || this.#pending?.preset) return;
    const settings = update({...this.settings!, blocks: []});
    // A core is quick and worth showing on the way, but a search or a reading is not.
    if (this.#pending?.awaits) this.#pending.abort.abort();
    this.#request({data: this.state.data, settings, cause});
  }

  /** Gives up what is being done, and stays with the last state; after a search for thresholds, with the last of those. */
  cancel(): void {
    this.#search.abort(CANCELLED);
    if (this.#pending?.awaits !== "reading") return;
    this.#pending.abort.abort();
    this.#pending = null;
    this.onChange();
  }

  /** Shows the error of a change that never got as far as an answer. */
  refuse(cause: Cause, error: unknown): void {
    this.error = {cause, message: messageOf(error)};
    this.onChange();
  }

  close(): void {
    this.cores.close();
    this.#searches.close();
  }

  /** Runs a search or makes a picture, in place of the one before. */
  search<T extends Task>(packed: Data, task: T, args: Parameters<Engine[T]>, doing: string): ReturnType<Engine[T]> {
    this.#search.abort();
    const {signal} = (this.#search = new AbortController());
    return this.#watched(doing, signal, (run) => this.#searches.call(packed, task, args, run));
  }

  #watched<T extends Promise<unknown>>(doing: string, signal: AbortSignal, task: (run: RunOptions) => T): T {
    let own: Progress;
    const report = (progress: Progress): void => {
      this.progress = own = progress;
      this.onChange();
    };
    report({fraction: null, message: doing});
    const onProgress = ({fraction, message}: Progress): void => report({fraction, message: `${doing}: ${message}`});
    return task({signal, onProgress}).finally(() => {
      if (this.progress === own) this.progress = null;
      this.onChange();
    }) as T;
  }

  #request(change: Omit<Change, "abort">): void {
    this.#pending = {...change, abort: new AbortController()};
    this.error = this.refused = null;
    this.onChange();
    if (!this.#isWorking) void this.#work();
  }

  async #work(): Promise<void> {
    this.#isWorking = true;
    for (let change; (change = this.#pending); this.onChange()) {
      try {
        this.state = await this.#answer(change);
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
    const {data, preset, settings: asked} = change;
    const {signal} = change.abort;
    const last = this.state?.data === data ? this.state : null;
    const slowly = <T extends Task>(doing: string, task: T, ...args: Parameters<Engine[T]>): ReturnType<Engine[T]> => {
      change.awaits = "reading";
      return this.#watched(doing, signal, (run) => this.cores.call(data, task, args, run));
    };
    const table = last?.table ?? (await slowly(`Reading ${data.name}`, "table"));
    let settings = asked ?? firstSettings(table, preset!);
    const {shape} = settings;
    const same = last && JSON.stringify(last.settings.shape) === JSON.stringify(shape) ? last : null;
    const network = same?.network ?? (await slowly("Building the network", "network", shape));
    const packed = same?.packed ?? {name: data.name, packed: network.packed};

    const slots = activeSlots(settings);
    const distributions = new Map<object, Distribution>();
    for (const slot of slots) {
      const [condition] = queryOf(settings, [slot]).conditions;
      distributions.set(
        slot.key,
        same?.distributions.get(slot.key) ??
          (await slowly("Measuring the nodes", "distribution", shape, condition, CONTROL_WIDTH))
      );
    }
    const {keep, isKept} = settings;
    const isFound = same?.settings.isKept && same.settings.keep === keep && same.settings.slots === settings.slots;
    if ((isKept && !isFound) || slots.some(({condition}) => isOpen(condition))) {
      change.awaits = "thresholds";
      settings = await this.#withTightest(packed, settings, signal);
    }
    change.awaits = undefined;
    const answer = await this.cores.call(data, "answer", [queryOf(settings)], {signal});
    return {data, table, settings, network, packed, distributions, answer};
  }

  async #withTightest(packed: Data, settings: Settings, signal: AbortSignal): Promise<Settings> {
    const {keep, isKept} = settings;
    const slots = activeSlots(settings);
    const query = {...queryOf(isKept ? withThresholds(settings, slots, []) : settings), shape: null};
    const found = this.search(packed, "thresholds", [query, keep, isKept], "Finding the tightest core");
    const search = this.#search;
    signal.addEventListener("abort", () => search.abort());
    try {
      return withThresholds(settings, slots, await found);
    } catch (error) {
      if (error !== CANCELLED) throw error;
      return withThresholds(
        {...settings, isKept: false},
        slots,
        slots.map(({condition}) => condition.min ?? 0)
      );
    }
  }
}
