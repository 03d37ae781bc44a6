import type { JSX } from "preact";
import { api } from "../core/api";
import { transactionRoute, useProject, useUser, type OpenProject } from "../core/context";
import { titleOf } from "../core/format";
import { useAll } from "../core/loading";
import type { BoardEntry, Transaction } from "../core/types";
import type { Place } from "../core/url";
import { AddressInput, useKeptFocus } from "./address_controls";
import { Choices, Field, textIn } from "./forms";

/** Chooses among public, at any commit, and the workspaces that the user may read. */
export function PlacePicker({
  place,
  onChange,
}: {
  place: Place;
  onChange: (place: Place) => void;
}): JSX.Element {
  const readable =
    useAll<BoardEntry>(`${useProject().route}/board`).data?.filter((entry) => entry.readable) ?? [];
  const listed = place.workspace === "public" || readable.some((entry) => entry.id === place.workspace);
  return (
    <div class="row">
      <select
        ref={useKeptFocus<HTMLSelectElement>("Workspace")}
        aria-label="Workspace"
        value={place.workspace}
        onChange={(event) => onChange({ workspace: event.currentTarget.value })}
      >
        <option value="public">Public workspace</option>
        {!listed && <option value={place.workspace}>{place.workspace}</option>}
        {readable.map((entry) => (
          <option key={entry.id} value={entry.id}>{`${titleOf(entry)} (${entry.owner})`}</option>
        ))}
      </select>
      {place.workspace === "public" && (
        <AddressInput
          class="short"
          type="number"
          min="0"
          label="At commit"
          placeholder="At commit"
          shown={place.at?.toString()}
          onChange={({ currentTarget: { value } }) =>
            onChange({ workspace: "public", at: value ? Number(value) : undefined })
          }
        />
      )}
    </div>
  );
}

/** The part of a form that asks in which of the user's transactions to work. checkOutIn() reads it. */
export function WorkChoice({ place }: { place: Place }): JSX.Element {
  const { name } = useUser();
  const board = useAll<BoardEntry>(`${useProject().route}/board`).data;
  if (!board) return <p class="muted">Loading your transactions…</p>;
  const own = board.filter((entry) => entry.kind !== "group" && entry.owner === name);
  const groups = board.filter(
    (entry) => entry.kind === "group" && [entry.owner, ...entry.members].includes(name),
  );
  const options = [
    ...own.map((entry) => ({ value: entry.id, label: titleOf(entry), hint: "Your transaction" })),
    ...groups.map((entry) => ({
      value: `new ${entry.id}`,
      label: `New, in ${titleOf(entry)}`,
      hint: "Checks in to that group",
    })),
    { value: "new", label: "New, on its own", hint: "Checks in to public" },
  ];
  const chosen = options.find(({ value }) => value.split(" ").at(-1) === place.workspace)?.value ?? "new";
  return (
    <>
      <Choices label="Transaction" name="work" type="radio" options={options} chosen={[chosen]} />
      <Field label="Title of a new transaction">
        <input name="work-title" placeholder="What you are working on" />
      </Field>
    </>
  );
}

/** Locks `items` in the transaction that a WorkChoice names, and returns its id. A refusal begins none. */
export async function checkOutIn(project: OpenProject, form: FormData, items: object[]): Promise<string> {
  const [choice = "", parent] = (textIn(form, "work") || "new").split(" ");
  if (choice !== "new") {
    if (items.length > 0) await api.post(`${transactionRoute(project, choice)}/checkout`, { items });
    return choice;
  }
  const order = { kind: "user", parent, title: textIn(form, "work-title"), checkout: items };
  return (await api.post<Transaction>(`${project.route}/transactions`, order)).id;
}
