import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import { Equal, TableProperties } from "lucide-preact";
import { useProject } from "../../core/context";
import { useLoad } from "../../core/loading";
import { Card, Table } from "../../ui/layout";
import { Empty, Loaded } from "../../ui/states";
import { readBoundedList } from "./lists";
import { differenceRoute, type OpenLayer, type Stretch } from "./loading";
import { viewOfFeatures } from "./map/boxes";
import { valueIn, type ChangeKind, type Feature, type FeatureChange, type FeatureId } from "./records";
import { sceneWith, type Scene } from "./scene";
import { ChangeBadge, FieldChanges, typeOf, ValueText } from "./values";

const rowsInPage = 25;

/** Turns through what is loaded a page at a time, and at its ends asks for another stretch. */
function Pages<T>(props: { of: Stretch<T>; empty: ComponentChildren; children: (rows: T[]) => JSX.Element }) {
  const { data, offset, earlier, later } = props.of;
  const [asked, setAsked] = useState(0);
  const count = data?.items.length ?? 0;
  const last = Math.max(Math.ceil(count / rowsInPage) - 1, 0);
  const page = Math.min(asked, last);
  const [start, end] = [page * rowsInPage, Math.min((page + 1) * rowsInPage, count)];
  const turn = (to: number) => {
    if (to < 0) earlier?.();
    if (to > last) later?.();
    setAsked(to < 0 ? Infinity : to > last ? 0 : to);
  };
  const number = (index: number) => (offset + index).toLocaleString();
  return (
    <>
      <div class="rows">
        <Loaded of={props.of}>
          {({ items }) => (count > 0 ? props.children(items.slice(start, end)) : props.empty)}
        </Loaded>
      </div>
      {(last > 0 || earlier || later) && (
        <nav class="row pager" aria-label="Pages">
          <span class="grow muted">
            {count > 0 &&
              `${number(start + 1)}–${number(end)} of ${data?.next ? "more than " : ""}${number(count)}`}
          </span>
          <button disabled={page === 0 && !earlier} onClick={() => data && turn(page - 1)}>
            Previous
          </button>
          <button disabled={!!data && page === last && !later} onClick={() => data && turn(page + 1)}>
            Next
          </button>
        </nav>
      )}
    </>
  );
}

function Row(props: {
  id: FeatureId;
  scene: Scene;
  bbox?: string;
  children: ComponentChildren;
}): JSX.Element {
  const { id, scene, bbox = scene.bbox } = props;
  const reveal = () =>
    setTimeout(() => document.querySelector(".dataset-side")?.scrollIntoView({ block: "nearest" }));
  return (
    <tr aria-current={String(id) === scene.feature || undefined}>
      <td>
        <a href={sceneWith({ feature: id, bbox })} onClick={reveal}>
          {id}
        </a>
      </td>
      {props.children}
    </tr>
  );
}

export function FeatureTable(props: {
  scene: Scene;
  layer: OpenLayer;
  features: Stretch<Feature>;
}): JSX.Element {
  const { scene, layer, features } = props;
  const mapped = layer.geometry_type !== undefined;
  const empty = (
    <Empty icon={TableProperties} title={mapped ? "No features in this view" : "This table has no rows"} />
  );
  return (
    <Card title={mapped ? "Features in view" : layer.name}>
      <Pages of={features} empty={empty}>
        {(rows) => (
          <Table head={["Id", ...layer.fields.map(({ name }) => name)]}>
            {rows.map((feature) => (
              <Row key={feature.id} id={feature.id} scene={scene}>
                {layer.fields.map(({ name, type }) => (
                  <td key={name}>
                    <ValueText value={valueIn(feature, name)} type={type} most={48} />
                  </td>
                ))}
              </Row>
            ))}
          </Table>
        )}
      </Pages>
    </Card>
  );
}

function NoChanges({ scene }: { scene: Scene }): JSX.Element {
  const route = differenceRoute(useProject(), scene);
  const other = useLoad(route, (signal) => readBoundedList<FeatureChange>(route, 1, signal)).data?.items[0]
    ?.layer;
  return (
    <Empty icon={Equal} title="No feature of this layer differs">
      {other && (
        <>
          There are changes in{" "}
          <a href={sceneWith({ layer: other, bbox: undefined, feature: undefined })}>{other}</a>.
        </>
      )}
    </Empty>
  );
}

/** The first values of a feature, by which a person may know it. */
export function Glimpse({
  layer,
  feature,
}: {
  layer: Pick<OpenLayer, "fields">;
  feature: Feature | null;
}): JSX.Element {
  const values = Object.entries(feature?.properties ?? {}).filter(([, value]) => value !== null);
  return (
    <ul class="field-changes glimpse">
      {values.slice(0, 4).map(([field, value]) => (
        <li key={field}>
          <span class="muted">{field}</span> <ValueText value={value} type={typeOf(layer, field)} most={48} />
        </li>
      ))}
    </ul>
  );
}

export function ChangeTable(props: {
  scene: Scene;
  layer: OpenLayer;
  changes: Stretch<FeatureChange>;
}): JSX.Element {
  const { scene, layer, changes } = props;
  const items = changes.data?.items ?? [];
  const totals = (["inserted", "updated", "deleted"] as ChangeKind[])
    .map((kind) => `${items.filter(({ change }) => change === kind).length.toLocaleString()} ${kind}`)
    .join(", ");
  return (
    <Card title="Changes" actions={items.length > 0 && <span class="muted">{totals}</span>}>
      <Pages of={changes} empty={<NoChanges scene={scene} />}>
        {(rows) => (
          <Table head={["Id", "Change", "Fields"]}>
            {rows.map(({ id, change, before, after, fields, geometry_changed: moved }) => (
              <Row
                key={id}
                id={id}
                scene={scene}
                bbox={viewOfFeatures([before, after], layer.extent)?.join()}
              >
                <td>
                  <ChangeBadge kind={change} />
                </td>
                <td class="wide">
                  {change === "updated" ? (
                    <FieldChanges {...{ layer, before, after, fields, moved }} />
                  ) : (
                    <Glimpse layer={layer} feature={after ?? before} />
                  )}
                </td>
              </Row>
            ))}
          </Table>
        )}
      </Pages>
    </Card>
  );
}
