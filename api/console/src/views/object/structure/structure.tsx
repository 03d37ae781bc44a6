import type { ComponentChildren, JSX } from "preact";
import { useMemo } from "preact/hooks";
import { Boxes, Download } from "lucide-preact";
import { useProject } from "../../../core/context";
import { counted, fileName } from "../../../core/format";
import { useLoad } from "../../../core/loading";
import type { Place } from "../../../core/url";
import { Card, Table } from "../../../ui/layout";
import { Empty, Loaded } from "../../../ui/states";
import { Bounded } from "../bounded";
import { ObjectLink } from "../links";
import { keyOf, versionRoute, type Subject } from "../subject";
import { AssemblyTree } from "./assembly_tree";
import { readGraph, readGraphLocks, type Graph, type Part } from "./graph";

function kindOf(part: Part): string {
  return part.components.length > 0 ? "assembly" : "part";
}

/** RFC 4180. A spreadsheet would run a cell that starts like a formula. */
function cell(value: string | number | null): string {
  const text = String(value ?? "").replace(/^[=+\-@\t\r]/, "'$&");
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function saveAsCsv(root: Part, parts: Part[]): void {
  const rows = parts.map((part) => [part.path, part.version, kindOf(part), part.total]);
  const lines = [["path", "version", "kind", "quantity"], ...rows].map((row) => `${row.map(cell)}\r\n`);
  const href = URL.createObjectURL(new Blob(lines, { type: "text/csv" }));
  Object.assign(document.createElement("a"), { href, download: `${fileName(root.path)}.csv` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function Bill({ graph, place }: { graph: Graph; place: Place }): JSX.Element {
  const parts = useMemo(() => {
    const { compare } = new Intl.Collator(undefined, { numeric: true });
    return [...graph.parts.values()]
      .filter((part) => part !== graph.root)
      .sort((a, b) => compare(a.path, b.path));
  }, [graph]);
  const actions = (
    <>
      <span class="muted">{counted(parts.length, "line")}</span>
      <button onClick={() => saveAsCsv(graph.root, parts)}>
        <Download size={15} aria-hidden />
        CSV
      </button>
    </>
  );
  return (
    <Card title="Bill of materials" actions={actions}>
      <Bounded items={parts} step={100}>
        {(some) => (
          <Table head={["Path", "Version", "Kind", "Total quantity"]}>
            {some.map((part) => (
              <tr key={keyOf(part)}>
                <td>
                  <ObjectLink to={part} place={place} version={part.version} />
                </td>
                <td>{part.version}</td>
                <td class="muted">{kindOf(part)}</td>
                <td class="strong">{part.total?.toLocaleString() ?? "too many to count"}</td>
              </tr>
            ))}
          </Table>
        )}
      </Bounded>
    </Card>
  );
}

function IfAssembly({ shown, children }: Subject & { children: ComponentChildren }): JSX.Element {
  if (shown.components.length > 0) return <>{children}</>;
  return (
    <Card>
      <Empty icon={Boxes} title="It has no components">
        The client records the files that this one names when it stores it. Add others with{" "}
        <code>tranca use</code>.
      </Empty>
    </Card>
  );
}

export function Structure(subject: Subject): JSX.Element {
  const { place, shown } = subject;
  const project = useProject();
  const loading = useLoad(versionRoute(project, place, shown), async (signal) => {
    const graph = await readGraph(project, place, shown, signal);
    return { graph, locks: await readGraphLocks(project, place, graph, signal) };
  });
  return (
    <IfAssembly {...subject}>
      <Card title="Assembly tree">
        <Loaded of={loading}>{(data) => <AssemblyTree {...data} place={place} />}</Loaded>
      </Card>
    </IfAssembly>
  );
}

export function BillOfMaterials(subject: Subject): JSX.Element {
  const { place, shown } = subject;
  const project = useProject();
  const loading = useLoad(versionRoute(project, place, shown), (signal) =>
    readGraph(project, place, shown, signal),
  );
  return (
    <IfAssembly {...subject}>
      <Loaded of={loading}>{(graph) => <Bill graph={graph} place={place} />}</Loaded>
    </IfAssembly>
  );
}
