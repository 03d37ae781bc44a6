import { api } from "../../../core/api";
import type { OpenProject } from "../../../core/context";
import type { Version } from "../../../core/types";
import type { Place } from "../../../core/url";
import { unlessAbsent } from "../../dataset/loading";
import { keyOf, objectRoute, versionRoute, type VersionId } from "../subject";
import type { Graph, Part } from "./graph";

const mostParts = 500;

/** A proposal has no tree to ask for, so this walks one: proposed parts first, and then the workspace's. */
export async function readProposedGraph(
  project: OpenProject,
  place: Place,
  id: VersionId,
  signal: AbortSignal,
): Promise<Graph> {
  const parts = new Map<string, Part>();
  const asked = new Map<string, Promise<Version | undefined>>();
  const resolve = (object: string, pin?: number) => {
    const version = pin ?? place.proposed?.versions.get(object)?.at(-1);
    const route = version
      ? versionRoute(project, place, { object, version })
      : objectRoute(project, place, object);
    if (!asked.has(route) && asked.size < mostParts)
      asked.set(route, unlessAbsent(api.get<Version>(route, signal)));
    return asked.get(route);
  };
  const visit = async (version: Version): Promise<Part> => {
    const known = parts.get(keyOf(version));
    if (known) return known;
    const part: Part = { ...version, total: null, components: [] };
    parts.set(keyOf(part), part);
    part.components = await Promise.all(
      version.components.map(async ({ object, version: pin, quantity }) => {
        const child = await resolve(object, pin);
        if (child) await visit(child);
        return { object, version: child?.version ?? null, dynamic: pin === undefined, quantity };
      }),
    );
    return part;
  };
  return { root: await visit(await api.get<Version>(versionRoute(project, place, id), signal)), parts };
}
