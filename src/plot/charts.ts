// The charts that the descriptions of the analyses draw with.
export {plotChance} from "./chance.js";
export {plotBlocks} from "./blocks/blocks.js";
export {plotHotspots} from "./hotspots/hotspots.js";
export {plotLevels} from "./levels.js";
export {plotMatrix} from "./matrix.js";
export {plotStairs} from "./stairs/stairs.js";
export {plotTimeline} from "./timeline/timeline.js";
