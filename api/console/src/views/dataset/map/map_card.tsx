import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { Lock as LockIcon, SquareDashedMousePointer } from "lucide-preact";
import { hasRole, useProject } from "../../../core/context";
import { counted } from "../../../core/format";
import type { Loading } from "../../../core/loading";
import { isPast } from "../../../core/url";
import type { Box, List, Lock } from "../../../core/types";
import { Card } from "../../../ui/layout";
import type { OpenLayer, Stretch } from "../loading";
import { LockDialog } from "../lock_dialogs";
import type { ChangeKind, Feature, FeatureChange } from "../records";
import { show, type Scene } from "../scene";
import { viewOfFeatures } from "./boxes";
import { MapView } from "./map_view";
import { Areas, BoxDrawer, placed, Signs } from "./overlays";
import { differenceShapes, plainShapes, signs } from "./shapes";

interface MapCardProps {
  scene: Scene;
  layer: OpenLayer;
  view?: Box;
  onView: (view: Box) => void;
  features: Loading<List<Feature>> & { busy: boolean };
  difference: Stretch<FeatureChange>;
  /** Those on this layer. */
  locks: Lock[];
}

function Status({ scene, features, difference, drawing }: MapCardProps & { drawing: boolean }): JSX.Element {
  const { data } = features;
  // Without its difference, the map would seem to say that nothing has changed.
  const { error, reload } = difference.error ? difference : features;
  const busy = !error && (features.busy || (!!scene.from && !difference.data));
  const note = () => {
    if (drawing) return <p class="accent">Drag a box over the area. Escape cancels.</p>;
    if (error)
      return (
        <p class="bad">
          {error.message} <button onClick={reload}>Try again</button>
        </p>
      );
    if (data?.next)
      return (
        <p class="warn">
          This view has more than the {counted(data.items.length, "feature")} drawn. Zoom in to see them all.
        </p>
      );
    return busy && <p class="plain slow">Loading…</p>;
  };
  return (
    <div class="map-status" role="status" aria-busy={busy}>
      {note()}
    </div>
  );
}

function Legend(): JSX.Element {
  const entries = {
    inserted: "Inserted",
    updated: "Updated",
    before: "Before the update",
    deleted: "Deleted",
    unchanged: "Unchanged",
  };
  return (
    <ul class="map-legend" aria-label="Legend">
      {Object.entries(entries).map(([pen, label]) => (
        <li key={pen} class={pen}>
          {pen in signs && (
            <b class="sign" aria-hidden>
              {signs[pen as ChangeKind]}
            </b>
          )}
          {label}
        </li>
      ))}
    </ul>
  );
}

function useEscape(active: boolean, escape: () => void): void {
  useEffect(() => {
    if (!active) return;
    const pressed = (event: KeyboardEvent) => event.key === "Escape" && escape();
    addEventListener("keydown", pressed);
    return () => removeEventListener("keydown", pressed);
  }, [active]);
}

function useShapes({ scene, features, difference, locks }: MapCardProps) {
  const held = locks.filter((lock) => lock.feature !== undefined);
  const shapes = useMemo(() => {
    const items = features.data?.items ?? [];
    return scene.from ? differenceShapes(items, difference.data?.items ?? []) : plainShapes(items, held);
  }, [
    features.data,
    difference.data,
    scene.from,
    held.map((lock) => `${lock.feature} ${lock.owner}`).join(),
  ]);
  const selected = useMemo(
    () =>
      shapes
        .filter(({ id }) => String(id) === scene.feature)
        .map(({ id, geometry }) => ({ id, geometry, pen: "selected" as const })),
    [shapes, scene.feature],
  );
  return { shapes, selected };
}

export function MapCard(props: MapCardProps): JSX.Element {
  const { scene, layer, view, difference, locks } = props;
  const [drawing, setDrawing] = useState(false);
  const [draft, setDraft] = useState<Box>();
  const changes = difference.data?.items;
  const changed = useMemo(
    () => viewOfFeatures(changes?.flatMap(({ before, after }) => [before, after]) ?? [], layer.extent),
    [changes],
  );
  const propose = (box?: Box) => {
    setDrawing(false);
    setDraft(box);
  };
  useEscape(drawing, () => setDrawing(false));
  const mayLock = hasRole(useProject(), "designer") && !isPast(scene.place) && !layer.dropped;
  const actions = (
    <>
      {changed && <button onClick={() => show({ bbox: changed.join() })}>Zoom to changes</button>}
      {mayLock && (
        <>
          <button disabled={!view} onClick={() => propose(view)}>
            <LockIcon size={15} aria-hidden />
            Lock this view
          </button>
          <button disabled={!view} aria-pressed={drawing} onClick={() => setDrawing(!drawing)}>
            <SquareDashedMousePointer size={15} aria-hidden />
            Draw a box to lock
          </button>
        </>
      )}
    </>
  );
  return (
    <Card title={layer.name} actions={actions}>
      <MapView
        {...useShapes(props)}
        layer={layer}
        bbox={scene.bbox}
        home={changed}
        waiting={!scene.bbox && !!scene.from && !changes && !difference.error}
        onView={props.onView}
      >
        {(frame) => (
          <>
            <Areas frame={frame} locks={locks} />
            {changes && <Signs frame={frame} changes={changes} />}
            {draft && <div class="map-draft" style={placed(frame, draft)} />}
            {drawing && <BoxDrawer frame={frame} drawn={propose} />}
            <Status {...props} drawing={drawing} />
          </>
        )}
      </MapView>
      {scene.from && <Legend />}
      {draft && <LockDialog scene={scene} layer={layer} box={draft} close={() => setDraft(undefined)} />}
    </Card>
  );
}
