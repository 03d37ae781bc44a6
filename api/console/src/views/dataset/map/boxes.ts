import type { Geometry, Position } from "geojson";
import type { Box } from "../../../core/types";
import type { Feature } from "../records";

/** A part of the layer's plane, and its size on the screen. */
export interface Frame {
  box: Box;
  width: number;
  height: number;
}

export function parseBox(text = ""): Box | undefined {
  const sides = text.split(",").map(Number) as Box;
  const sound = sides.length === 4 && sides.every(Number.isFinite);
  return sound && sides[0] < sides[2] && sides[1] < sides[3] ? sides : undefined;
}

export function positionsOf(geometry: Geometry | null | undefined): Position[] {
  if (!geometry) return [];
  if (geometry.type === "GeometryCollection") return geometry.geometries.flatMap(positionsOf);
  if (geometry.type === "Point") return geometry.coordinates.length > 0 ? [geometry.coordinates] : [];
  if (geometry.type === "MultiPolygon") return geometry.coordinates.flat(2);
  if (geometry.type === "Polygon" || geometry.type === "MultiLineString") return geometry.coordinates.flat();
  return geometry.coordinates;
}

export function boxAround(positions: Position[]): Box | undefined {
  if (positions.length === 0) return undefined;
  let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x = 0, y = 0] of positions) {
    west = Math.min(west, x);
    south = Math.min(south, y);
    east = Math.max(east, x);
    north = Math.max(north, y);
  }
  return [west, south, east, north];
}

export function spanOf([west, south, east, north]: Box): number {
  return Math.max(east - west, north - south);
}

/** A view of `box` with a margin that is a share of its size. A point gets some of the extent around it. */
export function viewOf(box: Box, margin: number, extent = box): Box {
  const room = spanOf(box) * margin || spanOf(extent) / 100 || 1;
  return rounded([box[0] - room, box[1] - room, box[2] + room, box[3] + room], room / 50);
}

/** A view of some features, if they have any geometry. */
export function viewOfFeatures(features: (Feature | null | undefined)[], extent?: Box): Box | undefined {
  const box = boxAround(features.flatMap((feature) => positionsOf(feature?.geometry)));
  return box && viewOf(box, 0.25, extent);
}

/** Whether they share more than an edge. */
export function overlap(a: Box, b: Box): boolean {
  return a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];
}

/** The decimals that tell apart two coordinates `step` from each other. */
export function decimalsFor(step: number): number {
  return Math.min(Math.max(Math.ceil(-Math.log10(step) - 1e-9), 0), 20);
}

export function rounded(box: Box, step: number): Box {
  return box.map((side) => Number(side.toFixed(decimalsFor(step)))) as Box;
}

/** The largest of 1, 2 or 5 times a power of ten that is no more than `most`. */
export function roundStep(most: number): number {
  const power = 10 ** Math.floor(Math.log10(most));
  return power * ([5, 2].find((times) => times * power <= most) ?? 1);
}

export function unitsPerPixel({ box, width }: Frame): number {
  return (box[2] - box[0]) / width;
}

export function toPixel(frame: Frame, [x = 0, y = 0]: Position): [left: number, top: number] {
  const size = unitsPerPixel(frame);
  return [(x - frame.box[0]) / size, (frame.box[3] - y) / size];
}

export function positionUnder(frame: Frame, event: MouseEvent): Position {
  const { left, top } = (event.currentTarget as Element).getBoundingClientRect();
  const size = unitsPerPixel(frame);
  return [frame.box[0] + (event.clientX - left) * size, frame.box[3] - (event.clientY - top) * size];
}
