import type {Job, Run} from "../../chance/sampler.js";

/** What a helper sends back for the number of a run. */
export interface Answer {
  readonly index: number;
  readonly run: Run;
}

/** Another thread that makes runs of one test. Nothing here waits or throws. */
export interface Helper {
  send(index: number): void;
  /** The next of the answers that have come. */
  receive(): Answer | undefined;
  close(): void;
}

/** The threads of a host, which `#threads` exports. */
export interface Threads {
  readonly cores: number;
  /** How many helpers fit in memory, if each needs so many bytes. */
  fitting(bytes: number): number;
  /** Null where threads are not allowed. */
  start(job: Job): Helper | null;
}
