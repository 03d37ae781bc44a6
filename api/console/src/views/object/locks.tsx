import type { JSX } from "preact";
import { readAll, readList } from "../../core/api";
import { useProject, type OpenProject } from "../../core/context";
import { useLoad } from "../../core/loading";
import type { Lock } from "../../core/types";
import { isPast, withQuery, type Place } from "../../core/url";
import { Badge, LockBadge } from "../../ui/badges";

export type LocksByObject = Map<string, Lock[]>;

const objectsPerRequest = 500;
const mostBadges = 3;

async function listLocks(project: OpenProject, objects: string[], signal: AbortSignal): Promise<Lock[]> {
  const route = `${project.route}/locks`;
  // A large assembly usually has more parts than the whole project has locks.
  if (objects.length > 2 * objectsPerRequest) {
    const { items, next } = await readList<Lock>(route, 1000, signal);
    if (next === null) return items;
  }
  const lists: Lock[][] = [];
  for (let first = 0; first < objects.length; first += objectsPerRequest) {
    const some = objects.slice(first, first + objectsPerRequest).join(",");
    lists.push(await readAll<Lock>(withQuery(route, { objects: some }), signal));
  }
  return lists.flat();
}

/** The deepest holders of `objects`. The past has none. */
export async function readLocks(
  project: OpenProject,
  place: Place,
  objects: string[],
  signal: AbortSignal,
): Promise<LocksByObject> {
  const found: LocksByObject = new Map();
  if (isPast(place)) return found;
  for (const lock of await listLocks(project, objects, signal)) {
    if (!found.has(lock.object)) found.set(lock.object, []);
    found.get(lock.object)?.push(lock);
  }
  return found;
}

export function useLocks(place: Place, objects: string[]): LocksByObject | undefined {
  const project = useProject();
  return useLoad(`${isPast(place)} ${objects}`, (signal) => readLocks(project, place, objects, signal)).data;
}

export function LockBadges({ locks = [] }: { locks?: Lock[] }): JSX.Element {
  const others = locks.slice(mostBadges);
  return (
    <span class="lock-badges">
      {locks.slice(0, mostBadges).map((lock, index) => (
        <LockBadge key={index} lock={lock} />
      ))}
      {others.length > 0 && (
        <Badge title={[...new Set(others.map((lock) => lock.owner))].join(", ")}>+{others.length}</Badge>
      )}
    </span>
  );
}
