// Imported only when threads start.
export {default} from "./thread.ts?script";
