import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { ChevronRight, Pin, RefreshCw } from "lucide-preact";
import { fileName } from "../../../core/format";
import type { Place } from "../../../core/url";
import { Badge } from "../../../ui/badges";
import { Table } from "../../../ui/layout";
import { DecidedBy } from "../../configuration/resolution";
import { ObjectLink } from "../links";
import { LockBadges } from "../locks";
import { keyOf } from "../subject";
import type { Edge, Graph, LocksByPart } from "./graph";

interface Props {
  graph: Graph;
  locks: LocksByPart;
  place: Place;
  environment?: string;
}

const rowsPerStep = 100;
/** A tree with no more references than this starts with three levels open. */
const fewReferences = 40;

export function ReferenceBadge({ pin }: { pin?: number | null }): JSX.Element {
  return pin === undefined ? (
    <Badge icon={RefreshCw} title="It follows the current version">
      dynamic
    </Badge>
  ) : (
    <Badge tone="info" icon={Pin} title="It stays at this version">
      {pin === null ? "static" : `static, version ${pin}`}
    </Badge>
  );
}

/** A row and, only while it is open, the rows beneath it. */
function Branch(props: Props & { edge: Edge; depth: number; openLevels: number }): JSX.Element {
  const { graph, locks, place, environment, edge, depth } = props;
  const [open, setOpen] = useState(depth < props.openLevels);
  const [count, setCount] = useState(rowsPerStep);
  const part = graph.parts.get(keyOf(edge));
  const edges = part?.components ?? [];
  return (
    <>
      <tr>
        <td>
          <div class="branch" style={{ "--depth": String(depth) }}>
            {part && edges.length > 0 && (
              <button
                class="quiet"
                aria-expanded={open}
                aria-label={`Parts of ${part.path}`}
                onClick={() => setOpen(!open)}
              >
                <ChevronRight size={15} aria-hidden />
              </button>
            )}
            {part ? (
              <ObjectLink
                to={part}
                place={place}
                label={fileName(part.path)}
                version={edge.dynamic && !environment ? undefined : part.version}
              />
            ) : (
              <span class="muted">Object {edge.object}</span>
            )}
            {(!part || part.deleted) && (
              <Badge tone="bad">
                {part ? "deleted" : environment ? "not resolved" : "not in this workspace"}
              </Badge>
            )}
          </div>
        </td>
        <td>{depth > 0 && `× ${edge.quantity.toLocaleString()}`}</td>
        <td>{edge.version}</td>
        <td>{depth > 0 && <ReferenceBadge pin={edge.dynamic ? undefined : edge.version} />}</td>
        {environment && <td>{edge.decided_by && <DecidedBy decision={edge.decided_by} />}</td>}
        <td>
          <LockBadges locks={locks.get(keyOf(edge))} />
        </td>
      </tr>
      {open &&
        edges
          .slice(0, count)
          .map((child) => <Branch key={keyOf(child)} {...props} edge={child} depth={depth + 1} />)}
      {open && edges.length > count && (
        <tr>
          <td colSpan={environment ? 6 : 5}>
            <div class="branch" style={{ "--depth": String(depth + 1) }}>
              <button class="quiet" onClick={() => setCount(count + rowsPerStep)}>
                Show more ({(edges.length - count).toLocaleString()} left)
              </button>
            </div>
          </td>
        </tr>
      )}
    </>
  );
}

export function AssemblyTree(props: Props): JSX.Element {
  const { root, parts } = props.graph;
  const references = [...parts.values()].reduce((sum, part) => sum + part.components.length, 0);
  return (
    <div class="assembly">
      <Table
        head={[
          "Part",
          "Quantity",
          "Version",
          "Reference",
          ...(props.environment ? ["Decided by"] : []),
          "Locks",
        ]}
      >
        <Branch
          {...props}
          edge={{ object: root.object, version: root.version, dynamic: false, quantity: 1 }}
          depth={0}
          openLevels={references <= fewReferences ? 3 : 1}
        />
      </Table>
    </div>
  );
}
