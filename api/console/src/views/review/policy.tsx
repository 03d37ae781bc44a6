import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Settings2 } from "lucide-preact";
import { api } from "../../core/api";
import { useProject } from "../../core/context";
import { counted } from "../../core/format";
import { useGet } from "../../core/loading";
import { Person } from "../../ui/badges";
import { FormRows } from "../../ui/form_rows";
import { DialogButton, Field, FormDialog } from "../../ui/forms";
import { Card } from "../../ui/layout";
import { PathInput } from "../../ui/path_input";
import { Loaded } from "../../ui/states";
import { isOn, policyRoute, type Policy } from "./records";

function policyIn(form: FormData): Policy {
  const users = form.getAll("users").map((names) =>
    String(names)
      .split(/[\s,]+/)
      .filter(Boolean),
  );
  return {
    approvals: Number(form.get("approvals")),
    responsible: form
      .getAll("path")
      .map((path, row) => ({ path: String(path).trim(), users: users[row] ?? [] })),
  };
}

function PolicyDialog(props: { route: string; policy: Policy; close: () => void }): JSX.Element {
  const [policy] = useState(props.policy);
  const save = async (form: FormData) =>
    isOn(await api.put<Policy>(props.route, policyIn(form))) ? "Saved." : "Review is off.";
  return (
    <FormDialog title="Review policy" submit="Save" action={save} close={props.close} wide>
      <Field
        label="Approvals by any members"
        hint="Nobody approves their own. With 0 and no paths, review is off."
      >
        <input
          class="short"
          type="number"
          name="approvals"
          min="0"
          defaultValue={policy.approvals}
          required
        />
      </Field>
      <FormRows
        label="Responsible people"
        hint="One of them must approve a change at or below the path, or to a part of an assembly there."
        noun="path"
        initial={policy.responsible}
      >
        {(rule) => (
          <>
            <PathInput
              class="grow"
              name="path"
              aria-label="Path"
              placeholder="File or folder; empty for all"
              defaultValue={rule?.path}
            />
            <input
              class="grow"
              name="users"
              aria-label="People"
              placeholder="Names, with commas"
              defaultValue={rule?.users.join(", ")}
              required
            />
          </>
        )}
      </FormRows>
    </FormDialog>
  );
}

function Rules({ policy }: { policy: Policy }): JSX.Element {
  if (!isOn(policy)) return <p class="padded muted">Review is off: check-ins need no approval.</p>;
  return (
    <ul class="list">
      {policy.approvals > 0 && <li>{counted(policy.approvals, "approval")} by members</li>}
      {policy.responsible.map(({ path, users }) => (
        <li key={path}>
          <div class="grow">
            <p class="strong">{path || "The whole project"}</p>
            <div class="subtitle">
              {users.length > 1 && "one of"}
              {users.map((name) => (
                <Person key={name} name={name} />
              ))}
            </div>
          </div>
        </li>
      ))}
    </ul>
  );
}

/** What a check-in needs to enter a workspace. */
export function PolicyCard({ workspace, editable }: { workspace: string; editable: boolean }): JSX.Element {
  const route = policyRoute(useProject(), workspace);
  const loading = useGet<Policy>(route);
  const policy = loading.data;
  const actions = editable && policy && (
    <DialogButton
      look="quiet"
      icon={Settings2}
      dialog={(close) => <PolicyDialog {...{ route, policy, close }} />}
    >
      Change
    </DialogButton>
  );
  return (
    <Card title={workspace === "public" ? "Policy for public" : "Review policy"} actions={actions}>
      <Loaded of={loading}>{(loaded) => <Rules policy={loaded} />}</Loaded>
    </Card>
  );
}
