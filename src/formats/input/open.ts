import {host} from "#host";
import {inContext} from "../../base/errors.js";
import {quote, withoutSecrets} from "../../base/text.js";
import type {Chunks, Folder, Input} from "../host.js";
import {chunksOf, fromStream} from "./chunks.js";

/** Observable's `FileAttachment`, or a `Response`. */
export interface Attachment {
  readonly name?: string;
  arrayBuffer(): Promise<ArrayBuffer>;
}

/** A path, a URL, bytes, a stream of bytes, a Blob or a FileAttachment. */
export type Loadable =
  string | URL | Uint8Array | ArrayBuffer | Blob | Attachment | ReadableStream<Uint8Array> | AsyncIterable<Uint8Array>;

export async function open(source: Loadable, signal?: AbortSignal): Promise<Input | Folder> {
  if (typeof source === "string" && source.includes("\n")) {
    throw new Error("a string is read as a path or URL; to load text, pass new Blob([text])");
  }
  if (typeof source === "string" || source instanceof URL) {
    return host.open && !/^(https?|data|blob):/i.test(String(source)) ? host.open(source) : download(source, signal);
  }
  if (source instanceof ArrayBuffer) return ofBytes(new Uint8Array(source));
  if (ArrayBuffer.isView(source)) return ofBytes(new Uint8Array(source.buffer, source.byteOffset, source.byteLength));
  if (source instanceof Response) return ofResponse(source, source.url);
  if (source instanceof Blob)
    return {name: (source as File).name ?? UNNAMED, size: source.size, chunks: fromStream(source.stream())};
  if (source instanceof ReadableStream) return {name: UNNAMED, chunks: fromStream(source)};
  if (typeof source === "object" && source !== null) {
    if ("arrayBuffer" in source) return ofBytes(new Uint8Array(await source.arrayBuffer()), source.name);
    if (Symbol.asyncIterator in source) return {name: UNNAMED, chunks: bytesOnly(source)};
  }
  throw new Error(
    `load needs a path, a URL, bytes, a Blob or a FileAttachment, not ${quote(source)}; for a table, use network()`
  );
}

export const UNNAMED = "the input";

export async function download(url: string | URL, signal?: AbortSignal): Promise<Input> {
  const name = /^data:/i.test(String(url)) ? UNNAMED : withoutSecrets(String(url));
  if (/^\w+:\/\/[^/]*@/.test(String(url)))
    throw new Error(`cannot download ${name}: a URL with credentials is not supported; pass a Response`);
  const response = await fetch(url, {signal}).catch((error: Error) => {
    signal?.throwIfAborted();
    throw inContext(`cannot download ${name}`, error.cause ?? error);
  });
  return ofResponse(response, name);
}

function ofResponse(response: Response, url: string): Input {
  const name = withoutSecrets(url) || UNNAMED;
  if (!response.ok)
    throw new Error(`cannot download ${name}: the server answered ${response.status} ${response.statusText}`.trim());
  const size = response.headers.has("content-encoding") ? 0 : Number(response.headers.get("content-length"));
  const chunks = response.body ? fromStream(response.body) : chunksOf(new Uint8Array());
  return {name, size: size || undefined, chunks};
}

function ofBytes(bytes: Uint8Array, name: string = UNNAMED): Input {
  return {name, size: bytes.length, chunks: chunksOf(bytes)};
}

async function* bytesOnly(chunks: AsyncIterable<Uint8Array | string>): Chunks {
  for await (const chunk of chunks) yield typeof chunk === "string" ? new TextEncoder().encode(chunk) : chunk;
}
