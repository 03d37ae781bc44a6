import type { JSX } from "preact";
import { api } from "../../core/api";
import { transactionRoute, useProject } from "../../core/context";
import { counted, titleOf } from "../../core/format";
import { usePages } from "../../core/loading";
import type { BoardEntry, Change } from "../../core/types";
import { Person } from "../../ui/badges";
import { Choices, Field, FormDialog, textIn } from "../../ui/forms";
import { Paged } from "../../ui/states";
import { ChangeBadge } from "./holdings";

interface Props {
  entry: BoardEntry;
  board: BoardEntry[];
  close: () => void;
}

function targetOf({ entry, board }: Props): string {
  const parent = board.find((other) => other.id === entry.parent);
  return parent ? titleOf(parent) : "public";
}

function familyOf(entry: BoardEntry, board: BoardEntry[]): BoardEntry[] {
  return [
    entry,
    ...board.filter((other) => other.parent === entry.id).flatMap((child) => familyOf(child, board)),
  ];
}

export function CheckInDialog(props: Props): JSX.Element {
  const route = transactionRoute(useProject(), props.entry.id);
  const checkIn = async (form: FormData) => {
    const order = { message: textIn(form, "message"), release: form.has("keep") ? [] : "all" };
    const { commit } = await api.post<{ commit: number | null }>(`${route}/checkin`, order);
    return `Checked in to ${targetOf(props)}${commit ? ` as commit ${commit}` : ""}.`;
  };
  return (
    <FormDialog
      title={`Check in to ${targetOf(props)}`}
      submit="Check in"
      action={checkIn}
      close={props.close}
    >
      <p class="muted">
        This moves {counted(props.entry.changes, "change")} up, and the transaction goes on.
      </p>
      <Field label="Message">
        <input name="message" required />
      </Field>
      <Choices
        label="Afterwards"
        name="keep"
        options={[{ value: "yes", label: "Keep the locks" }]}
        chosen={[]}
      />
    </FormDialog>
  );
}

function Rules({ entry }: { entry: BoardEntry }): JSX.Element {
  const { committed_children: committed, aborted_children: aborted } = entry;
  const verdict = (met: boolean) => (met || aborted === 0 ? "Met." : "Not met.");
  const options = [
    { value: "all", label: "All", hint: `Every child committed. ${verdict(false)}` },
    { value: "majority", label: "Majority", hint: `More than half did. ${verdict(committed > aborted)}` },
    { value: "any", label: "Any", hint: "Keep what was checked in, however the children ended." },
  ];
  return (
    <Choices
      label={`Rule (${committed} committed, ${aborted} aborted)`}
      name="rule"
      type="radio"
      options={options}
      chosen={["all"]}
    />
  );
}

export function CommitDialog(props: Props): JSX.Element {
  const { entry, board } = props;
  const route = transactionRoute(useProject(), entry.id);
  const active = board.filter((other) => other.parent === entry.id);
  const commit = async (form: FormData) => {
    const done = await api.post<{ commit: number | null }>(`${route}/commit`, {
      message: textIn(form, "message"),
      rule: form.get("rule"),
    });
    return `Committed${done.commit ? ` as commit ${done.commit}` : ""}.`;
  };
  return (
    <FormDialog
      title={`Commit ${titleOf(entry)}`}
      submit="Commit"
      action={commit}
      close={props.close}
      disabled={active.length > 0}
    >
      <p class="muted">
        This checks {counted(entry.changes, "change")} in to {targetOf(props)}, releases the locks and ends
        the transaction.
      </p>
      {active.length > 0 && (
        <p class="notice warn">These must end first: {active.map(titleOf).join(", ")}.</p>
      )}
      <Field label="Message">
        <input name="message" required={entry.changes > 0} />
      </Field>
      {entry.kind === "group" && <Rules entry={entry} />}
    </FormDialog>
  );
}

function ReadableLoss({ entry }: { entry: BoardEntry }): JSX.Element {
  return (
    <Paged of={usePages<Change>(`${transactionRoute(useProject(), entry.id)}/changes`, 20)} empty={null}>
      {(changes) =>
        changes.map((change) => (
          <div key={change.object}>
            <ChangeBadge change={change} /> {change.path}
          </div>
        ))
      }
    </Paged>
  );
}

function Loss({ entry }: { entry: BoardEntry }): JSX.Element {
  return (
    <li>
      <div class="grow">
        <div class="row">
          <span class="strong grow">{titleOf(entry)}</span>
          <Person name={entry.owner} />
        </div>
        {entry.changes === 0 && <small>No changes</small>}
        {entry.changes > 0 && entry.readable && <ReadableLoss entry={entry} />}
        {entry.changes > 0 && !entry.readable && (
          <small>
            {counted(entry.changes, "private change")}, under locks on{" "}
            {entry.held.map((lock) => lock.path).join(", ")}
            {entry.locks > entry.held.length && " and more"}
          </small>
        )}
      </div>
    </li>
  );
}

const compensation = {
  value: "yes",
  label: "Revert that too",
  hint: "New commits undo its steps, newest first. This is refused if others have changed those objects since.",
};

export function AbortDialog({ entry, board, close }: Props): JSX.Element {
  const route = transactionRoute(useProject(), entry.id);
  const family = familyOf(entry, board);
  const lends = family.some((each) => each.loans.some((loan) => loan.holder === each.id));
  const abort = async (form: FormData) => {
    const compensate = form.has("compensate") || undefined;
    await api.post(`${route}/abort`, { reason: textIn(form, "reason"), force: lends, compensate });
    return `Aborted${compensate ? ", and its check-ins are reverted" : ""}. The discarded work is under Recovery.`;
  };
  return (
    <FormDialog
      title={`Abort ${titleOf(entry)}`}
      submit="Abort and discard"
      look="danger"
      action={abort}
      close={close}
    >
      <p>
        This ends {counted(family.length, "transaction")} and discards{" "}
        {counted(
          family.reduce((sum, each) => sum + each.changes, 0),
          "change",
        )}
        . Their authors can recover them for a while.
      </p>
      <ul class="card list losses" aria-label="What would be discarded">
        {family.map((each) => (
          <Loss key={each.id} entry={each} />
        ))}
      </ul>
      {lends && <p class="notice warn">Loans end too, and what was borrowed becomes a copy.</p>}
      {entry.kind === "long" && (
        <Choices label="What it has checked in" name="compensate" options={[compensation]} chosen={[]} />
      )}
      <Field label="Reason" hint="It goes into the log.">
        <input name="reason" />
      </Field>
    </FormDialog>
  );
}
