import type { JSX } from "preact";
import { Flag, FolderOpen, GitCompare } from "lucide-preact";
import { useProject } from "../../core/context";
import { usePages } from "../../core/loading";
import type { Baseline } from "../../core/types";
import { pages } from "../../core/url";
import { Person, When } from "../../ui/badges";
import { Card, Page, Table } from "../../ui/layout";
import { Empty, Paged } from "../../ui/states";
import { TakeBaselineButton } from "./take_baseline";

export function scopeOf({ path, version }: Baseline): string {
  return path === null ? "the whole project" : `${path}, version ${version}`;
}

function Row({ baseline }: { baseline: Baseline }): JSX.Element {
  const project = useProject().name;
  const { name, description, commit, author, created } = baseline;
  return (
    <tr>
      <td>
        <a class="strong" href={pages.baseline(project, name)}>
          {name}
        </a>
        <div>
          <small>{description}</small>
        </div>
      </td>
      <td>{scopeOf(baseline)}</td>
      <td>{commit}</td>
      <td>
        <Person name={author} />
      </td>
      <td class="muted">
        <When time={created} />
      </td>
      <td class="end">
        <a class="button quiet" href={pages.browse(project, { workspace: "public", baseline: name })}>
          <FolderOpen size={15} aria-hidden />
          Browse
        </a>
        <a class="button quiet" href={pages.baseline(project, name)}>
          <GitCompare size={15} aria-hidden />
          Compare
        </a>
      </td>
    </tr>
  );
}

export function BaselinesPage(): JSX.Element {
  const empty = (
    <Empty icon={Flag} title="No baselines yet">
      Take one at each release, to read, clone and compare exactly that design later.
    </Empty>
  );
  return (
    <Page
      title="Baselines"
      subtitle="Named records of one version of each object"
      actions={<TakeBaselineButton look="primary" />}
    >
      <Card>
        <Paged of={usePages<Baseline>(`${useProject().route}/baselines`)} empty={empty}>
          {(baselines) => (
            <Table head={["Name", "Of", "Commit", "By", "Taken", ""]}>
              {baselines.map((baseline) => (
                <Row key={baseline.name} baseline={baseline} />
              ))}
            </Table>
          )}
        </Paged>
      </Card>
    </Page>
  );
}
