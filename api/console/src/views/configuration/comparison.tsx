import type { JSX } from "preact";
import { Equal, GitCompare } from "lucide-preact";
import { useProject } from "../../core/context";
import { counted } from "../../core/format";
import { useGet } from "../../core/loading";
import { pages, path, publicPlace, withQuery } from "../../core/url";
import { Badge } from "../../ui/badges";
import { Card, Table } from "../../ui/layout";
import { Empty, Loaded } from "../../ui/states";
import { ChangeBadge } from "../board/holdings";
import { Bounded } from "../object/bounded";

/** `from` and `to` are versions or total quantities. */
interface Line {
  object: string;
  path: string;
  old_path?: string;
  from: number | null;
  to: number | null;
}

interface Comparison {
  versions: Line[];
  bill_of_materials: Line[];
}

function VersionRow({ object, path, old_path, from, to }: Line): JSX.Element {
  const { name } = useProject();
  const cell = (version: number | null) =>
    version === null ? (
      <td class="muted">none</td>
    ) : (
      <td>
        <a href={pages.object(name, publicPlace, object, "preview", { v: version })}>version {version}</a>
      </td>
    );
  return (
    <tr>
      <td>
        <a href={pages.object(name, publicPlace, object, "history")}>{path}</a>
        {old_path && <small> was {old_path}</small>}
      </td>
      <td>
        <ChangeBadge change={{ change: from === null ? "added" : to === null ? "deleted" : "modified" }} />
      </td>
      {cell(from)}
      {cell(to)}
      <td class="end">
        {from !== null && to !== null && (
          <a
            class="button quiet"
            href={pages.object(name, publicPlace, object, "compare", { a: from, b: to })}
          >
            <GitCompare size={15} aria-hidden />
            Compare
          </a>
        )}
      </td>
    </tr>
  );
}

function QuantityRow({ path, from, to }: Line): JSX.Element {
  const step = from === null || to === null ? undefined : to - from;
  return (
    <tr>
      <td>{path}</td>
      <td>
        {step !== undefined && (
          <Badge tone={step > 0 ? "good" : "bad"}>
            {step.toLocaleString(undefined, { signDisplay: "always" })}
          </Badge>
        )}
      </td>
      <td>{from?.toLocaleString() ?? "too many to count"}</td>
      <td>{to?.toLocaleString() ?? "too many to count"}</td>
    </tr>
  );
}

function Lines(props: {
  title: string;
  same: string;
  head: string[];
  lines: Line[];
  Row: (line: Line) => JSX.Element;
}): JSX.Element {
  const { title, same, head, lines, Row } = props;
  return (
    <Card title={title} actions={<span class="muted">{counted(lines.length, "difference")}</span>}>
      {lines.length === 0 ? (
        <Empty icon={Equal} title={same} />
      ) : (
        <Bounded items={lines} step={100}>
          {(some) => (
            <Table head={head}>
              {some.map((line) => (
                <Row key={line.object} {...line} />
              ))}
            </Table>
          )}
        </Bounded>
      )}
    </Card>
  );
}

/** Without `to`, compares with public as it is now. */
export function BaselineComparison({ from, to }: { from: string; to?: string }): JSX.Element {
  const route = withQuery(useProject().route + path`/baselines/${from}/comparison`, { to });
  const head = ["Path", "Change", `In ${from}`, to ? `In ${to}` : "Now"];
  return (
    <Loaded of={useGet<Comparison>(route)}>
      {({ versions, bill_of_materials: bill }) => (
        <>
          <Lines
            title="Versions"
            same="Every version is the same"
            head={[...head, ""]}
            lines={versions}
            Row={VersionRow}
          />
          <Lines
            title="Bill of materials"
            same="Every quantity is the same"
            head={head}
            lines={bill}
            Row={QuantityRow}
          />
        </>
      )}
    </Loaded>
  );
}
