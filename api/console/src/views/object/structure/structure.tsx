import type { ComponentChildren, JSX } from "preact";
import { useMemo } from "preact/hooks";
import { Boxes, Download } from "lucide-preact";
import { useProject } from "../../../core/context";
import { counted, fileName } from "../../../core/format";
import { useLoad } from "../../../core/loading";
import type { Place } from "../../../core/url";
import { Card, Table } from "../../../ui/layout";
import { Empty, Loaded } from "../../../ui/states";
import { EnvironmentPicker, useEnvironment } from "../../configuration/resolution";
import { TakeBaselineButton } from "../../configuration/take_baseline";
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

function linesOf(graph: Graph): Part[] {
  const { compare } = new Intl.Collator(undefined, { numeric: true });
  return [...graph.parts.values()]
    .filter((part) => part !== graph.root)
    .sort((a, b) => compare(a.path, b.path));
}

function BillActions({ graph }: { graph: Graph }): JSX.Element {
  return (
    <>
      <span class="muted">{counted(graph.parts.size - 1, "line")}</span>
      <button onClick={() => saveAsCsv(graph.root, linesOf(graph))}>
        <Download size={15} aria-hidden />
        CSV
      </button>
    </>
  );
}

function Bill({ graph, place }: { graph: Graph; place: Place }): JSX.Element {
  const parts = useMemo(() => linesOf(graph), [graph]);
  return (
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
  const environment = useEnvironment();
  const loading = useLoad(`${versionRoute(project, place, shown)} ${environment}`, async (signal) => {
    const graph = await readGraph(project, place, shown, signal, environment);
    return { graph, locks: await readGraphLocks(project, place, graph, signal) };
  });
  const actions = (
    <>
      <EnvironmentPicker />
      {place.workspace === "public" && !place.baseline && !environment && (
        <TakeBaselineButton of={shown} at={place.at} />
      )}
    </>
  );
  return (
    <IfAssembly {...subject}>
      <Card title="Assembly tree" actions={actions}>
        <Loaded of={loading}>
          {(data) => <AssemblyTree {...data} place={place} environment={environment} />}
        </Loaded>
      </Card>
    </IfAssembly>
  );
}

export function BillOfMaterials(subject: Subject): JSX.Element {
  const { place, shown } = subject;
  const project = useProject();
  const environment = useEnvironment();
  const loading = useLoad(`${versionRoute(project, place, shown)} ${environment}`, (signal) =>
    readGraph(project, place, shown, signal, environment),
  );
  const graph = loading.data;
  return (
    <IfAssembly {...subject}>
      <Card
        title="Bill of materials"
        actions={
          <>
            {graph && <BillActions graph={graph} />}
            <EnvironmentPicker />
          </>
        }
      >
        <Loaded of={loading}>{(loaded) => <Bill graph={loaded} place={place} />}</Loaded>
      </Card>
    </IfAssembly>
  );
}
