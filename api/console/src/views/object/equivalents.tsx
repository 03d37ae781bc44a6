import type { JSX } from "preact";
import { Link2, TriangleAlert } from "lucide-preact";
import { readList } from "../../core/api";
import { placeRoute, useProject } from "../../core/context";
import { useLoad } from "../../core/loading";
import type { Version } from "../../core/types";
import { Badge } from "../../ui/badges";
import { Card, Table } from "../../ui/layout";
import { Empty, Loaded } from "../../ui/states";
import { Bounded } from "./bounded";
import { ObjectLink } from "./links";
import { keyOf, versionRoute, type Subject, type VersionId } from "./subject";

interface Link {
  a: VersionId;
  b: VersionId;
  path_a: string;
  path_b: string;
}

interface Equivalent extends VersionId {
  path: string;
  /** The version of the page's object for which it stands. */
  matches: number;
  state: "current" | "superseded" | "stale";
}

const mostRead = 5000;

/** A stale link may hang on an older version than the one shown, and is then the one that the user must see. */
function merge(shown: Version, reached: Version[], stale: Link[]): Equivalent[] {
  const rows = new Map<string, Equivalent>();
  for (const { a, b, path_a, path_b } of stale) {
    const [own, other, path] = a.object === shown.object ? [a, b, path_b] : [b, a, path_a];
    if (own.object === shown.object)
      rows.set(keyOf(other), { ...other, path, matches: own.version, state: "stale" });
  }
  const linksGoneStale = new Set(stale.flatMap(({ a, b }) => [keyOf(a), keyOf(b)]));
  for (const version of reached) {
    if (rows.has(keyOf(version))) continue;
    const old = linksGoneStale.has(keyOf(version)) ? "stale" : "superseded";
    rows.set(keyOf(version), {
      ...version,
      matches: shown.version,
      state: version.next === null ? "current" : old,
    });
  }
  return [...rows.values()];
}

function Row({ place, latest, row }: Subject & { row: Equivalent }): JSX.Element {
  return (
    <tr>
      <td>
        <ObjectLink to={{ ...row, components: [] }} place={place} version={row.version} />
      </td>
      <td>{row.version}</td>
      <td>version {row.matches}</td>
      <td>
        {row.state === "stale" ? (
          <span class="row">
            <Badge tone="warn" icon={TriangleAlert}>
              stale
            </Badge>
            <small>
              {row.matches === latest.version
                ? "It has a newer version, which this file has not followed."
                : `It has not followed this file to version ${latest.version}.`}
            </small>
          </span>
        ) : (
          <Badge tone={row.state === "current" ? "good" : "plain"}>{row.state}</Badge>
        )}
      </td>
    </tr>
  );
}

export function Equivalents(subject: Subject): JSX.Element {
  const { place, shown } = subject;
  const project = useProject();
  const route = versionRoute(project, place, shown, "/equivalents");
  const loading = useLoad(route, async (signal) => {
    const [reached, stale] = await Promise.all([
      readList<Version>(route, mostRead, signal),
      readList<Link>(placeRoute(project, place, "/equivalences?stale=true"), mostRead, signal),
    ]);
    return { rows: merge(shown, reached.items, stale.items), cut: (reached.next ?? stale.next) !== null };
  });
  return (
    <Card title="The same design in other forms">
      <Loaded of={loading}>
        {({ rows, cut }) => (
          <>
            {cut && (
              <p class="notice warn flush">
                Only the first {mostRead.toLocaleString()} links were read, so a stale one may be missing
                here.
              </p>
            )}
            {rows.length === 0 ? (
              <Empty icon={Link2} title="It has no equivalents">
                Link a model to its drawing or its mesh with <code>tranca link</code>, to see when one falls
                behind.
              </Empty>
            ) : (
              <Bounded items={rows} step={100}>
                {(some) => (
                  <Table head={["Equivalent", "Its version", "Stands for", "State"]}>
                    {some.map((row) => (
                      <Row key={keyOf(row)} {...subject} row={row} />
                    ))}
                  </Table>
                )}
              </Bounded>
            )}
          </>
        )}
      </Loaded>
    </Card>
  );
}
