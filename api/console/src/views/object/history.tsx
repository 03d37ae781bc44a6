import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { GitCompare, Map as MapIcon } from "lucide-preact";
import { api, readAll } from "../../core/api";
import { useProject } from "../../core/context";
import { byteSize } from "../../core/format";
import { useLoad, type Paging } from "../../core/loading";
import type { List, Version } from "../../core/types";
import { pages } from "../../core/url";
import { Person, When } from "../../ui/badges";
import { Card } from "../../ui/layout";
import { Empty, Paged } from "../../ui/states";
import { RestoreVersionButton } from "../undoing/reverting";
import { StatusBadge } from "./about";
import { Clipped } from "./bounded";
import { DownloadLink } from "./links";
import { objectRoute, versionRoute, type Subject } from "./subject";

const pageSize = 30;

/** Newest first. The API lists oldest first, so a long history is walked back from its end. */
export function useHistory({ place, latest }: Subject): Paging<Version> {
  const project = useProject();
  const wanted = useRef(pageSize);
  const route = objectRoute(project, place, latest.object, "/versions");
  const loading = useLoad(route, async (signal): Promise<List<Version>> => {
    if (latest.version <= 2 * wanted.current)
      return { items: (await readAll<Version>(route, signal)).reverse(), next: null };
    const items: Version[] = [];
    let number: number | null = latest.version;
    while (number !== null && items.length < wanted.current) {
      const id = { object: latest.object, version: number };
      const version: Version = await api.get(versionRoute(project, place, id), signal);
      // The page's own idea of the newest version can lag behind the change that caused this load.
      const behind = items.length === 0 && version.next !== null;
      if (!behind) items.push(version);
      number = behind ? version.next : version.previous;
    }
    return { items, next: number === null ? null : String(number) };
  });
  const more = () => {
    wanted.current += pageSize;
    loading.reload();
  };
  return { ...loading, more };
}

function Moment({
  place,
  latest,
  version,
  before,
}: Subject & { version: Version; before?: Version }): JSX.Element {
  const { name } = useProject();
  const { object, commit, previous, content } = version;
  const then = commit === null ? place : { workspace: "public", at: commit };
  return (
    <li class={commit === null ? "unpublished" : undefined}>
      <div class="grow">
        <div class="row">
          <a class="strong" href={pages.object(name, place, object, "preview", { v: version.version })}>
            Version {version.version}
          </a>
          <StatusBadge of={version} />
          {commit !== null && (
            <a class="badge plain" href={pages.browse(name, then)} title="Browse the project as it was then">
              commit {commit}
            </a>
          )}
        </div>
        {version.message && (
          <p class="message">
            <Clipped text={version.message} />
          </p>
        )}
        {before && before.path !== version.path && <p class="muted">Moved from {before.path}</p>}
        <div class="subtitle">
          <Person name={version.author} />
          <When time={version.created} />
          {content && <span>{byteSize(content.size)}</span>}
        </div>
      </div>
      {version.dataset && !version.deleted && (
        <a class="button quiet" href={pages.map(name, then, object)}>
          <MapIcon size={15} aria-hidden />
          Map
        </a>
      )}
      {previous !== null && (
        <a
          class="button quiet"
          href={pages.object(name, place, object, "compare", { a: previous, b: version.version })}
        >
          <GitCompare size={15} aria-hidden />
          Compare with {previous}
        </a>
      )}
      <RestoreVersionButton {...{ place, latest, version }} />
      <DownloadLink of={version} place={place} quiet />
    </li>
  );
}

export function History(subject: Subject): JSX.Element {
  return (
    <Card>
      <Paged of={useHistory(subject)} empty={<Empty title="It has no history in this workspace" />}>
        {(versions) => (
          <ol class="timeline" aria-label="History">
            {versions.map((version, index) => (
              <Moment key={version.version} {...subject} version={version} before={versions[index + 1]} />
            ))}
          </ol>
        )}
      </Paged>
    </Card>
  );
}
