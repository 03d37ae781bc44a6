import type { Geometry } from "geojson";
import type { Box } from "../../core/types";

/** An integer that a double might round is its digits: see parseExact(). */
export type FeatureId = number | string;
export type Value = string | number | boolean | null;

export interface Layer {
  name: string;
  mark: string;
  /** Absent for a table. */
  geometry_type?: string;
  crs?: { id?: string; wkt: string };
  fields: { name: string; type: string }[];
  description: string;
  extent?: Box;
}

export interface Feature {
  id: FeatureId;
  version: number;
  geometry?: Geometry | null;
  properties?: Record<string, Value>;
  held_as?: "copy" | "loan";
  deleted?: true;
}

export interface FeatureVersion extends Feature {
  author: string;
  created: string;
  message: string | null;
  commit: number | null;
}

export type ChangeKind = "inserted" | "updated" | "deleted";

export interface FeatureChange {
  layer: string;
  id: FeatureId;
  change: ChangeKind;
  before: Feature | null;
  after: Feature | null;
  fields: string[];
  geometry_changed: boolean;
}

/** A field may be called "constructor". */
export function valueIn(feature: Feature | null | undefined, field: string): Value {
  const properties = feature?.properties ?? {};
  return Object.hasOwn(properties, field) ? (properties[field] ?? null) : null;
}
