import type { JSX } from "preact";
import { Network } from "lucide-preact";
import { useProject } from "../../../core/context";
import { usePages } from "../../../core/loading";
import { navigate, useAddress } from "../../../core/router";
import type { Version } from "../../../core/types";
import { isPast, pages, withQuery } from "../../../core/url";
import { Card, Table } from "../../../ui/layout";
import { Empty, Paged } from "../../../ui/states";
import { OutdatedPins } from "../../configuration/propagation";
import { ObjectLink } from "../links";
import { LockBadges, useLocks } from "../locks";
import { keyOf, objectRoute, type Subject } from "../subject";
import { ReferenceBadge } from "./assembly_tree";

function Users({ place, shown, users }: Subject & { users: Version[] }): JSX.Element {
  const locks = useLocks(
    place,
    users.map((user) => user.object),
  );
  return (
    <Table head={["Assembly", "Version", "Reference", "Quantity", "Locks"]}>
      {users.map((user) => {
        const use = user.components.find(({ object }) => object === shown.object);
        return (
          <tr key={keyOf(user)}>
            <td>
              <ObjectLink to={user} place={place} version={user.next === null ? undefined : user.version} />
            </td>
            <td>{user.version}</td>
            <td>
              {use ? <ReferenceBadge pin={use.version} /> : <span class="muted">through a subassembly</span>}
            </td>
            <td>{use?.quantity.toLocaleString()}</td>
            <td>
              <LockBadges locks={locks?.get(user.object)} />
            </td>
          </tr>
        );
      })}
    </Table>
  );
}

export function WhereUsed(subject: Subject): JSX.Element {
  const { place, shown, latest } = subject;
  const project = useProject();
  const all = useAddress().query.has("all");
  const pinned = shown.version === latest.version ? undefined : shown.version;
  const rest = withQuery("/where-used", { transitive: all || undefined, version: pinned });
  const toggle = () =>
    navigate(pages.object(project.name, place, shown.object, "used", { v: pinned, all: all ? null : 1 }));
  return (
    <>
      {!isPast(place) && !latest.deleted && <OutdatedPins place={place} part={latest} />}
      <Card
        title={pinned ? `Assemblies that pin version ${pinned}` : "Assemblies that use it"}
        actions={
          <button aria-pressed={all} onClick={toggle}>
            All levels
          </button>
        }
      >
        <Paged
          of={usePages<Version>(objectRoute(project, place, shown.object, rest))}
          empty={
            <Empty icon={Network} title={pinned ? "No assembly pins this version" : "No assembly uses it"} />
          }
        >
          {(users) => <Users {...subject} users={users} />}
        </Paged>
      </Card>
    </>
  );
}
