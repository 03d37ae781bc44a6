import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Role, User } from "./types";
import { path, withQuery, type Place } from "./url";

export interface OpenProject {
  name: string;
  role: Role;
  /** The project's route in the API. */
  route: string;
}

export const UserContext = createContext<User | null>(null);
export const ProjectContext = createContext<OpenProject | null>(null);
/** Rises whenever something may have changed on the server. */
export const PulseContext = createContext(0);

export function useUser(): User {
  const user = useContext(UserContext);
  if (!user) throw new Error("Nobody is signed in.");
  return user;
}

export function useProject(): OpenProject {
  const project = useContext(ProjectContext);
  if (!project) throw new Error("No project is open.");
  return project;
}

export function hasRole(project: OpenProject, least: Role): boolean {
  const roles: Role[] = ["reader", "designer", "lead", "admin"];
  return roles.indexOf(project.role) >= roles.indexOf(least);
}

export function transactionRoute(project: OpenProject, id: string): string {
  return project.route + path`/transactions/${id}`;
}

/** The route of `rest`, such as "/objects", in a place. */
export function placeRoute(project: OpenProject, place: Place, rest: string): string {
  return withQuery(project.route + path`/workspaces/${place.workspace}` + rest, {
    at: place.at,
    baseline: place.baseline,
  });
}
