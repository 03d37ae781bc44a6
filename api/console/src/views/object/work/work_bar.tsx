import type { JSX } from "preact";
import { ArrowUpToLine, PencilLine } from "lucide-preact";
import { api } from "../../../core/api";
import { transactionRoute, useProject, useUser } from "../../../core/context";
import { counted, titleOf } from "../../../core/format";
import { useAll, usePages } from "../../../core/loading";
import { navigate } from "../../../core/router";
import type { BoardEntry, Change } from "../../../core/types";
import { pages, type Place } from "../../../core/url";
import { Choices, DialogButton, Field, FormDialog, textIn } from "../../../ui/forms";
import { Paged } from "../../../ui/states";
import { ChangeBadge } from "../../board/holdings";
import { ProposeButton } from "../../review/propose";

export interface OwnWork {
  entry: BoardEntry;
  parent?: BoardEntry;
}

interface Props {
  work: OwnWork;
  /** The object on the page, which can be checked in alone. */
  object?: string;
  /** This page's address in another place. */
  addressIn: (place: Place) => string;
}

/** The transaction of `place`, if the user can write in it. */
export function useOwnWork(place: Place): OwnWork | undefined {
  const { name } = useUser();
  const board = useAll<BoardEntry>(`${useProject().route}/board`).data;
  const entry = board?.find(({ id }) => id === place.workspace);
  if (entry?.owner !== name || entry.kind === "group") return undefined;
  return { entry, parent: board?.find(({ id }) => id === entry.parent) };
}

function waysToCheckIn({ work: { entry }, object }: Props) {
  const ways = [
    { value: "finish", label: "Finish", hint: "Commits the transaction, and frees all its locks." },
  ];
  if (entry.kind === "short") return ways;
  ways.push({ value: "keep", label: "Go on working", hint: "Keeps the transaction and its locks." });
  if (object && entry.changes > 1)
    ways.push({ value: "one", label: "Only this file", hint: "Keeps the other changes, and all locks." });
  return ways;
}

function CheckInDialog(props: Props & { close: () => void }): JSX.Element {
  const { entry, parent } = props.work;
  const route = transactionRoute(useProject(), entry.id);
  const changes = usePages<Change>(`${route}/changes`, 8);
  const target = parent ? titleOf(parent) : "public";
  const checkIn = async (form: FormData) => {
    const [way, message] = [textIn(form, "way"), textIn(form, "message")];
    const objects = way === "one" ? [{ object: props.object, scope: "self" }] : undefined;
    const deed = way === "finish" ? "commit" : "checkin";
    const { commit } = await api.post<{ commit: number | null }>(`${route}/${deed}`, { message, objects });
    if (way === "finish") navigate(props.addressIn({ workspace: entry.parent ?? "public" }));
    return `Checked in to ${target}${commit ? ` as commit ${commit}` : ""}.`;
  };
  return (
    <FormDialog title={`Check in to ${target}`} submit="Check in" action={checkIn} close={props.close}>
      <div class="card">
        <Paged of={changes} empty={<p class="padded muted">There are no changes.</p>}>
          {(items) => (
            <ul class="list">
              {items.map((change) => (
                <li key={change.object}>
                  <span class="grow">{change.path}</span>
                  <ChangeBadge change={change} />
                </li>
              ))}
            </ul>
          )}
        </Paged>
      </div>
      <Field label="Message">
        <input name="message" required={entry.changes > 0} />
      </Field>
      <Choices
        label="Afterwards"
        name="way"
        type="radio"
        options={waysToCheckIn(props)}
        chosen={["finish"]}
      />
    </FormDialog>
  );
}

/** Says that the page shows the user's own workspace, and leads out of it. */
export function WorkBar(props: Props): JSX.Element {
  const { entry } = props.work;
  return (
    <div class="work-bar notice accent">
      <PencilLine size={16} aria-hidden />
      <p class="grow">
        You are working in <a href={pages.transaction(useProject().name, entry.id)}>{titleOf(entry)}</a>, with{" "}
        {counted(entry.changes, "change")} to check in.
      </p>
      <ProposeButton entry={entry} />
      <DialogButton
        look={entry.changes > 0 ? "primary" : undefined}
        icon={ArrowUpToLine}
        dialog={(close) => <CheckInDialog {...props} close={close} />}
      >
        Check in
      </DialogButton>
    </div>
  );
}
