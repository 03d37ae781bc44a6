import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { ClipboardCheck } from "lucide-preact";
import { api } from "../../core/api";
import { transactionRoute, useProject } from "../../core/context";
import { useGet, usePages } from "../../core/loading";
import { navigate } from "../../core/router";
import type { BoardEntry, Change } from "../../core/types";
import { pages } from "../../core/url";
import { Choices, DialogButton, Field, FormDialog, textIn } from "../../ui/forms";
import { Paged } from "../../ui/states";
import { isOn, policyRoute, type Policy, type Proposal } from "./records";

function SomeChanges({ route, chosen }: { route: string; chosen: string[] }): JSX.Element {
  const optionsOf = (changes: Change[]) =>
    changes.map(({ object, path }) => ({ value: object, label: path }));
  return (
    <div class="long-choices">
      <Paged of={usePages<Change>(`${route}/changes`, Math.max(100, 2 * chosen.length))} empty={null}>
        {(changes) => <Choices label="Changes" name="objects" options={optionsOf(changes)} chosen={chosen} />}
      </Paged>
    </div>
  );
}

/** With `again`, it starts from what that proposal has. */
export function ProposeDialog(props: {
  transaction: string;
  again?: Proposal;
  close: () => void;
}): JSX.Element {
  const project = useProject();
  const [again] = useState(props.again);
  const [some, setSome] = useState(again?.everything === false);
  const route = transactionRoute(project, props.transaction);
  const propose = async (form: FormData) => {
    const objects = some ? form.getAll("objects").map((object) => ({ object, scope: "self" })) : undefined;
    if (objects?.length === 0) throw new Error("Choose the changes to propose.");
    const { id } = await api.post<Proposal>(`${route}/proposals`, {
      message: textIn(form, "message"),
      objects,
    });
    navigate(pages.proposal(project.name, id));
    return "Proposed. It is in the reviewers' inboxes.";
  };
  return (
    <FormDialog title="Propose for review" submit="Propose" action={propose} close={props.close}>
      <p class="muted">
        The reviewers can then read exactly these changes. Writing to them again voids their approvals.
      </p>
      <Field label="Message">
        <input name="message" defaultValue={again?.message} required />
      </Field>
      <div class="choices">
        <label>
          <input type="checkbox" checked={some} onChange={() => setSome(!some)} />
          Only some of the changes
        </label>
      </div>
      {some && <SomeChanges route={route} chosen={again?.changes.map(({ object }) => object) ?? []} />}
    </FormDialog>
  );
}

/** Shows nothing unless the transaction's check-ins are reviewed. */
export function ProposeButton({ entry }: { entry: BoardEntry }): JSX.Element | null {
  const policy = useGet<Policy>(policyRoute(useProject(), entry.parent ?? "public")).data;
  return policy && isOn(policy) ? (
    <DialogButton
      icon={ClipboardCheck}
      dialog={(close) => <ProposeDialog transaction={entry.id} close={close} />}
    >
      Propose
    </DialogButton>
  ) : null;
}
