import type { JSX } from "preact";
import { ArchiveRestore, Download } from "lucide-preact";
import { hasRole, placeRoute, useProject, useUser } from "../../core/context";
import { byteSize, fileName, titleOf } from "../../core/format";
import { useGet, usePages } from "../../core/loading";
import { navigate, useAddress } from "../../core/router";
import type { LogEvent, Transaction, Version } from "../../core/types";
import { pages, path, withQuery } from "../../core/url";
import { Avatar, Person, When } from "../../ui/badges";
import { DialogButton, textIn } from "../../ui/forms";
import { Card, Page, Table } from "../../ui/layout";
import { Empty, Paged } from "../../ui/states";
import { RestoreDialog } from "./restore_dialog";
import "./admin.css";

interface DiscardedFeatures {
  id: string;
  path: string;
  layer: string;
  author: string;
  discarded: string;
}

function FileRow({ version, workspace }: { version: Version; workspace: string }): JSX.Element {
  const content = placeRoute(
    useProject(),
    { workspace },
    path`/discarded/${version.object}/${version.version}/content`,
  );
  return (
    <tr>
      <td>
        <div>{version.path}</div>
        <small>
          version {version.version}
          {version.content && `, ${byteSize(version.content.size)}`}, saved <When time={version.created} />
        </small>
      </td>
      <td>
        <Person name={version.author} />
      </td>
      <td>
        {version.content && (
          <div class="row row-actions">
            <a class="button" href={`/v1${content}`} download={fileName(version.path)}>
              <Download size={15} aria-hidden />
              Download
            </a>
            <DialogButton
              icon={ArchiveRestore}
              dialog={(close) => <RestoreDialog version={version} from={workspace} close={close} />}
            >
              Restore
            </DialogButton>
          </div>
        )}
      </td>
    </tr>
  );
}

function Discarded({ workspace }: { workspace: string }): JSX.Element {
  const project = useProject();
  const files = usePages<Version>(placeRoute(project, { workspace }, "/discarded"));
  const features = usePages<DiscardedFeatures>(placeRoute(project, { workspace }, "/discarded-features"));
  const transaction = useGet<Transaction>(project.route + path`/transactions/${workspace}`).data;
  return (
    <div class="stack">
      <Card title={`Files of ${transaction ? titleOf(transaction) : workspace}`}>
        <Paged
          of={files}
          empty={
            <Empty icon={ArchiveRestore} title="No discarded files are kept">
              It had none, or their time is up.
            </Empty>
          }
        >
          {(versions) => (
            <Table head={["File", "Author", ""]}>
              {versions.map((version) => (
                <FileRow
                  key={`${version.object} ${version.version}`}
                  version={version}
                  workspace={workspace}
                />
              ))}
            </Table>
          )}
        </Paged>
      </Card>
      {features.data && features.data.items.length > 0 && (
        <Card title="Features">
          <Paged of={features} empty={null}>
            {(changesets) => (
              <Table head={["Dataset", "Layer", "Author", "Discarded"]}>
                {changesets.map((each) => (
                  <tr key={each.id}>
                    <td>{each.path}</td>
                    <td>{each.layer}</td>
                    <td>
                      <Person name={each.author} />
                    </td>
                    <td class="muted">
                      <When time={each.discarded} />
                    </td>
                  </tr>
                ))}
              </Table>
            )}
          </Paged>
          <p class="padded muted">
            In a working folder, <code>tranca recover PATH --from {workspace}</code> makes these edits of its
            GeoPackage again.
          </p>
        </Card>
      )}
    </div>
  );
}

function causeOf({ type }: LogEvent): string {
  if (type === "abort") return "Aborted";
  return type === "rollback" ? "Rolled back" : "A loan ended";
}

function LossLink({
  id,
  event,
  current,
}: {
  id: string;
  event: LogEvent;
  current: boolean;
}): JSX.Element | null {
  const project = useProject();
  const { name } = useUser();
  const transaction = useGet<Transaction>(project.route + path`/transactions/${id}`).data;
  // Only its owner and administrators can read a private workspace.
  if (
    !transaction ||
    (transaction.kind !== "group" && transaction.owner !== name && !hasRole(project, "admin"))
  )
    return null;
  return (
    <li aria-current={current || undefined}>
      <Avatar name={transaction.owner} />
      <div class="grow">
        <a class="strong" href={withQuery(pages.section(project.name, "recovery"), { w: id })}>
          {titleOf(transaction)}
        </a>
        <div>
          <small>
            {causeOf(event)} <When time={event.time} />
            {event.reason && `: ${event.reason}`}
          </small>
        </div>
      </div>
    </li>
  );
}

export function RecoveryPage(): JSX.Element {
  const project = useProject();
  const chosen = useAddress().query.get("w");
  const endings = usePages<LogEvent & { transaction: string }>(
    withQuery(`${project.route}/events`, { order: "newest", type: "abort,rollback,return,loan_expired" }),
    20,
  );
  const open = (event: JSX.TargetedSubmitEvent<HTMLFormElement>) => {
    event.preventDefault();
    navigate(withQuery(location.pathname, { w: textIn(new FormData(event.currentTarget), "w").trim() }));
  };
  const finder = (
    <form class="row" onSubmit={open}>
      <input name="w" aria-label="Transaction" placeholder="Transaction, such as t7" required />
      <button>Open</button>
    </form>
  );
  return (
    <Page
      title="Recovery"
      subtitle="Work that an abort, a rollback or the end of a loan threw out is kept for a while"
      actions={finder}
    >
      <div class="recovery">
        <Card title="Aborts, rollbacks and ended loans">
          <Paged of={endings} empty={<Empty icon={ArchiveRestore} title="Nothing was thrown out" />}>
            {(events) => (
              <ul class="list">
                {events
                  .flatMap((event) =>
                    [
                      event.transaction,
                      ...(event.type === "return" && event.holder ? [event.holder] : []),
                    ].map((id) => ({ id, event })),
                  )
                  .filter(({ id }, index, all) => all.findIndex((other) => other.id === id) === index)
                  .map(({ id, event }) => (
                    <LossLink key={id} id={id} event={event} current={id === chosen} />
                  ))}
              </ul>
            )}
          </Paged>
        </Card>
        {chosen ? (
          <Discarded workspace={chosen} />
        ) : (
          <Card>
            <Empty icon={ArchiveRestore} title="Choose a transaction">
              You can then download its discarded files, or restore them.
            </Empty>
          </Card>
        )}
      </div>
    </Page>
  );
}
