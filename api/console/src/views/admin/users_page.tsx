import type { JSX } from "preact";
import { UserPlus } from "lucide-preact";
import { api } from "../../core/api";
import { usePages } from "../../core/loading";
import type { User } from "../../core/types";
import { path, withQuery } from "../../core/url";
import { Badge, Person } from "../../ui/badges";
import { Choices, DialogButton, Field, FormDialog, textIn } from "../../ui/forms";
import { Card, Page, Table } from "../../ui/layout";
import { Empty, Paged } from "../../ui/states";
import "./admin.css";

function UserDialog({ user, close }: { user?: User; close: () => void }): JSX.Element {
  const save = async (form: FormData) => {
    const account = { password: textIn(form, "password") || null, admin: form.has("admin") };
    await (user
      ? api.patch(path`/users/${user.name}`, account)
      : api.post("/users", { name: textIn(form, "name").trim(), ...account }));
    return "Saved.";
  };
  const rights = [
    {
      value: "yes",
      label: "Server administrator",
      hint: "Creates users and projects, and is admin of every project",
    },
  ];
  return (
    <FormDialog
      title={user ? `Change ${user.name}` : "Create a user"}
      submit="Save"
      action={save}
      close={close}
    >
      {!user && (
        <Field label="Name" hint="It stands in every history, and cannot be changed.">
          <input name="name" autocomplete="off" autocapitalize="none" required />
        </Field>
      )}
      <Field
        label="Password"
        hint={
          user ? "Leave it empty to keep the present one." : "Without one, the user needs a token to sign in."
        }
      >
        <input name="password" type="password" autocomplete="new-password" />
      </Field>
      <Choices label="Rights" name="admin" options={rights} chosen={user?.admin ? ["yes"] : []} />
    </FormDialog>
  );
}

function AccessDialog({ user, close }: { user: User; close: () => void }): JSX.Element {
  const verb = user.disabled ? "Enable" : "Disable";
  const save = async () => {
    await api.patch(path`/users/${user.name}`, { disabled: !user.disabled });
    return `${verb}d ${user.name}.`;
  };
  return (
    <FormDialog
      title={`${verb} ${user.name}`}
      submit={verb}
      look={user.disabled ? "primary" : "danger"}
      action={save}
      close={close}
    >
      <p>
        {user.disabled
          ? "Their password and tokens work again."
          : "They are shut out at once. Their transactions and locks stay until someone aborts them."}
      </p>
    </FormDialog>
  );
}

export function UsersPage(): JSX.Element {
  const create = (
    <DialogButton look="primary" icon={UserPlus} dialog={(close) => <UserDialog close={close} />}>
      Create a user
    </DialogButton>
  );
  return (
    <Page title="Users" subtitle="All accounts on this server" actions={create}>
      <Card>
        <Paged of={usePages<User>("/users")} empty={<Empty title="No users" />}>
          {(users) => (
            <Table head={["User", "Rights", ""]}>
              {users.map((user) => (
                <tr key={user.name}>
                  <td>
                    <Person name={user.name} />
                  </td>
                  <td>
                    {user.disabled ? (
                      <Badge tone="bad">{user.admin ? "disabled administrator" : "disabled"}</Badge>
                    ) : user.admin ? (
                      <Badge tone="accent">server administrator</Badge>
                    ) : (
                      <span class="muted">by project</span>
                    )}
                  </td>
                  <td>
                    <div class="row row-actions">
                      <a class="button quiet" href={withQuery("/account", { user: user.name })}>
                        Tokens
                      </a>
                      <DialogButton look="quiet" dialog={(close) => <UserDialog user={user} close={close} />}>
                        Change
                      </DialogButton>
                      <DialogButton look="quiet" dialog={(close) => <AccessDialog {...{ user, close }} />}>
                        {user.disabled ? "Enable" : "Disable"}
                      </DialogButton>
                    </div>
                  </td>
                </tr>
              ))}
            </Table>
          )}
        </Paged>
      </Card>
    </Page>
  );
}
