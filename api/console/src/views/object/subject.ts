import { placeRoute, type OpenProject } from "../../core/context";
import type { Version } from "../../core/types";
import { path, type Place } from "../../core/url";

export interface VersionId {
  object: string;
  version: number;
}

/** What an object's page is about. */
export interface Subject {
  place: Place;
  /** The version on the screen. */
  shown: Version;
  /** The newest one in this place, which is a deletion if the object is gone. */
  latest: Version;
}

export function objectRoute(project: OpenProject, place: Place, object: string, rest = ""): string {
  return placeRoute(project, place, path`/objects/${object}` + rest);
}

export function isProposed({ proposed }: Place, { object, version }: VersionId): boolean {
  return proposed?.versions.get(object)?.includes(version) ?? false;
}

export function versionRoute(project: OpenProject, place: Place, id: VersionId, rest = ""): string {
  if (place.proposed && isProposed(place, id))
    return (
      project.route +
      path`/proposals/${place.proposed.proposal}/objects/${id.object}/versions/${id.version}` +
      rest
    );
  return objectRoute(project, place, id.object, path`/versions/${id.version}` + rest);
}

export function keyOf({ object, version }: { object: string; version: number | null }): string {
  return `${object}@${version}`;
}

export function folderOf(file: string): string {
  return file.slice(0, Math.max(file.lastIndexOf("/"), 0));
}

export function extensionOf(file: string): string {
  return /\.([^./]+)$/.exec(file)?.[1]?.toLowerCase() ?? "";
}
