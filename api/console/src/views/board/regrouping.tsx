import type { JSX } from "preact";
import { Merge, Split } from "lucide-preact";
import { api } from "../../core/api";
import { transactionRoute, useProject } from "../../core/context";
import { counted, titleOf } from "../../core/format";
import { usePages } from "../../core/loading";
import { navigate } from "../../core/router";
import type { BoardEntry, Lock, Transaction } from "../../core/types";
import { pages } from "../../core/url";
import { Choices, DialogButton, Field, FormDialog, textIn } from "../../ui/forms";
import { Paged } from "../../ui/states";

interface Props {
  entry: BoardEntry;
  close: () => void;
}

type Regrouped = Transaction & { objects: string[] };

function SplitDialog({ entry, close }: Props): JSX.Element {
  const project = useProject();
  const route = transactionRoute(project, entry.id);
  const split = async (form: FormData) => {
    const objects = form.getAll("objects").map((object) => ({ object, scope: "self" }));
    if (objects.length === 0) throw new Error("Choose the objects to move.");
    const sibling = await api.post<Regrouped>(`${route}/split`, { objects, title: textIn(form, "title") });
    navigate(pages.transaction(project.name, sibling.id));
    return `Moved ${counted(sibling.objects.length, "object")} into ${titleOf(sibling)}.`;
  };
  // A dataset can have many locks, and moves as a whole.
  const optionsOf = (locks: Lock[]) => [
    ...new Map(locks.map(({ object, path }) => [object, { value: object, label: path }])).values(),
  ];
  return (
    <FormDialog title={`Split ${titleOf(entry)}`} submit="Split" action={split} close={close}>
      <p class="muted">
        What you choose moves, with its locks and changes, into a new transaction that can end on its own.
      </p>
      <div class="long-choices">
        <Paged of={usePages<Lock>(`${route}/locks`)} empty={null}>
          {(locks) => (
            <Choices label="Objects to move" name="objects" options={optionsOf(locks)} chosen={[]} />
          )}
        </Paged>
      </div>
      <Field label="Title of the new transaction">
        <input name="title" required />
      </Field>
    </FormDialog>
  );
}

function JoinDialog({ entry, siblings, close }: Props & { siblings: BoardEntry[] }): JSX.Element {
  const route = transactionRoute(useProject(), entry.id);
  const join = async (form: FormData) => {
    const transaction = textIn(form, "sibling");
    if (!transaction) throw new Error("Choose the transaction to join.");
    await api.post(`${route}/join`, { transaction });
    return `Joined. All of it is now in ${titleOf(entry)}.`;
  };
  const options = siblings.map((sibling) => ({
    value: sibling.id,
    label: titleOf(sibling),
    hint: `${counted(sibling.changes, "change")}, ${counted(sibling.locks, "lock")}`,
  }));
  return (
    <FormDialog title={`Join into ${titleOf(entry)}`} submit="Join" action={join} close={close}>
      <p class="muted">This transaction takes over the other's locks and changes, and the other ends.</p>
      <Choices
        label="Transaction"
        name="sibling"
        type="radio"
        options={options}
        chosen={options.length === 1 ? options.map(({ value }) => value) : []}
      />
    </FormDialog>
  );
}

/** The buttons that split the user's own transaction, and join another into it. */
export function Regrouping({ entry, board }: { entry: BoardEntry; board: BoardEntry[] }): JSX.Element {
  const siblings = board.filter(
    ({ id, parent, owner, kind }) =>
      id !== entry.id && parent === entry.parent && owner === entry.owner && kind === entry.kind,
  );
  return (
    <>
      {entry.locks > 0 && (
        <DialogButton look="quiet" icon={Split} dialog={(close) => <SplitDialog {...{ entry, close }} />}>
          Split
        </DialogButton>
      )}
      {siblings.length > 0 && (
        <DialogButton
          look="quiet"
          icon={Merge}
          dialog={(close) => <JoinDialog {...{ entry, siblings, close }} />}
        >
          Join
        </DialogButton>
      )}
    </>
  );
}
