export type Query = Record<string, string | number | boolean | null | undefined>;

/** A template tag that escapes each value as one segment of a path. */
export function path(parts: TemplateStringsArray, ...values: (string | number)[]): string {
  return String.raw(parts, ...values.map(encodeURIComponent));
}

/** Adds the parameters that have a value. The API refuses empty ones. */
export function withQuery(address: string, query: Query): string {
  const given = Object.entries(query).filter(([, value]) => value != null && value !== "");
  const text = given.map(([name, value]) => `${name}=${encodeURIComponent(String(value))}`).join("&");
  return text ? `${address}${address.includes("?") ? "&" : "?"}${text}` : address;
}

/** A workspace, or public at an earlier commit or through a baseline. */
export interface Place {
  workspace: string;
  at?: number;
  baseline?: string;
  /** Versions that lie over the workspace, and that only their proposal lets a reviewer read. */
  proposed?: Proposed;
}

export interface Proposed {
  proposal: string;
  /** By object: its proposed versions, oldest first. */
  versions: Map<string, number[]>;
}

/** Nothing is locked or written in the past. */
export function isPast({ at, baseline }: Place): boolean {
  return at !== undefined || baseline !== undefined;
}

export const publicPlace: Place = { workspace: "public" };

export function placeOf(query: URLSearchParams): Place {
  const at = query.get("at");
  return {
    workspace: query.get("w") ?? "public",
    at: at ? Number(at) : undefined,
    baseline: query.get("baseline") || undefined,
  };
}

export function queryOf({ workspace, at, baseline }: Place): Query {
  return { w: workspace === "public" ? undefined : workspace, at, baseline };
}

/** The console's own addresses. */
export const pages = {
  board: (project: string): string => path`/p/${project}`,
  section: (project: string, name: string): string => path`/p/${project}/${name}`,
  transaction: (project: string, id: string): string => path`/p/${project}/t/${id}`,
  baseline: (project: string, name: string, query: Query = {}): string =>
    withQuery(path`/p/${project}/baselines/${name}`, query),
  environment: (project: string, name: string): string => path`/p/${project}/environments/${name}`,
  proposal: (project: string, id: string, query: Query = {}): string =>
    withQuery(path`/p/${project}/reviews/${id}`, query),
  browse: (project: string, place: Place, query: Query = {}): string =>
    withQuery(path`/p/${project}/browse`, { ...queryOf(place), ...query }),
  object: (project: string, place: Place, id: string, tab = "preview", query: Query = {}): string =>
    withQuery(path`/p/${project}/o/${id}/${tab}`, { ...queryOf(place), ...query }),
  map: (project: string, place: Place, id: string, query: Query = {}): string =>
    withQuery(path`/p/${project}/map/${id}`, { ...queryOf(place), ...query }),
};
