import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { KeyRound, Plus } from "lucide-preact";
import { api } from "../../core/api";
import { useUser } from "../../core/context";
import { usePages } from "../../core/loading";
import { useAddress } from "../../core/router";
import { path } from "../../core/url";
import { When } from "../../ui/badges";
import { DialogButton, Field, FormDialog, textIn } from "../../ui/forms";
import { Card, Page, Table } from "../../ui/layout";
import { Empty, Paged } from "../../ui/states";

interface Token {
  id: string;
  label: string;
  created: string;
  expires: string | null;
}

interface DialogProps {
  /** The user's route. */
  route: string;
  close: () => void;
}

const daySeconds = 86_400;

function NewTokenDialog({
  route,
  close,
  onIssued,
}: DialogProps & { onIssued: (secret: string) => void }): JSX.Element {
  const create = async (form: FormData) => {
    const order = { label: textIn(form, "label"), expires_s: Number(form.get("days")) * daySeconds || null };
    onIssued((await api.post<{ token: string }>(`${route}/tokens`, order)).token);
  };
  return (
    <FormDialog title="Create a token" submit="Create" action={create} close={close}>
      <Field label="Label" hint="What it is for, such as QGIS on the laptop.">
        <input name="label" required />
      </Field>
      <Field label="Expires">
        <select name="days">
          <option value="90">in 90 days</option>
          <option value="7">in a week</option>
          <option value="365">in a year</option>
          <option value="0">never</option>
        </select>
      </Field>
    </FormDialog>
  );
}

function RevokeDialog({ route, close, token }: DialogProps & { token: Token }): JSX.Element {
  return (
    <FormDialog
      title={`Revoke ${token.label || token.id}`}
      submit="Revoke"
      look="danger"
      close={close}
      action={() => api.delete(route + path`/tokens/${token.id}`)}
    >
      <p>The tool or browser that uses it is signed out at once.</p>
    </FormDialog>
  );
}

function PasswordDialog({ route, close }: DialogProps): JSX.Element {
  const save = async (form: FormData) => {
    if (form.get("password") !== form.get("again"))
      throw new Error("The two passwords differ. Type them again.");
    await api.patch(route, { password: form.get("password") });
    return "The password is changed.";
  };
  return (
    <FormDialog title="Change the password" submit="Save" action={save} close={close}>
      <Field label="New password">
        <input name="password" type="password" autocomplete="new-password" required />
      </Field>
      <Field label="Once more">
        <input name="again" type="password" autocomplete="new-password" required />
      </Field>
    </FormDialog>
  );
}

function Tokens({ route }: { route: string }): JSX.Element {
  const [secret, setSecret] = useState<string>();
  const create = (
    <DialogButton
      icon={Plus}
      dialog={(close) => <NewTokenDialog route={route} close={close} onIssued={setSecret} />}
    >
      Create a token
    </DialogButton>
  );
  return (
    <Card title="Tokens" actions={create}>
      {secret && (
        <div class="padded">
          <Field label="Your new token" hint="Copy it now: it is not shown again.">
            <input class="mono" readOnly value={secret} onFocus={(event) => event.currentTarget.select()} />
          </Field>
        </div>
      )}
      <Paged
        of={usePages<Token>(`${route}/tokens`)}
        empty={
          <Empty icon={KeyRound} title="No tokens">
            A token lets a design tool or script act in this name.
          </Empty>
        }
      >
        {(tokens) => (
          <Table head={["Label", "Created", "Expires", ""]}>
            {tokens.map((token) => (
              <tr key={token.id}>
                <td>{token.label || <span class="muted">no label</span>}</td>
                <td class="muted">
                  <When time={token.created} />
                </td>
                <td class="muted">{token.expires ? <When time={token.expires} /> : "never"}</td>
                <td class="end">
                  <DialogButton
                    look="quiet"
                    dialog={(close) => <RevokeDialog {...{ route, close, token }} />}
                  >
                    Revoke
                  </DialogButton>
                </td>
              </tr>
            ))}
          </Table>
        )}
      </Paged>
    </Card>
  );
}

/** One's own account or, for a server administrator, the one that the address names. */
export function AccountPage(): JSX.Element {
  const own = useUser().name;
  const name = useAddress().query.get("user") ?? own;
  const route = path`/users/${name}`;
  const change = (
    <DialogButton dialog={(close) => <PasswordDialog route={route} close={close} />}>
      Change the password
    </DialogButton>
  );
  return (
    <Page
      title={`Account of ${name}`}
      subtitle="Each sign-in, here or with the client, is a token too"
      actions={change}
    >
      <Tokens key={name} route={route} />
    </Page>
  );
}
