// The page is live, so the version on it says nothing of which one the user's file came from. The one that this
// browser last downloaded or uploaded does.
import type { OpenProject } from "../../../core/context";
import type { VersionId } from "../subject";

function storageKey(project: OpenProject, object: string): string {
  return `tranca-base ${project.name} ${object}`;
}

export function rememberBase(project: OpenProject, { object, version }: VersionId): void {
  localStorage.setItem(storageKey(project, object), String(version));
}

export function rememberedBase(project: OpenProject, object: string): number | undefined {
  return Number(localStorage.getItem(storageKey(project, object))) || undefined;
}
