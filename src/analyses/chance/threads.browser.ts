import type {Threads} from "./threads.js";

/** A browser gives a worker's answers only through the event loop, so the synchronous `chance` has no helpers there. */
export const threads: Threads = {cores: 1, fitting: () => 0, start: () => null};
