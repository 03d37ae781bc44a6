// The only file that knows Leaflet, and loaded on demand. It gives Leaflet no text, which that would take for HTML.
import type { Geometry } from "geojson";
import * as L from "leaflet";
import type { Box } from "../../../core/types";
import type { FeatureId } from "../records";
import { positionsOf, type Frame } from "./boxes";
import { pens, type Shape } from "./shapes";

export interface CanvasListener {
  moved: (frame: Frame) => void;
  settled: (frame: Frame, byUser: boolean) => void;
  /** Without an id, the click was on no feature. */
  picked: (id?: FeatureId) => void;
}

/** Leaflet fails on an empty point or ring. */
function partsOf(geometry: Geometry): Geometry[] {
  if (geometry.type === "GeometryCollection") return geometry.geometries.flatMap(partsOf);
  if (geometry.type === "MultiPoint")
    return geometry.coordinates.map((coordinates) => ({ type: "Point", coordinates }));
  if (geometry.type === "MultiPolygon")
    return geometry.coordinates.flatMap((coordinates) => partsOf({ type: "Polygon", coordinates }));
  if (geometry.type === "Polygon") {
    const coordinates = geometry.coordinates.filter((ring) => ring.length > 0);
    return coordinates.length > 0 ? [{ type: "Polygon", coordinates }] : [];
  }
  return positionsOf(geometry).length > 0 ? [geometry] : [];
}

/** Draws shapes on a plane in which x is east and y is north, whatever their units. */
export class Canvas {
  readonly #map: L.Map;
  readonly #resizes: ResizeObserver;
  readonly #sheets = new Map<string, L.Layer>();
  #fitting = false;

  constructor(
    readonly element: HTMLElement,
    home: Box,
    readonly listener: CanvasListener,
  ) {
    // At zoom z a unit is 2^z pixels. Past the limit, a double no longer tells the pixels apart.
    const magnitude = Math.log2(Math.max(...home.map(Math.abs)) || 1);
    this.#map = L.map(element, {
      crs: L.CRS.Simple,
      renderer: L.canvas({ tolerance: 4, padding: 0 }),
      minZoom: Math.min(-magnitude, -16),
      maxZoom: 40 - magnitude,
      zoomSnap: 0,
      wheelPxPerZoomLevel: 40,
      zoomAnimation: false,
      zoomControl: false,
      attributionControl: false,
      trackResize: false,
    });
    this.#map.on("move", () => listener.moved(this.#frame()));
    this.#map.on("moveend", () => listener.settled(this.#frame(), !this.#fitting));
    this.#map.on("click", () => listener.picked());
    this.#resizes = new ResizeObserver(() => this.#unasked(() => this.#map.invalidateSize()));
    this.#resizes.observe(element);
  }

  close(): void {
    this.#resizes.disconnect();
    this.#map.off("move moveend click");
    // Leaflet can forget a redraw that it has asked for, which fails once the canvas is gone.
    requestAnimationFrame(() => this.#map.remove());
  }

  fit([west, south, east, north]: Box): void {
    const bounds = L.latLngBounds([south, west], [north, east]);
    this.#unasked(() => this.#map.fitBounds(bounds, { animate: false }));
  }

  zoomBy(steps: number): void {
    this.#map.setZoom(this.#map.getZoom() + steps);
  }

  /** Replaces what a sheet had. The halo lies beneath, so that it changes no colour. */
  draw(name: "features" | "halo", shapes: Shape[]): void {
    const resolved = new Map<string, string>();
    const resolve = (colour: string) => {
      if (!resolved.has(colour)) resolved.set(colour, this.#resolve(colour));
      return resolved.get(colour);
    };
    const paths = shapes.flatMap(({ id, geometry, pen, colour = pens[pen].colour }) =>
      partsOf(geometry).map((part) => {
        const style = { ...pens[pen].all, ...pens[pen][familyOf(part)], color: resolve(colour) };
        const options = { ...style, bubblingMouseEvents: false };
        return L.GeoJSON.geometryToLayer(
          { type: "Feature", geometry: part, properties: null },
          { ...options, pointToLayer: (_, place) => L.circleMarker(place, options as L.CircleMarkerOptions) },
        ).on("click", () => this.listener.picked(id));
      }),
    );
    this.#sheets.get(name)?.remove();
    const sheet = L.featureGroup(paths).addTo(this.#map);
    this.#sheets.set(name, sheet);
    if (name === "halo") sheet.bringToBack();
  }

  #unasked(move: () => void): void {
    this.#fitting = true;
    move();
    this.#fitting = false;
  }

  #frame(): Frame {
    const bounds = this.#map.getBounds();
    const { x: width, y: height } = this.#map.getSize();
    return { box: [bounds.getWest(), bounds.getSouth(), bounds.getEast(), bounds.getNorth()], width, height };
  }

  /** A canvas knows neither CSS variables nor light-dark(). */
  #resolve(colour: string): string {
    this.element.style.color = colour;
    return getComputedStyle(this.element).color;
  }
}

function familyOf({ type }: Geometry): "point" | "line" | "polygon" {
  if (type === "Point") return "point";
  return type === "Polygon" ? "polygon" : "line";
}
