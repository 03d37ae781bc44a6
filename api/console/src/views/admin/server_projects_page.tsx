import type { JSX } from "preact";
import { Boxes, Plus } from "lucide-preact";
import { api } from "../../core/api";
import { useUser } from "../../core/context";
import { useAll } from "../../core/loading";
import { navigate, useAddress } from "../../core/router";
import type { Project } from "../../core/types";
import { withQuery } from "../../core/url";
import { DialogButton, Field, FormDialog, textIn } from "../../ui/forms";
import { Card, Page, Tabs } from "../../ui/layout";
import { Empty, Loaded } from "../../ui/states";
import { MembersCard } from "./members";

const addressOf = (project: string) => withQuery("/admin/projects", { project });

function NewProjectDialog({ close }: { close: () => void }): JSX.Element {
  const create = async (form: FormData) => {
    navigate(addressOf((await api.post<Project>("/projects", { name: textIn(form, "name").trim() })).name));
  };
  return (
    <FormDialog title="Create a project" submit="Create" action={create} close={close}>
      <Field label="Name" hint="It is part of addresses, and cannot be changed.">
        <input name="name" autocapitalize="none" required />
      </Field>
    </FormDialog>
  );
}

export function ServerProjectsPage(): JSX.Element {
  const named = useAddress().query.get("project");
  const create = (
    <DialogButton look="primary" icon={Plus} dialog={(close) => <NewProjectDialog close={close} />}>
      Create a project
    </DialogButton>
  );
  return (
    <Page title="Projects and roles" actions={useUser().admin && create}>
      <Loaded of={useAll<Project>("/projects")}>
        {(projects) => {
          const shown = projects.find((project) => project.name === named) ?? projects[0];
          if (!shown)
            return (
              <Card>
                <Empty icon={Boxes} title="No projects yet">
                  Each has its own files, members and history.
                </Empty>
              </Card>
            );
          return (
            <>
              <Tabs
                tabs={projects.map(({ name }) => ({
                  label: name,
                  href: addressOf(name),
                  current: name === shown.name,
                }))}
              />
              <MembersCard project={shown.name} editable={shown.role === "admin"} />
            </>
          );
        }}
      </Loaded>
    </Page>
  );
}
