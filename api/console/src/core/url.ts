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

/** A workspace, or public at an earlier commit. */
export interface Place {
  workspace: string;
  at?: number;
}

export const publicPlace: Place = { workspace: "public" };

export function placeOf(query: URLSearchParams): Place {
  const at = query.get("at");
  return { workspace: query.get("w") ?? "public", at: at ? Number(at) : undefined };
}

export function queryOf({ workspace, at }: Place): Query {
  return { w: workspace === "public" ? undefined : workspace, at };
}

/** The console's own addresses. */
export const pages = {
  board: (project: string): string => path`/p/${project}`,
  section: (project: string, name: string): string => path`/p/${project}/${name}`,
  transaction: (project: string, id: string): string => path`/p/${project}/t/${id}`,
  browse: (project: string, place: Place, query: Query = {}): string =>
    withQuery(path`/p/${project}/browse`, { ...queryOf(place), ...query }),
  object: (project: string, place: Place, id: string, tab = "preview", query: Query = {}): string =>
    withQuery(path`/p/${project}/o/${id}/${tab}`, { ...queryOf(place), ...query }),
  map: (project: string, place: Place, id: string, query: Query = {}): string =>
    withQuery(path`/p/${project}/map/${id}`, { ...queryOf(place), ...query }),
};
