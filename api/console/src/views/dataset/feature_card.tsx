import type { JSX } from "preact";
import { LocateFixed, X } from "lucide-preact";
import { api } from "../../core/api";
import { counted } from "../../core/format";
import { useLoad } from "../../core/loading";
import type { List, Lock } from "../../core/types";
import { path } from "../../core/url";
import { Badge, LockBadge, Person, When } from "../../ui/badges";
import { Card } from "../../ui/layout";
import { Loaded } from "../../ui/states";
import { readBoundedList } from "./lists";
import { unlessAbsent, type OpenLayer } from "./loading";
import { viewOfFeatures } from "./map/boxes";
import { valueIn, type ChangeKind, type Feature, type FeatureVersion } from "./records";
import { show } from "./scene";
import { ChangeBadge, FieldChanges, typeOf, ValueText } from "./values";

const mostVersions = 200;

interface Story {
  /** As it is, or as it last was. */
  feature?: Feature;
  deleted: boolean;
  history: List<FeatureVersion>;
}

async function readStory(route: (rest: string) => string, signal: AbortSignal): Promise<Story> {
  const history = await readBoundedList<FeatureVersion>(route("/versions"), mostVersions, signal);
  const current = history.next
    ? await unlessAbsent(api.get<Feature>(route(""), signal))
    : history.items.at(-1);
  const deleted = !current || !!current.deleted;
  return { feature: deleted ? history.items.findLast((each) => !each.deleted) : current, deleted, history };
}

function Step(props: { layer: OpenLayer; version: FeatureVersion; before?: FeatureVersion }): JSX.Element {
  const { layer, version, before } = props;
  const kind: ChangeKind = version.deleted ? "deleted" : before && !before.deleted ? "updated" : "inserted";
  const fields = Object.keys(version.properties ?? {}).filter(
    (field) => !Object.is(valueIn(before, field), valueIn(version, field)),
  );
  return (
    <li>
      <div class="grow step">
        <div class="row">
          <span class="strong">Version {version.version}</span>
          <ChangeBadge kind={kind} />
          <small>{version.commit === null ? "not public" : `commit ${version.commit}`}</small>
        </div>
        {version.message && <p>{version.message}</p>}
        {kind === "updated" && before && (
          <FieldChanges
            layer={layer}
            before={before}
            after={version}
            fields={fields}
            moved={JSON.stringify(before.geometry) !== JSON.stringify(version.geometry)}
          />
        )}
        <small class="row">
          <Person name={version.author} />
          <When time={version.created} />
        </small>
      </div>
    </li>
  );
}

function Details({ layer, story, locks }: { layer: OpenLayer; story: Story; locks: Lock[] }): JSX.Element {
  const { feature, deleted, history } = story;
  return (
    <>
      <div class="row feature-state">
        {deleted && <Badge tone="bad">Deleted; these were its values</Badge>}
        {feature?.held_as && <Badge tone="info">{feature.held_as === "copy" ? "A copy" : "Borrowed"}</Badge>}
        {locks.map((lock) => (
          <LockBadge key={lock.transaction} lock={lock} />
        ))}
      </div>
      <dl class="facts feature-values" tabIndex={0} aria-label="Values">
        {layer.geometry_type && (
          <div>
            <dt>Geometry</dt>
            <dd>
              <ValueText value={feature?.geometry?.type ?? null} />
            </dd>
          </div>
        )}
        {Object.entries(feature?.properties ?? {}).map(([field, value]) => (
          <div key={field}>
            <dt>{field}</dt>
            <dd>
              <ValueText value={value} type={typeOf(layer, field)} most={10_000} />
            </dd>
          </div>
        ))}
      </dl>
      <h3 class="feature-history">History</h3>
      {history.next && (
        <p class="notice warn">These are its first {counted(history.items.length, "version")}.</p>
      )}
      <ol class="list" aria-label="History">
        {history.items
          .map((version, index) => (
            <Step key={index} layer={layer} version={version} before={history.items[index - 1]} />
          ))
          .reverse()}
      </ol>
    </>
  );
}

/** `locks` are all on the layer. */
export function FeatureCard({
  layer,
  id,
  locks,
}: {
  layer: OpenLayer;
  id: string;
  locks: Lock[];
}): JSX.Element {
  const route = (rest: string) => layer.route(path`/features/${id}` + rest);
  const story = useLoad(route(""), (signal) => readStory(route, signal));
  const view = viewOfFeatures([story.data?.feature], layer.extent);
  const actions = (
    <>
      {view && (
        <button
          class="quiet"
          aria-label="Zoom to it"
          title="Zoom to it"
          onClick={() => show({ bbox: view.join() })}
        >
          <LocateFixed size={15} />
        </button>
      )}
      <button class="quiet" aria-label="Close" onClick={() => show({ feature: undefined }, "replace")}>
        <X size={15} />
      </button>
    </>
  );
  return (
    <Card title={`Feature ${id}`} actions={actions}>
      <Loaded of={story}>
        {(data) => (
          <Details layer={layer} story={data} locks={locks.filter((lock) => String(lock.feature) === id)} />
        )}
      </Loaded>
    </Card>
  );
}
