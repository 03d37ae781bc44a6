import type { JSX } from "preact";
import { api, isPassing } from "../core/api";
import { transactionRoute, useProject, useUser, type OpenProject } from "../core/context";
import { titleOf } from "../core/format";
import { useAll } from "../core/loading";
import type { Baseline, BoardEntry, Transaction } from "../core/types";
import type { Place } from "../core/url";
import { AddressInput, useKeptFocus } from "./address_controls";
import { Choices, Field, textIn } from "./forms";

/** Chooses among public, at any commit, its baselines, and the workspaces that the user may read. */
export function PlacePicker({
  place,
  onChange,
}: {
  place: Place;
  onChange: (place: Place) => void;
}): JSX.Element {
  const readable =
    useAll<BoardEntry>(`${useProject().route}/board`).data?.filter((entry) => entry.readable) ?? [];
  const baselines = useAll<Baseline>(`${useProject().route}/baselines`).data?.map(({ name }) => name) ?? [];
  if (place.baseline && !baselines.includes(place.baseline)) baselines.push(place.baseline);
  const choose = (value: string) =>
    onChange(
      value.startsWith("@") ? { workspace: "public", baseline: value.slice(1) } : { workspace: value },
    );
  const listed = place.workspace === "public" || readable.some((entry) => entry.id === place.workspace);
  return (
    <div class="row">
      <select
        ref={useKeptFocus<HTMLSelectElement>("Workspace")}
        aria-label="Workspace"
        value={place.baseline ? `@${place.baseline}` : place.workspace}
        onChange={(event) => choose(event.currentTarget.value)}
      >
        <option value="public">Public workspace</option>
        {!listed && <option value={place.workspace}>{place.workspace}</option>}
        {readable.map((entry) => (
          <option key={entry.id} value={entry.id}>{`${titleOf(entry)} (${entry.owner})`}</option>
        ))}
        {baselines.length > 0 && (
          <optgroup label="Baselines">
            {baselines.map((name) => (
              <option key={name} value={`@${name}`}>{`Baseline ${name}`}</option>
            ))}
          </optgroup>
        )}
      </select>
      {place.workspace === "public" && !place.baseline && (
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
export function WorkChoice({
  place,
  onChange,
}: {
  place: Place;
  /** Gets the workspace that the work would start from. */
  onChange?: (workspace: string) => void;
}): JSX.Element {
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
      <Choices
        label="Transaction"
        name="work"
        type="radio"
        options={options}
        chosen={[chosen]}
        onChange={(value) => onChange?.(value === "new" ? "public" : value.replace("new ", ""))}
      />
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

/** Runs `write` in the transaction that a WorkChoice names, and returns its id. A refusal leaves no new one open. */
export async function writeIn(
  project: OpenProject,
  form: FormData,
  write: (workspace: string) => Promise<unknown>,
): Promise<string> {
  const workspace = await checkOutIn(project, form, []);
  try {
    await write(workspace);
  } catch (error) {
    // Without an answer the write may have happened, and an abort would throw it away.
    if (workspace !== textIn(form, "work") && !isPassing(error as Error))
      await api
        .post(`${transactionRoute(project, workspace)}/abort`, { reason: "Its first write was refused" })
        .catch(() => {});
    throw error;
  }
  return workspace;
}
