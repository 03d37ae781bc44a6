import { navigate } from "../../core/router";
import { placeOf, withQuery, type Place, type Query } from "../../core/url";

/** What the page shows. All of it is in the address. */
export interface Scene {
  object: string;
  place: Place;
  layer?: string;
  /** Asks for a difference: a version's number, or "parent" for the parent workspace or the version before. */
  from?: string;
  /** The version at which the difference ends, if not at the place. */
  to?: string;
  /** The view, as W,S,E,N. */
  bbox?: string;
  feature?: string;
}

export function sceneOf(object: string, query: URLSearchParams): Scene {
  const given = (name: string) => query.get(name) || undefined;
  const to = given("to");
  return {
    object,
    place: placeOf(query),
    layer: given("layer"),
    from: given("from") ?? (to && "parent"),
    to,
    bbox: given("bbox"),
    feature: given("feature"),
  };
}

/** The present address with some parameters changed. One that is undefined is taken out. */
export function sceneWith(changes: Query): string {
  const present = Object.fromEntries(new URLSearchParams(location.search));
  return withQuery(location.pathname, { ...present, ...changes });
}

export function show(changes: Query, how: "push" | "replace" = "push"): void {
  navigate(sceneWith(changes), how);
}
