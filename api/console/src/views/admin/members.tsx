import type { JSX } from "preact";
import { UserPlus, Users } from "lucide-preact";
import { api } from "../../core/api";
import { hasRole, useProject } from "../../core/context";
import { usePages } from "../../core/loading";
import type { Member, Role } from "../../core/types";
import { path } from "../../core/url";
import { Badge, Person } from "../../ui/badges";
import { Choices, DialogButton, Field, FormDialog, textIn } from "../../ui/forms";
import { Card, Page, Table } from "../../ui/layout";
import { Empty, Paged } from "../../ui/states";
import { WebhooksCard } from "./webhooks";
import "./admin.css";

const powers: Record<Role, string> = {
  reader: "Reads public, and sees who holds what",
  designer: "Reads, checks out and checks in",
  lead: "A designer who begins top-level groups",
  admin: "A lead who manages members, reads every workspace and aborts any transaction",
};

interface DialogProps {
  project: string;
  member?: Member;
  close: () => void;
}

function RoleDialog({ project, member, close }: DialogProps): JSX.Element {
  const save = async (form: FormData) => {
    await api.put(path`/projects/${project}/members/${member?.user ?? textIn(form, "user").trim()}`, {
      role: form.get("role"),
    });
  };
  const options = Object.entries(powers).map(([value, hint]) => ({ value, hint }));
  return (
    <FormDialog
      title={member ? `Role of ${member.user} in ${project}` : `Add a member to ${project}`}
      submit="Save"
      action={save}
      close={close}
    >
      {!member && (
        <Field label="User">
          <input name="user" autocapitalize="none" required />
        </Field>
      )}
      <Choices
        label="Role"
        name="role"
        type="radio"
        options={options}
        chosen={[member?.role ?? "designer"]}
      />
    </FormDialog>
  );
}

function RemoveDialog({ project, member, close }: Required<DialogProps>): JSX.Element {
  return (
    <FormDialog
      title={`Remove ${member.user} from ${project}`}
      submit="Remove"
      look="danger"
      close={close}
      action={() => api.delete(path`/projects/${project}/members/${member.user}`)}
    >
      <p>They lose access at once. Their transactions and locks stay until someone aborts them.</p>
    </FormDialog>
  );
}

export function MembersCard({ project, editable }: { project: string; editable: boolean }): JSX.Element {
  const add = (
    <DialogButton icon={UserPlus} dialog={(close) => <RoleDialog project={project} close={close} />}>
      Add a member
    </DialogButton>
  );
  return (
    <Card title={`Members of ${project}`} actions={editable && add}>
      <Paged
        of={usePages<Member>(path`/projects/${project}/members`)}
        empty={
          <Empty icon={Users} title="No members yet">
            Server administrators have access all the same.
          </Empty>
        }
      >
        {(members) => (
          <Table head={["User", "Role", ""]}>
            {members.map((member) => (
              <tr key={member.user}>
                <td>
                  <Person name={member.user} />
                </td>
                <td>
                  <Badge tone={member.role === "reader" ? "plain" : "accent"}>{member.role}</Badge>{" "}
                  <small>{powers[member.role]}</small>
                </td>
                <td>
                  {editable && (
                    <div class="row row-actions">
                      <DialogButton
                        look="quiet"
                        dialog={(close) => <RoleDialog {...{ project, member, close }} />}
                      >
                        Change role
                      </DialogButton>
                      <DialogButton
                        look="quiet"
                        dialog={(close) => <RemoveDialog {...{ project, member, close }} />}
                      >
                        Remove
                      </DialogButton>
                    </div>
                  )}
                </td>
              </tr>
            ))}
          </Table>
        )}
      </Paged>
    </Card>
  );
}

export function MembersPage(): JSX.Element {
  const project = useProject();
  return (
    <Page title="Members" subtitle="Who belongs to this project, and what each may do">
      <MembersCard project={project.name} editable={hasRole(project, "admin")} />
      {hasRole(project, "admin") && <WebhooksCard key={project.name} project={project.name} />}
    </Page>
  );
}
