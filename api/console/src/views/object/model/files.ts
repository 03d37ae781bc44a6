import { byteSize } from "../../../core/format";
import { readStart } from "../preview/content";
import { decode } from "../preview/decoding";
import { childrenOf, type Graph, type Part } from "../structure/graph";
import { folderOf } from "../subject";

export const mostModelBytes = 100_000_000;
const mostFiles = 500;

type ByName = Map<string | undefined, Part[]>;

function segmentsOf(path: string): string[] {
  const segments: string[] = [];
  for (const segment of path.normalize("NFC").toLowerCase().split(/[\\/]/)) {
    if (segment === "..") segments.pop();
    else if (segment && segment !== ".") segments.push(segment);
  }
  return segments;
}

function unescaped(written: string): string {
  try {
    return decodeURIComponent(written);
  } catch {
    return written;
  }
}

/** The one part that shares the most trailing segments with `path`. */
function closest(parts: Part[], path: string): Part | undefined {
  const wanted = segmentsOf(path).reverse();
  const scores = parts.map((part) => {
    const segments = segmentsOf(part.path).reverse();
    const shared = segments.findIndex((segment, index) => segment !== wanted[index]);
    if (shared >= 0) return shared;
    return segments.length === wanted.length ? Infinity : segments.length;
  });
  const best = scores.reduce((a, b) => Math.max(a, b), 0);
  return best > 0 && scores.indexOf(best) === scores.lastIndexOf(best)
    ? parts[scores.indexOf(best)]
    : undefined;
}

/** The files of one model. A name in a file only ever selects a component; it is never fetched as an address. */
export class ModelFiles {
  /** What the user must know to be missing from the picture. */
  readonly notes = new Set<string>();
  readonly #read = new Map<Part, Promise<Uint8Array<ArrayBuffer>>>();
  readonly #components = new Map<Part, ByName>();
  #queue: Promise<unknown> = Promise.resolve();
  #bytesLeft = mostModelBytes;

  constructor(
    readonly graph: Graph,
    private readonly routeOf: (part: Part) => string,
    readonly signal: AbortSignal,
  ) {}

  get count(): number {
    return this.#read.size;
  }

  /** The component that `from` means by `written`. Throws if it has none. */
  find(from: Part, written: string): Part {
    const lookUp = (name: string) =>
      closest(this.#componentsOf(from).get(segmentsOf(name).at(-1)) ?? [], `${folderOf(from.path)}/${name}`);
    const found = lookUp(written) ?? lookUp(unescaped(written));
    if (found) return found;
    throw new Error(
      `${from.path} names “${written.slice(0, 200)}”, which is not among its components. Make it one with “tranca use”.`,
    );
  }

  #componentsOf(from: Part): ByName {
    const known = this.#components.get(from);
    if (known) return known;
    const byName: ByName = new Map();
    for (const part of childrenOf(this.graph, from).filter(({ deleted }) => !deleted)) {
      const name = segmentsOf(part.path).at(-1);
      byName.set(name, [...(byName.get(name) ?? []), part]);
    }
    this.#components.set(from, byName);
    return byName;
  }

  /** Files are read one after another, so that the limit holds for all of them together. */
  bytes(part: Part): Promise<Uint8Array<ArrayBuffer>> {
    const known = this.#read.get(part);
    if (known) return known;
    if (this.count >= mostFiles)
      return Promise.reject(new Error(`A preview reads no more than ${mostFiles} files.`));
    const reading = this.#queue.then(async () => {
      const { bytes, cut } = await readStart(this.routeOf(part), this.#bytesLeft, this.signal);
      this.#bytesLeft -= bytes.length;
      if (cut) throw new Error(`A preview reads no more than ${byteSize(mostModelBytes)}.`);
      return bytes;
    });
    this.#queue = reading.catch(() => {});
    this.#read.set(part, reading);
    return reading;
  }

  async text(part: Part): Promise<string> {
    return decode({ bytes: await this.bytes(part), cut: false })?.text ?? "";
  }

  /** For what a model can be shown without: a failure becomes a note. */
  async optional<T>(load: () => Promise<T>): Promise<T | undefined> {
    try {
      return await load();
    } catch (error) {
      this.signal.throwIfAborted();
      this.notes.add((error as Error).message);
      return undefined;
    }
  }
}
