import type { ComponentChildren, JSX } from "preact";
import { EyeOff, LockOpen, PencilLine } from "lucide-preact";
import { transactionRoute, useProject } from "../../core/context";
import { counted, regionText } from "../../core/format";
import { usePages } from "../../core/loading";
import type { BoardEntry, Change, Lock } from "../../core/types";
import { pages } from "../../core/url";
import { Badge, Person, When } from "../../ui/badges";
import { Card, Table } from "../../ui/layout";
import { Empty, Paged } from "../../ui/states";

const changeTones = { added: "good", modified: "accent", deleted: "bad" } as const;

export function ChangeBadge({ change }: { change: Pick<Change, "change"> }): JSX.Element {
  return <Badge tone={changeTones[change.change]}>{change.change}</Badge>;
}

function ChangeTable({ id }: { id: string }): JSX.Element {
  const project = useProject();
  const place = { workspace: id };
  const link = ({ object, dataset, deleted }: Change) =>
    dataset && !deleted
      ? pages.map(project.name, place, object)
      : pages.object(project.name, place, object, "history");
  return (
    <Paged
      of={usePages<Change>(`${transactionRoute(project, id)}/changes`, 50)}
      empty={<Empty icon={PencilLine} title="Everything is checked in" />}
    >
      {(changes) => (
        <Table head={["Path", "Change", "By", "Saved"]}>
          {changes.map((change) => (
            <tr key={change.object}>
              <td>
                <a href={link(change)}>{change.path}</a>
                {change.old_path && <small> was {change.old_path}</small>}
              </td>
              <td>
                <ChangeBadge change={change} />
              </td>
              {/* A dataset's version says nothing of who changed its features. */}
              <td>{!change.dataset && <Person name={change.author} />}</td>
              <td class="muted">{!change.dataset && <When time={change.created} />}</td>
            </tr>
          ))}
        </Table>
      )}
    </Paged>
  );
}

export function Changes({ entry, actions }: { entry: BoardEntry; actions?: ComponentChildren }): JSX.Element {
  return (
    <Card title="Changes not yet checked in" actions={actions}>
      {entry.readable ? (
        <ChangeTable id={entry.id} />
      ) : (
        <Empty icon={EyeOff} title={counted(entry.changes, "change")}>
          This workspace is private, so you see only its locks.
        </Empty>
      )}
    </Card>
  );
}

export function Locks({ entry }: { entry: BoardEntry }): JSX.Element {
  const project = useProject();
  const place = { workspace: entry.readable ? entry.id : "public" };
  const link = ({ object, layer }: Lock) =>
    layer === undefined
      ? pages.object(project.name, place, object)
      : pages.map(project.name, place, object, { layer });
  return (
    <Card title="Locks">
      <Paged
        of={usePages<Lock>(`${transactionRoute(project, entry.id)}/locks`, 50)}
        empty={<Empty icon={LockOpen} title="Nothing is locked" />}
      >
        {(locks) => (
          <Table head={["Path", "Mode", "Permits", "Taken"]}>
            {locks.map((lock, index) => (
              <tr key={index}>
                <td>
                  <a href={link(lock)}>{lock.path}</a> <small>{regionText(lock)}</small>
                </td>
                <td>
                  <Badge tone={lock.mode === "derive" ? "warn" : "info"}>
                    {lock.released ? "released" : lock.mode}
                  </Badge>
                </td>
                <td class="muted">{lock.permits.join(", ") || "nothing"}</td>
                <td class="muted">
                  <When time={lock.since} />
                </td>
              </tr>
            ))}
          </Table>
        )}
      </Paged>
    </Card>
  );
}
