import {afterAll, vi} from "vitest";
import {setHost} from "../../src/base/advice.js";

// The next file runs in the same process.
afterAll(() => {
  vi.restoreAllMocks().unstubAllGlobals().unstubAllEnvs().useRealTimers();
  setHost("js");
});
