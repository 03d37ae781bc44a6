// The page is live, so the version on it says nothing of which one the user's file came from. The one that this
// browser last downloaded or uploaded does.
import type { OpenProject } from "../../../core/context";
import type { Version } from "../../../core/types";

export interface Base {
  version: number;
  sha256?: string;
}

function storageKey(project: OpenProject, object: string): string {
  return `tranca-base ${project.name} ${object}`;
}

export function baseOf({ version, content }: Version): Base {
  return { version, sha256: content?.sha256 };
}

export function rememberBase(project: OpenProject, version: Version): void {
  localStorage.setItem(storageKey(project, version.object), JSON.stringify(baseOf(version)));
}

export function rememberedBase(project: OpenProject, object: string): Base | undefined {
  return JSON.parse(localStorage.getItem(storageKey(project, object)) ?? "null") ?? undefined;
}
