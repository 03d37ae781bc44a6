import type { JSX } from "preact";
import { Compass } from "lucide-preact";
import { api, ApiError, readList } from "../../core/api";
import { useProject, type OpenProject } from "../../core/context";
import { fileName } from "../../core/format";
import { useLoad } from "../../core/loading";
import { navigate, useAddress } from "../../core/router";
import type { Version } from "../../core/types";
import { isPast, pages, placeOf, type Place } from "../../core/url";
import { Page, Tabs } from "../../ui/layout";
import { Empty, Loaded } from "../../ui/states";
import { PlacePicker } from "../../ui/workspaces";
import { About, StatusBadge } from "./about";
import { Compare } from "./compare/compare";
import { Equivalents } from "./equivalents";
import { History } from "./history";
import { FolderTrail } from "./links";
import { LockBadges, useLocks } from "./locks";
import { Preview } from "./preview/preview";
import { BillOfMaterials, Structure } from "./structure/structure";
import { WhereUsed } from "./structure/where_used";
import { folderOf, objectRoute, versionRoute, type Subject } from "./subject";
import { Actions } from "./work/actions";
import { useOwnWork, WorkBar } from "./work/work_bar";
import "./object.css";

function Overview(subject: Subject): JSX.Element {
  return (
    <div class="columns">
      <Preview {...subject} />
      <About {...subject} />
    </div>
  );
}

const tabs = [
  { name: "preview", label: "Preview", View: Overview },
  { name: "history", label: "History", View: History },
  { name: "structure", label: "Structure", View: Structure },
  { name: "bom", label: "Bill of materials", View: BillOfMaterials },
  { name: "used", label: "Where used", View: WhereUsed },
  { name: "equivalents", label: "Equivalents", View: Equivalents },
  { name: "compare", label: "Compare", View: Compare },
];

/** A deleted object has no current version, but it has a history. */
async function readLatest(
  project: OpenProject,
  place: Place,
  id: string,
  signal: AbortSignal,
): Promise<Version> {
  try {
    return await api.get<Version>(objectRoute(project, place, id), signal);
  } catch (error) {
    if (!(error instanceof ApiError) || error.code !== "not_found") throw error;
    const history = await readList<Version>(objectRoute(project, place, id, "/versions"), 10_000, signal);
    const last = history.items.at(-1);
    if (!last || history.next !== null) throw error;
    return last;
  }
}

function Details({ subject, tab }: { subject: Subject; tab: string }): JSX.Element {
  const { place, shown, latest } = subject;
  const project = useProject();
  const work = useOwnWork(place);
  const locks = useLocks(place, [latest.object])?.get(latest.object);
  const old = shown.version === latest.version ? undefined : shown.version;
  const environment = useAddress().query.get("environment");
  const addressIn = (other: Place) => pages.object(project.name, other, latest.object, tab);
  const View = tabs.find(({ name }) => name === tab)?.View;
  const subtitle = (
    <>
      <span>Version {shown.version}</span>
      <StatusBadge of={shown} />
      <LockBadges locks={locks} />
    </>
  );
  return (
    <Page
      title={fileName(shown.path)}
      trail={<FolderTrail place={place} folder={folderOf(shown.path)} />}
      subtitle={subtitle}
      actions={<Actions {...subject} locks={locks} own={work !== undefined} />}
    >
      {work && <WorkBar work={work} object={latest.object} addressIn={addressIn} />}
      {(old || isPast(place)) && (
        <p class="notice info">
          {old
            ? `This is version ${old}, and the newest is ${latest.version}.`
            : `This is how it was ${place.baseline ? `in baseline ${place.baseline}` : `at commit ${place.at}`}.`}{" "}
          <a href={addressIn({ workspace: place.workspace })}>See it as it is now.</a>
        </p>
      )}
      <div class="object-tabs">
        <Tabs
          tabs={tabs.map(({ name, label }) => ({
            label,
            href: pages.object(project.name, place, latest.object, name, { v: old, environment }),
            current: name === tab,
          }))}
        />
        <PlacePicker place={place} onChange={(other) => navigate(addressIn(other))} />
      </div>
      {View ? <View {...subject} /> : <Empty icon={Compass} title="There is no such view" />}
    </Page>
  );
}

export function ObjectPage({ id, tab }: { id: string; tab: string }): JSX.Element {
  const project = useProject();
  const { query } = useAddress();
  const [place, version] = [placeOf(query), Number(query.get("v"))];
  const loading = useLoad(
    `${objectRoute(project, place, id)} ${version}`,
    async (signal): Promise<Subject> => {
      const latest = await readLatest(project, place, id, signal);
      if (!version || version === latest.version) return { place, latest, shown: latest };
      return {
        place,
        latest,
        shown: await api.get(versionRoute(project, place, { object: id, version }), signal),
      };
    },
  );
  const content = <Loaded of={loading}>{(subject) => <Details subject={subject} tab={tab} />}</Loaded>;
  if (!loading.error) return content;
  // It may well exist in another workspace or at another commit.
  const picker = (
    <PlacePicker place={place} onChange={(other) => navigate(pages.object(project.name, other, id, tab))} />
  );
  return (
    <Page title={`Object ${id}`} trail={<FolderTrail place={place} folder="" />} actions={picker}>
      {content}
    </Page>
  );
}
