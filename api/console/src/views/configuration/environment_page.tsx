import type { JSX } from "preact";
import { PencilLine } from "lucide-preact";
import { hasRole, useProject, useUser } from "../../core/context";
import { useGet } from "../../core/loading";
import { pages, path, publicPlace } from "../../core/url";
import { Person, When } from "../../ui/badges";
import { DialogButton } from "../../ui/forms";
import { Card, Page, Table } from "../../ui/layout";
import { Loaded } from "../../ui/states";
import { Bounded } from "../object/bounded";
import { DeleteButton } from "./delete_button";
import { EnvironmentDialog } from "./environment_dialog";
import { fallbackText, type Entry, type Environment } from "./records";
import { SourceLink } from "./resolution";

function Entries({ entries }: { entries: Entry[] }): JSX.Element {
  const { name } = useProject();
  if (entries.length === 0) return <p class="padded muted">There are none.</p>;
  return (
    <Bounded items={entries} step={100}>
      {(some) => (
        <Table head={["Object", "Resolves to"]}>
          {some.map((entry) => (
            <tr key={entry.object}>
              <td>
                <a href={pages.object(name, publicPlace, entry.object, "history")}>{entry.path}</a>
              </td>
              <td>
                {"version" in entry ? (
                  <a href={pages.object(name, publicPlace, entry.object, "preview", { v: entry.version })}>
                    version {entry.version}
                  </a>
                ) : (
                  <>
                    as in <SourceLink source={entry} />
                  </>
                )}
              </td>
            </tr>
          ))}
        </Table>
      )}
    </Bounded>
  );
}

function Details({ of }: { of: Environment }): JSX.Element {
  const project = useProject();
  const own = useUser().name === of.author && hasRole(project, "designer");
  const actions = (own || hasRole(project, "lead")) && (
    <>
      <DeleteButton kind="environment" name={of.name}>
        Trees and clones can no longer be resolved in it, and it will no longer protect the versions that it
        names.
      </DeleteButton>
      <DialogButton
        look="primary"
        icon={PencilLine}
        dialog={(close) => <EnvironmentDialog of={of} close={close} />}
      >
        Edit
      </DialogButton>
    </>
  );
  const subtitle = (
    <>
      <Person name={of.author} />
      <When time={of.updated} />
      <span>{of.description}</span>
    </>
  );
  return (
    <Page
      title={of.name}
      trail={<a href={pages.section(project.name, "environments")}>Environments</a>}
      subtitle={subtitle}
      actions={actions}
    >
      <Card title="First, its entries">
        <Entries entries={of.entries} />
      </Card>
      <Card title="Then what it includes, in order">
        {of.includes.length === 0 && <p class="padded muted">Nothing.</p>}
        <ol class="list">
          {of.includes.map((source, index) => (
            <li key={index}>
              <span class="muted">{index + 1}</span> <SourceLink source={source} />
            </li>
          ))}
        </ol>
      </Card>
      <Card title="Last, its default">
        <p class="padded">
          Any other object has {fallbackText(of.default).replace(/^as/, "its version as")}.
        </p>
      </Card>
      <p class="muted">
        Choose it on an assembly's Structure tab, or with <code>tranca clone --environment {of.name}</code>.
      </p>
    </Page>
  );
}

export function EnvironmentPage({ name }: { name: string }): JSX.Element {
  const loading = useGet<Environment>(useProject().route + path`/environments/${name}`);
  return <Loaded of={loading}>{(environment) => <Details of={environment} />}</Loaded>;
}
