/** Bytes as they arrive. */
export type Chunks = AsyncIterable<Uint8Array>;

/** A file, a download or a buffer that is being read. */
export interface Input {
  /** For messages, and for its extension. */
  readonly name: string;
  readonly chunks: Chunks;
  /** In bytes, where known. */
  readonly size?: number;
  /** The real path of a local file. */
  readonly file?: string;
  /** For a file in an archive, the bytes that it takes there. */
  readonly packedSize?: number;
}

/** A file in a folder or an archive. */
export interface Member {
  /** Relative to that folder or archive, with forward slashes. */
  readonly path: string;
  readonly open: () => Promise<Input>;
}

export interface Folder {
  readonly name: string;
  /** Its files, and those of its subfolders. */
  readonly members: readonly Member[];
}

/** A script that answers each message with one. It gets and sends them through the global `port`. */
export interface Thread {
  /** A message of bytes is moved to the thread, so the caller can no longer use it. */
  ask<T>(message: unknown): Promise<T>;
  close(): void;
}

/** What differs between Node and browsers. The package's `#host` import picks the one that applies. */
export interface Host {
  /** Opens a path or a file: URL. Null where there are no files, and a path is a relative URL. */
  readonly open: ((path: string | URL) => Promise<Input | Folder>) | null;
  /** Runs a script on a second core; or gives null, if there is none or it cannot be used. */
  thread(script: () => Promise<string>): Promise<Thread | null>;
  /** Writes a file whole or not at all, unless it is one of the `guarded` ones, or in one that is a folder. */
  write(path: string | URL, chunks: Iterable<Uint8Array | string>, guarded: readonly string[]): Promise<void>;
  /** A data set's file from the user's own folder of them, if it is there. */
  readLocal(name: string): Promise<{bytes: Uint8Array; path: string} | null>;
  readCache(name: string): Promise<Uint8Array | null>;
  writeCache(name: string, bytes: Uint8Array): Promise<void>;
}
