import { api } from "../../../core/api";
import type { OpenProject } from "../../../core/context";
import type { Lock, Version } from "../../../core/types";
import { withQuery, type Place } from "../../../core/url";
import type { Decision } from "../../configuration/records";
import { readLocks, type LocksByObject } from "../locks";
import { isProposed, keyOf, objectRoute, type VersionId } from "../subject";
import { readProposedGraph } from "./proposed_graph";

export interface Edge {
  object: string;
  /** Null if the reference does not resolve. */
  version: number | null;
  dynamic: boolean;
  quantity: number;
  /** On a dynamic reference that was resolved in an environment. */
  decided_by?: Decision;
}

export interface Part extends VersionId {
  path: string;
  /** Null if it is too large to count. */
  total: number | null;
  components: Edge[];
  deleted?: true;
}

/** Parts are shared, so an assembly is a graph with each version once. */
export interface Graph {
  root: Part;
  parts: Map<string, Part>;
}

/** By the key of a part: the locks on it, then its intention locks. */
export type LocksByPart = Map<string, Lock[]>;

const mostPinsChecked = 30;

export async function readGraph(
  project: OpenProject,
  place: Place,
  { object, version }: VersionId,
  signal: AbortSignal,
  environment?: string,
): Promise<Graph> {
  if (isProposed(place, { object, version }))
    return readProposedGraph(project, place, { object, version }, signal);
  const route = objectRoute(project, place, object, withQuery("/tree", { version, environment }));
  const { nodes } = await api.get<{ nodes: [Part, ...Part[]] }>(route, signal);
  return { root: nodes[0], parts: new Map(nodes.map((part) => [keyOf(part), part])) };
}

export function childrenOf({ parts }: Graph, part: Part): Part[] {
  return part.components.flatMap((edge) => parts.get(keyOf(edge)) ?? []);
}

function usersIn(graph: Graph): Map<Part, Part[]> {
  const users = new Map([...graph.parts.values()].map((part): [Part, Part[]] => [part, []]));
  for (const user of graph.parts.values())
    for (const part of childrenOf(graph, user)) users.get(part)?.push(user);
  return users;
}

/** Each transaction marks an assembly once, so the cost does not grow with the ways to a shared part. */
function withIntentions(graph: Graph, held: [Part, Lock][]): LocksByPart {
  const users = usersIn(graph);
  const locks: LocksByPart = new Map([...graph.parts.keys()].map((key) => [key, []]));
  for (const [part, lock] of held) locks.get(keyOf(part))?.push(lock);
  const marked = new Set<string>();
  for (const mode of ["derive", "read"] as const) {
    for (const [part, lock] of held.filter(([, each]) => each.mode === mode && !each.released)) {
      const intention: Lock = { ...lock, mode: `intent-${mode}`, layer: undefined };
      for (let above = [...(users.get(part) ?? [])], user; (user = above.pop());) {
        const mark = `${lock.transaction} ${keyOf(user)}`;
        if (marked.has(mark)) continue;
        marked.add(mark);
        const there = locks.get(keyOf(user)) ?? [];
        if (!there.some((other) => other.transaction === lock.transaction)) there.push(intention);
        for (const next of users.get(user) ?? []) above.push(next);
      }
    }
  }
  return locks;
}

/** A lock stands for an object's current version, so it does not reach a part that is pinned to an older one. */
async function pinnedToThePast(
  graph: Graph,
  locks: LocksByObject,
  current: (object: string) => Promise<Version | undefined>,
): Promise<Set<Part | false>> {
  const parts = [...graph.parts.values()];
  const followed = new Set(
    parts.flatMap((part) => part.components.filter((edge) => edge.dynamic && !edge.decided_by).map(keyOf)),
  );
  const doubtful = parts.filter((part) => locks.has(part.object) && !followed.has(keyOf(part)));
  const ifOld = async (part: Part) => (await current(part.object))?.version !== part.version && part;
  return new Set(await Promise.all(doubtful.slice(0, mostPinsChecked).map(ifOld)));
}

export async function readGraphLocks(
  project: OpenProject,
  place: Place,
  graph: Graph,
  signal: AbortSignal,
): Promise<LocksByPart> {
  const parts = [...graph.parts.values()];
  const locks = await readLocks(project, place, [...new Set(parts.map((part) => part.object))], signal);
  const past = await pinnedToThePast(graph, locks, (object) =>
    api.get<Version>(objectRoute(project, place, object), signal).catch(() => undefined),
  );
  const held = parts
    .filter((part) => !past.has(part))
    .flatMap((part) => locks.get(part.object)?.map((lock): [Part, Lock] => [part, lock]) ?? []);
  return withIntentions(graph, held);
}
