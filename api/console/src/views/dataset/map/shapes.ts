import type { Geometry } from "geojson";
import type { CircleMarkerOptions } from "leaflet";
import { hueOf } from "../../../core/format";
import type { Lock } from "../../../core/types";
import type { ChangeKind, Feature, FeatureChange, FeatureId } from "../records";

export type PenName = ChangeKind | "before" | "plain" | "unchanged" | "selected";

export interface Shape {
  id: FeatureId;
  geometry: Geometry;
  pen: PenName;
  /** In place of the pen's. */
  colour?: string;
}

type Pen = { colour: string } & Partial<
  Record<"all" | "point" | "line" | "polygon", Partial<CircleMarkerOptions>>
>;

const solid = {
  all: { weight: 2.5, fillOpacity: 0.35 },
  point: { radius: 6, fillOpacity: 1 },
  line: { weight: 4 },
};

/** What is gone is broken and hollow, so that it does not differ by colour alone. */
export const pens: Record<PenName, Pen> = {
  plain: {
    colour: "var(--map-feature)",
    all: { weight: 1, fillOpacity: 0.16 },
    point: { radius: 3.5, fillOpacity: 0.55 },
    line: { weight: 1.75 },
  },
  unchanged: { colour: "var(--map-unchanged)", all: { weight: 1, fillOpacity: 0.15 }, point: { radius: 3 } },
  inserted: { colour: "var(--map-inserted)", ...solid },
  updated: { colour: "var(--map-updated)", ...solid },
  before: {
    colour: "var(--map-before)",
    all: { weight: 3, dashArray: "1 5", fillOpacity: 0 },
    point: { radius: 6 },
  },
  deleted: {
    colour: "var(--map-deleted)",
    all: { weight: 3, dashArray: "7 4", lineCap: "butt", fillOpacity: 0.1 },
    point: { radius: 6 },
  },
  selected: {
    colour: "var(--accent)",
    all: { weight: 11, opacity: 0.45, fillOpacity: 0.1, interactive: false },
    point: { radius: 11, weight: 5, opacity: 0.7 },
  },
};

export const signs: Record<ChangeKind, string> = { inserted: "+", updated: "~", deleted: "−" };

export function ownerColour(owner: string): string {
  return `light-dark(oklch(52% 0.15 ${hueOf(owner)}), oklch(78% 0.13 ${hueOf(owner)}))`;
}

export function shapeOf(feature: Feature | null | undefined, pen: PenName, colour?: string): Shape[] {
  return feature?.geometry ? [{ id: feature.id, geometry: feature.geometry, pen, colour }] : [];
}

/** A feature with a lock of its own has its holder's colour. */
export function plainShapes(features: Feature[], locks: Lock[]): Shape[] {
  const colours = new Map(locks.map((lock) => [String(lock.feature), ownerColour(lock.owner)]));
  return features.flatMap((feature) => shapeOf(feature, "plain", colours.get(String(feature.id))));
}

/** From the bottom up: what is unchanged, what was, and what is. */
export function differenceShapes(features: Feature[], changes: FeatureChange[]): Shape[] {
  const changed = new Set(changes.map(({ id }) => id));
  return [
    ...features.flatMap((feature) => (changed.has(feature.id) ? [] : shapeOf(feature, "unchanged"))),
    ...changes.flatMap(({ change, before, geometry_changed }) => {
      if (change === "deleted") return shapeOf(before, "deleted");
      return geometry_changed ? shapeOf(before, "before") : [];
    }),
    ...changes.flatMap(({ change, after }) => shapeOf(after, change)),
  ];
}
