import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { EyeOff } from "lucide-preact";
import { api, ApiError } from "../../core/api";
import { useProject } from "../../core/context";
import { fileName } from "../../core/format";
import { useAll, useLoad, usePages } from "../../core/loading";
import type { Version } from "../../core/types";
import { pages, path, type Place } from "../../core/url";
import { Card, Table } from "../../ui/layout";
import { Empty, Loaded, Paged } from "../../ui/states";
import { unlessAbsent } from "../dataset/loading";
import type { FeatureChange, Layer } from "../dataset/records";
import { Glimpse } from "../dataset/tables";
import { ChangeBadge, FieldChanges } from "../dataset/values";
import { Attributes } from "../object/about";
import { Facts } from "../object/compare/facts";
import { TextDifference } from "../object/compare/text_difference";
import { DownloadLink } from "../object/links";
import { kindOf } from "../object/preview/kinds";
import { Content, useKind } from "../object/preview/preview";
import { versionRoute } from "../object/subject";
import { proposalRoute, type Proposal, type ProposedChange } from "./records";

interface Props {
  proposal: Proposal;
  change: ProposedChange;
}

function isOverwritten(error?: Error): boolean {
  return error instanceof ApiError && error.code === "stale_version";
}

/** What was written after the proposal is private, and what was proposed is gone. */
function Overwritten({ what }: { what: string }): JSX.Element {
  return (
    <Card>
      <Empty icon={EyeOff} title={`${what} written to after the proposal`}>
        The changes show here once they are proposed again.
      </Empty>
    </Card>
  );
}

function Features({ proposal, change }: Props): JSX.Element {
  const route = proposalRoute(useProject(), proposal.id) + path`/objects/${change.object}`;
  const layers = useAll<Layer>(`${route}/layers`).data;
  const layerOf = (name: string) => layers?.find((layer) => layer.name === name) ?? { fields: [] };
  const changes = usePages<FeatureChange>(`${route}/difference`, 50);
  if (isOverwritten(changes.error))
    return <Overwritten what={`The features of ${fileName(change.path)} were`} />;
  return (
    <Card title={`Features of ${fileName(change.path)}`}>
      <Paged of={changes} empty={<Empty title="No feature differs" />}>
        {(rows) => (
          <Table head={["Layer", "Id", "Change", "Fields"]}>
            {rows.map(({ before, after, fields, geometry_changed: moved, ...row }) => (
              <tr key={`${row.layer} ${row.id}`}>
                <td>{row.layer}</td>
                <td>{row.id}</td>
                <td>
                  <ChangeBadge kind={row.change} />
                </td>
                <td>
                  {row.change === "updated" ? (
                    <FieldChanges layer={layerOf(row.layer)} {...{ before, after, fields, moved }} />
                  ) : (
                    <Glimpse layer={layerOf(row.layer)} feature={after ?? before} />
                  )}
                </td>
              </tr>
            ))}
          </Table>
        )}
      </Paged>
    </Card>
  );
}

function Contents({ place, before, after }: { place: Place; before?: Version; after: Version }): JSX.Element {
  const { kind, buttons } = useKind(after.path);
  const link = useRef({});
  const title = fileName(after.path);
  const actions = (
    <>
      {buttons}
      <DownloadLink of={after} place={place} quiet />
    </>
  );
  if (!before || after.deleted) {
    return (
      <Card title={after.deleted ? `${title}, which is deleted` : title} actions={actions}>
        <Content place={place} version={before ?? after} kind={kind} />
      </Card>
    );
  }
  return (
    <Card title={title} actions={actions}>
      <div class="sides">
        <p class="side-head muted">Before: version {before.version}</p>
        <p class="side-head muted">Proposed: version {after.version}</p>
      </div>
      {kind === "text" ? (
        <TextDifference place={place} a={before} b={after} />
      ) : (
        <div class="sides">
          {[before, after].map((version, index) => (
            <div key={index}>
              <Content place={place} version={version} kind={kindOf(version.path)} link={link.current} />
            </div>
          ))}
        </div>
      )}
    </Card>
  );
}

function Versions({
  proposal,
  change: { object, path: filePath, base, dataset },
  version,
}: Props & { version: number }): JSX.Element {
  const project = useProject();
  const versions = new Map(proposal.changes.map((change) => [change.object, change.versions]));
  const place: Place = { workspace: proposal.into, proposed: { proposal: proposal.id, versions } };
  const loading = useLoad(`${proposal.state} ${proposal.outdated}`, async (signal) => {
    const read = (number: number) =>
      api.get<Version>(versionRoute(project, place, { object, version: number }), signal);
    const [before, after] = await Promise.all([
      base === null ? undefined : unlessAbsent(read(base)),
      read(version),
    ]);
    return { before, after };
  });
  if (isOverwritten(loading.error)) return <Overwritten what={`${fileName(filePath)} was`} />;
  return (
    <Loaded of={loading}>
      {({ before, after }) => (
        <>
          {!dataset && <Contents {...{ place, before, after }} />}
          {!after.deleted &&
            (before ? <Facts place={place} a={before} b={after} /> : <Attributes of={after} />)}
        </>
      )}
    </Loaded>
  );
}

/** What a proposal does to one object. */
export function ChangeView({ proposal, change }: Props): JSX.Element {
  const { name } = useProject();
  const checkedIn = { workspace: proposal.into, at: proposal.commit ?? undefined };
  if (proposal.state === "withdrawn") {
    return (
      <Card>
        <Empty icon={EyeOff} title="The changes of a withdrawn proposal are private again" />
      </Card>
    );
  }
  return (
    <>
      {change.features && proposal.state === "open" && <Features proposal={proposal} change={change} />}
      {change.features && proposal.state === "accepted" && (
        <p class="notice info">
          These features are checked in.{" "}
          <a href={pages.map(name, checkedIn, change.object, { from: "parent" })}>See them on the map.</a>
        </p>
      )}
      {change.version !== null && <Versions proposal={proposal} change={change} version={change.version} />}
    </>
  );
}
