import { useRef, useState } from "preact/hooks";
import { api, ApiError, readAll } from "../../core/api";
import { placeRoute, transactionRoute, useProject, type OpenProject } from "../../core/context";
import { useLoad, type Loading } from "../../core/loading";
import type { Box, List, Lock, Transaction, Version } from "../../core/types";
import { path, withQuery, type Place } from "../../core/url";
import { readBoundedList } from "./lists";
import type { Feature, FeatureChange, Layer } from "./records";
import type { Scene } from "./scene";

const mostFeatures = 5000;
const mostLocks = 10_000;
const mostChanges = 2000;

export interface OpenLayer extends Layer {
  /** The route of `rest`, such as "/features", in the state of the layer that is shown. */
  route: (rest: string) => string;
  /** It exists only where the difference starts. */
  dropped: boolean;
}

export interface Dataset {
  version: Version;
  layers: OpenLayer[];
}

/** Resolves to undefined for what is not there, or not the user's to read. */
export function unlessAbsent<T>(reading: Promise<T>): Promise<T | undefined> {
  return reading.catch((error: unknown) => {
    if (error instanceof ApiError && [403, 404].includes(error.status)) return undefined;
    throw error;
  });
}

async function readDataset(project: OpenProject, scene: Scene, signal: AbortSignal): Promise<Dataset> {
  const object = path`/objects/${scene.object}`;
  const layersIn = async (place: Place, version: string | number | undefined, dropped: boolean) => {
    const route = (rest: string) =>
      withQuery(placeRoute(project, place, `${object}/layers${rest}`), { version });
    return (await readAll<Layer>(route(""), signal)).map((layer) => ({
      ...layer,
      dropped,
      route: (rest: string) => route(path`/${layer.name}` + rest),
    }));
  };
  const shown = scene.to ? object + path`/versions/${scene.to}` : object;
  const version = await api.get<Version>(placeRoute(project, scene.place, shown), signal);
  const earlierLayers = async () => {
    if (scene.from !== "parent") return layersIn(scene.place, scene.from, true);
    if (scene.to || scene.place.workspace === "public")
      return version.previous ? layersIn(scene.place, version.previous, true) : [];
    const { parent } = await api.get<Transaction>(transactionRoute(project, scene.place.workspace), signal);
    return layersIn({ workspace: parent ?? "public" }, undefined, true);
  };
  const layers = await layersIn(scene.place, scene.to, false);
  const earlier = (scene.from && (await unlessAbsent(earlierLayers()))) || [];
  const dropped = earlier.filter((old) => !layers.some(({ name }) => name === old.name));
  return { version, layers: [...layers, ...dropped] };
}

/** Keeps the last data on the screen while that of another key loads. */
function useLatest<T>(loading: Loading<T>): Loading<T> & { busy: boolean } {
  const latest = useRef<T>();
  if (loading.data || loading.error) latest.current = loading.data;
  return { ...loading, data: latest.current, busy: !loading.data && !loading.error };
}

export function useDataset(scene: Scene): Loading<Dataset> {
  const project = useProject();
  const key = JSON.stringify([scene.object, scene.place, scene.from, scene.to]);
  return useLatest(useLoad(key, (signal) => readDataset(project, scene, signal)));
}

/** The first features that meet `view`. They are read again only if the view or the layer's mark changes. */
export function useFeatures(layer: OpenLayer, view?: Box): Loading<List<Feature>> & { busy: boolean } {
  const route = view && withQuery(layer.route("/features"), { bbox: view.join() });
  const load = async (signal: AbortSignal) => {
    if (layer.dropped) return { items: [], next: null };
    return route ? readBoundedList<Feature>(route, mostFeatures, signal) : undefined;
  };
  return useLatest(useLoad(`${route} ${layer.mark}`, load, "fixed") as Loading<List<Feature>>);
}

export function differenceRoute(project: OpenProject, scene: Scene): string {
  const route = placeRoute(project, scene.place, path`/objects/${scene.object}/difference`);
  return withQuery(route, { from: scene.from === "parent" ? undefined : scene.from, to: scene.to });
}

/** One stretch of a list of any length. */
export interface Stretch<T> extends Loading<List<T>> {
  /** How many items come before it. */
  offset: number;
  earlier?: () => void;
  later?: () => void;
}

/** Reads nothing without a route. */
export function useStretch<T>(route: string | undefined, size: number, when: "live" | "fixed"): Stretch<T> {
  const [trail, setTrail] = useState({ route, starts: [] as { cursor: string; offset: number }[] });
  const starts = trail.route === route ? trail.starts : [];
  const { cursor = null, offset = 0 } = starts.at(-1) ?? {};
  const load = async (signal: AbortSignal) =>
    route ? readBoundedList<T>(route, size, signal, cursor) : undefined;
  const loading = useLoad(`${route} ${cursor}`, load, when) as Loading<List<T>>;
  const { items = [], next } = loading.data ?? {};
  return {
    ...loading,
    offset,
    earlier: cursor ? () => setTrail({ route, starts: starts.slice(0, -1) }) : undefined,
    later: next
      ? () => setTrail({ route, starts: [...starts, { cursor: next, offset: offset + items.length }] })
      : undefined,
  };
}

export function useDifference(scene: Scene, layer: Layer): Stretch<FeatureChange> {
  const route = withQuery(differenceRoute(useProject(), scene), { layer: layer.name });
  return useStretch(scene.from && route, mostChanges, scene.to ? "fixed" : "live");
}

/** The locks on the dataset and on any part of it. */
export function useLocks(object: string): Loading<List<Lock>> {
  const route = withQuery(`${useProject().route}/locks`, { objects: object });
  return useLoad(route, (signal) => readBoundedList<Lock>(route, mostLocks, signal));
}
