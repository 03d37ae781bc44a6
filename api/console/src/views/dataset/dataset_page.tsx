import "leaflet/dist/leaflet.css";
import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import { History, Layers } from "lucide-preact";
import { useProject } from "../../core/context";
import { fileName } from "../../core/format";
import { useAddress } from "../../core/router";
import type { Box, Lock, Version } from "../../core/types";
import { pages, queryOf } from "../../core/url";
import { Badge, Person, When } from "../../ui/badges";
import { Card, Page } from "../../ui/layout";
import { Empty, Loaded } from "../../ui/states";
import { PlacePicker } from "../../ui/workspaces";
import { FeatureCard } from "./feature_card";
import {
  useDataset,
  useDifference,
  useFeatures,
  useLocks,
  useStretch,
  type OpenLayer,
  type Stretch,
} from "./loading";
import { LocksCard } from "./locks_card";
import { MapCard } from "./map/map_card";
import { DifferencePicker, LayerPicker } from "./pickers";
import type { Feature, FeatureChange } from "./records";
import { sceneOf, show, type Scene } from "./scene";
import { ChangeTable, FeatureTable } from "./tables";
import "./dataset.css";
import "./map/map.css";

interface LayerProps {
  scene: Scene;
  layer: OpenLayer;
  difference: Stretch<FeatureChange>;
  locks: Lock[];
  side: ComponentChildren;
}

function MappedLayer({ side, ...props }: LayerProps): JSX.Element {
  const { scene, layer, difference } = props;
  const [view, setView] = useState<Box>();
  const features = useFeatures(layer, view);
  return (
    <div class="dataset mapped">
      <MapCard {...props} view={view} onView={setView} features={features} />
      {side}
      {scene.from ? (
        <ChangeTable scene={scene} layer={layer} changes={difference} />
      ) : (
        <FeatureTable key={view?.join()} scene={scene} layer={layer} features={{ ...features, offset: 0 }} />
      )}
    </div>
  );
}

function TableLayer({ scene, layer, difference, side }: LayerProps): JSX.Element {
  const rows = useStretch<Feature>(scene.from ? undefined : layer.route("/features"), 100, "live");
  return (
    <div class="dataset">
      {scene.from ? (
        <ChangeTable scene={scene} layer={layer} changes={difference} />
      ) : (
        <FeatureTable scene={scene} layer={layer} features={rows} />
      )}
      {side}
    </div>
  );
}

function LayerView({ scene, layer }: { scene: Scene; layer: OpenLayer }): JSX.Element {
  const difference = useDifference(scene, layer);
  const allLocks = useLocks(scene.object);
  const locks = allLocks.data?.items.filter((lock) => (lock.layer ?? layer.name) === layer.name) ?? [];
  const side = (
    <div class="stack dataset-side">
      {scene.feature && <FeatureCard layer={layer} id={scene.feature} locks={locks} />}
      <LocksCard loading={allLocks} locks={locks} />
    </div>
  );
  const View = layer.geometry_type ? MappedLayer : TableLayer;
  const { data, offset, earlier, later } = difference;
  return (
    <>
      {data && (earlier || later) && (
        <div class="notice warn row" role="status">
          <span class="grow">
            This difference is too large to show at once. These are changes {(offset + 1).toLocaleString()} to{" "}
            {(offset + data.items.length).toLocaleString()}; the others look unchanged.
          </span>
          {earlier && <button onClick={earlier}>Earlier changes</button>}
          {later && <button onClick={later}>Further changes</button>}
        </div>
      )}
      <View {...{ scene, layer, difference, locks, side }} />
    </>
  );
}

function About({ version, scene }: { version: Version; scene: Scene }): JSX.Element {
  // Outside public, the version says nothing of who has changed features since.
  if (scene.place.workspace !== "public" && !scene.to)
    return <span>Version {version.version}, with the changes of this workspace</span>;
  return (
    <>
      <Badge tone="accent">Version {version.version}</Badge>
      <Person name={version.author} />
      <When time={version.created} />
      {version.message && <span>{version.message}</span>}
    </>
  );
}

export function DatasetPage({ object }: { object: string }): JSX.Element {
  const project = useProject().name;
  const scene = sceneOf(object, useAddress().query);
  const dataset = useDataset(scene);
  const { version, layers = [] } = dataset.data ?? {};
  const layer = scene.layer
    ? layers.find(({ name }) => name === scene.layer)
    : (layers.find((each) => each.geometry_type) ?? layers[0]);
  const folders = version?.path.split("/").slice(0, -1) ?? [];
  return (
    <Page
      title={version ? fileName(version.path) : "Dataset"}
      trail={[project, ...folders].map((name, depth) => (
        <a key={depth} href={pages.browse(project, scene.place, { path: folders.slice(0, depth).join("/") })}>
          {name}
        </a>
      ))}
      subtitle={version && <About version={version} scene={scene} />}
      actions={
        <>
          <PlacePicker place={scene.place} onChange={(place) => show({ ...queryOf(place), to: undefined })} />
          <a class="button" href={pages.object(project, scene.place, object, "history")}>
            <History size={15} aria-hidden />
            History and details
          </a>
        </>
      }
    >
      <div class="row pickers">
        {layers.length > 0 && <LayerPicker layers={layers} layer={layer} />}
        <DifferencePicker scene={scene} version={version} />
      </div>
      <Loaded of={dataset}>
        {() =>
          layer ? (
            <LayerView key={`${layer.name} ${layer.crs?.wkt}`} scene={scene} layer={layer} />
          ) : (
            <Card>
              <Empty
                icon={Layers}
                title={scene.layer ? `There is no layer “${scene.layer}” here` : "No layers yet"}
              >
                {layers.length > 0
                  ? "Choose another layer, or another workspace."
                  : "Add one with tranca layer import."}
              </Empty>
            </Card>
          )
        }
      </Loaded>
    </Page>
  );
}
