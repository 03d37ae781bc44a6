export type Entry = { object: string; path: string } & ({ version: number } | { environment: string });
export type Source = { environment: string } | { baseline: string };
export type Fallback = "current" | "none" | { baseline: string } | { commit: number };

export interface Environment {
  name: string;
  description: string;
  entries: Entry[];
  includes: Source[];
  default: Fallback;
  author: string;
  updated: string;
  revision: number;
}

/** Which entry of an environment chose a version. */
export interface Decision {
  kind: "direct" | "indirect" | "baseline" | "default" | "pin" | "root";
  environment?: string;
  baseline?: string;
  /** The environment that an indirect entry names. */
  target?: string;
  via: string[];
}

export function fallbackText(fallback: Fallback): string {
  if (typeof fallback === "string") return fallback === "current" ? "the current version" : "no version";
  return "baseline" in fallback ? `as in baseline ${fallback.baseline}` : `as at commit ${fallback.commit}`;
}
