import type { JSX } from "preact";
import { useProject } from "../../../core/context";
import { counted } from "../../../core/format";
import { useLoad } from "../../../core/loading";
import type { Version } from "../../../core/types";
import type { Place } from "../../../core/url";
import { Badge } from "../../../ui/badges";
import { Card, Table } from "../../../ui/layout";
import { flatten } from "../attributes";
import { Bounded, Clipped } from "../bounded";
import { readGraph } from "../structure/graph";
import { versionRoute } from "../subject";

interface Props {
  place: Place;
  a: Version;
  b: Version;
}

type Fact = [label: string, text: string];

/** Components are keyed by their object, so that a part that moved is still one row. */
function factsOf(version: Version, paths?: Map<string, string>): Map<string, Fact> {
  const { path, content, attributes, components } = version;
  const facts = new Map<string, Fact>([
    ["path", ["Path", version.deleted ? "deleted" : path]],
    ["size", ["Size", content ? counted(content.size, "byte") : "no content"]],
    ["hash", ["SHA-256", content?.sha256.slice(0, 16) ?? "no content"]],
  ]);
  // The client's lists repeat the components, which have rows of their own.
  for (const [name, text] of flatten(attributes))
    if (!/^tranca\.(format|components|references)$/.test(name)) facts.set(`attribute ${name}`, [name, text]);
  for (const { object, quantity, version: pin } of components) {
    const key = `part ${object}`;
    const use = `× ${quantity}, ${pin ? `static, version ${pin}` : "dynamic"}`;
    const earlier = facts.get(key)?.[1];
    facts.set(key, [`Part ${paths?.get(object) ?? object}`, earlier ? `${earlier}; ${use}` : use]);
  }
  return facts;
}

function usePaths({ place, a, b }: Props): Map<string, string> | undefined {
  const project = useProject();
  const load = async (signal: AbortSignal) => {
    const assemblies = [a, b].filter((version) => version.components.length > 0);
    const graphs = await Promise.all(assemblies.map((version) => readGraph(project, place, version, signal)));
    return new Map(
      graphs.flatMap(({ parts }) => [...parts.values()].map((part) => [part.object, part.path])),
    );
  };
  return useLoad(`${versionRoute(project, place, a)} ${a.etag} ${b.etag}`, load, "fixed").data;
}

/** What differs comes first. */
export function Facts(props: Props): JSX.Element {
  const paths = usePaths(props);
  const [before, after] = [factsOf(props.a, paths), factsOf(props.b, paths)];
  const rows = [...new Map([...before, ...after])].map(([key, [label]]) => {
    const [left, right] = [before.get(key)?.[1], after.get(key)?.[1]];
    return { key, label, left, right, differs: left !== right };
  });
  const differing = rows.filter((row) => row.differs);
  const cell = (text: string | undefined, look: string | false) =>
    text === undefined ? (
      <td class="muted">none</td>
    ) : (
      <td class={look || undefined}>
        <Clipped text={text} />
      </td>
    );
  return (
    <Card title="Facts" actions={<span class="muted">{counted(differing.length, "difference")}</span>}>
      <div class="fact-diff">
        <Bounded items={[...differing, ...rows.filter((row) => !row.differs)]} step={50}>
          {(some) => (
            <Table head={["Fact", `Version ${props.a.version}`, `Version ${props.b.version}`]}>
              {some.map(({ key, label, left, right, differs }) => (
                <tr key={key}>
                  <td>
                    {label} {differs && <Badge tone="warn">differs</Badge>}
                  </td>
                  {cell(left, differs && "removed")}
                  {cell(right, differs && "added")}
                </tr>
              ))}
            </Table>
          )}
        </Bounded>
      </div>
    </Card>
  );
}
