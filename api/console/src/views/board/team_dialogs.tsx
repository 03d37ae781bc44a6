import type { JSX } from "preact";
import { api } from "../../core/api";
import { transactionRoute, useProject, useUser } from "../../core/context";
import { titleOf } from "../../core/format";
import { useAll } from "../../core/loading";
import { navigate } from "../../core/router";
import type { Member, Permit, Transaction } from "../../core/types";
import { pages } from "../../core/url";
import { Choices, Field, FormDialog, textIn } from "../../ui/forms";
import { Loaded } from "../../ui/states";

const allPermits: Permit[] = ["copy", "lend", "grant"];
const permitOptions = [
  { value: "copy", label: "Copy" },
  { value: "lend", label: "Borrow" },
  { value: "grant", label: "Take over" },
];

function Title({ of }: { of?: Transaction }): JSX.Element {
  return (
    <Field label="Title">
      <input name="title" defaultValue={of?.title} required />
    </Field>
  );
}

function GroupFields({ group, subgroup }: { group?: Transaction; subgroup?: boolean }): JSX.Element {
  const { name } = useUser();
  return (
    <>
      <Title of={group} />
      <Loaded of={useAll<Member>(`${useProject().route}/members`)}>
        {(members) => {
          const working = members.filter((member) => member.role !== "reader").map((member) => member.user);
          const candidates = [...new Set([...working, ...(group?.members ?? [])])];
          return (
            <>
              {subgroup && (
                <Field label="Led by">
                  <select name="owner">
                    {[...new Set([name, ...working])].map((user) => (
                      <option key={user}>{user}</option>
                    ))}
                  </select>
                </Field>
              )}
              <Choices
                label="Members"
                name="members"
                options={candidates.map((value) => ({ value }))}
                chosen={group?.members ?? []}
              />
            </>
          );
        }}
      </Loaded>
      <Choices
        label="Members may, among themselves"
        name="inside"
        options={permitOptions}
        chosen={group?.permits_inside ?? allPermits}
      />
      <Choices
        label="People outside the group may"
        name="permits"
        options={permitOptions}
        chosen={group?.permits ?? []}
      />
    </>
  );
}

function WorkFields({ work }: { work?: Transaction }): JSX.Element {
  return (
    <>
      <Title of={work} />
      {(!work || work.kind === "user") && (
        <Choices label="Colleagues may" name="permits" options={permitOptions} chosen={work?.permits ?? []} />
      )}
    </>
  );
}

function settingsIn(form: FormData, kind: string): object {
  const own = { title: textIn(form, "title"), permits: form.getAll("permits") };
  return kind === "group"
    ? { ...own, members: form.getAll("members"), permits_inside: form.getAll("inside") }
    : own;
}

interface BeginProps {
  parent?: Transaction;
  close: () => void;
}

function useBegin(kind: string, parent?: Transaction): (form: FormData) => Promise<void> {
  const project = useProject();
  return async (form) => {
    const order = { kind, parent: parent?.id, owner: form.get("owner"), ...settingsIn(form, kind) };
    const begun = await api.post<Transaction>(`${project.route}/transactions`, order);
    navigate(pages.transaction(project.name, begun.id));
  };
}

export function BeginGroupDialog({ parent, close }: BeginProps): JSX.Element {
  return (
    <FormDialog
      title={parent ? `Begin a subgroup of ${titleOf(parent)}` : "Begin a group"}
      submit="Begin"
      action={useBegin("group", parent)}
      close={close}
    >
      <GroupFields subgroup={parent !== undefined} />
    </FormDialog>
  );
}

export function BeginWorkDialog({ parent, close }: BeginProps): JSX.Element {
  return (
    <FormDialog
      title={parent ? `Begin my work in ${titleOf(parent)}` : "Begin my own work"}
      submit="Begin"
      action={useBegin("user", parent)}
      close={close}
    >
      <WorkFields />
    </FormDialog>
  );
}

export function SettingsDialog({ of, close }: { of: Transaction; close: () => void }): JSX.Element {
  const project = useProject();
  const { error, data } = useAll<Member>(`${project.route}/members`);
  const save = async (form: FormData) => {
    await api.patch(transactionRoute(project, of.id), settingsIn(form, of.kind));
    return "Saved.";
  };
  // Without the list of members, the form would say that there are none.
  return (
    <FormDialog
      title={`Settings of ${titleOf(of)}`}
      submit="Save"
      action={save}
      close={close}
      disabled={!data || error !== undefined}
    >
      {of.kind === "group" ? <GroupFields group={of} /> : <WorkFields work={of} />}
    </FormDialog>
  );
}
