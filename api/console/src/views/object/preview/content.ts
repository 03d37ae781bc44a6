import { send } from "../../../core/api";
import { useProject } from "../../../core/context";
import { useLoad, type Loading } from "../../../core/loading";
import type { Version } from "../../../core/types";
import type { Place } from "../../../core/url";
import { versionRoute } from "../subject";

export interface Bytes {
  bytes: Uint8Array<ArrayBuffer>;
  /** The file goes on beyond them. */
  cut: boolean;
}

/** Stops the download after `limit` bytes. */
export async function readStart(route: string, limit: number, signal: AbortSignal): Promise<Bytes> {
  const reader = (await send("GET", route, undefined, signal)).body?.getReader();
  const pieces: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  while (reader && size <= limit) {
    const { value } = await reader.read();
    if (!value) break;
    pieces.push(value);
    size += value.length;
  }
  void reader?.cancel();
  return { bytes: new Uint8Array(await new Blob(pieces).slice(0, limit).arrayBuffer()), cut: size > limit };
}

/** Loads again only when the hash changes. A version without content has no bytes. */
export function useContent<T>(
  place: Place,
  version: Version,
  limit: number,
  convert: (start: Bytes) => T | Promise<T>,
): Loading<T> {
  const route = versionRoute(useProject(), place, version, "/content");
  const load = async (signal: AbortSignal) =>
    convert(
      version.content ? await readStart(route, limit, signal) : { bytes: new Uint8Array(), cut: false },
    );
  return useLoad(`${route} ${version.content?.sha256}`, load, "fixed");
}
