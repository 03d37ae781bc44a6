import type { JSX } from "preact";
import { Plus, SlidersHorizontal } from "lucide-preact";
import { hasRole, useProject } from "../../core/context";
import { usePages } from "../../core/loading";
import { pages } from "../../core/url";
import { Person, When } from "../../ui/badges";
import { DialogButton } from "../../ui/forms";
import { Card, Page, Table } from "../../ui/layout";
import { Empty, Paged } from "../../ui/states";
import { EnvironmentDialog } from "./environment_dialog";
import { fallbackText, type Environment } from "./records";

function Row({ environment }: { environment: Environment }): JSX.Element {
  const { name, description, entries, includes, author, updated } = environment;
  return (
    <tr>
      <td>
        <a class="strong" href={pages.environment(useProject().name, name)}>
          {name}
        </a>
        <div>
          <small>{description}</small>
        </div>
      </td>
      <td>{entries.length.toLocaleString()}</td>
      <td>
        {includes.map((source) => ("baseline" in source ? source.baseline : source.environment)).join(", ")}
      </td>
      <td>{fallbackText(environment.default)}</td>
      <td>
        <Person name={author} />
      </td>
      <td class="muted">
        <When time={updated} />
      </td>
    </tr>
  );
}

export function EnvironmentsPage(): JSX.Element {
  const project = useProject();
  const actions = hasRole(project, "designer") && (
    <DialogButton look="primary" icon={Plus} dialog={(close) => <EnvironmentDialog close={close} />}>
      New environment
    </DialogButton>
  );
  const empty = (
    <Empty icon={SlidersHorizontal} title="No environments yet">
      With one, you can see an assembly as it was released, but with today's version of one part.
    </Empty>
  );
  return (
    <Page title="Environments" subtitle="Named ways to resolve dynamic references" actions={actions}>
      <Card>
        <Paged of={usePages<Environment>(`${project.route}/environments`)} empty={empty}>
          {(environments) => (
            <Table head={["Name", "Entries", "Includes", "Default", "By", "Changed"]}>
              {environments.map((environment) => (
                <Row key={environment.name} environment={environment} />
              ))}
            </Table>
          )}
        </Paged>
      </Card>
    </Page>
  );
}
