import type { JSX } from "preact";
import { api, ApiError } from "../../core/api";
import { transactionRoute, useProject } from "../../core/context";
import { counted, regionText, relativeTime, titleOf } from "../../core/format";
import type { Box, Lock } from "../../core/types";
import { Choices, Field, FormDialog, textIn } from "../../ui/forms";
import { checkOutIn, WorkChoice } from "../../ui/workspaces";
import { overlap } from "./map/boxes";
import type { Layer } from "./records";
import type { Scene } from "./scene";

const sides = ["West", "South", "East", "North"];
const modes = [
  { value: "derive", label: "Edit it" },
  { value: "read", label: "Keep it unchanged" },
];
const permits = [
  { value: "copy", label: "Copy" },
  { value: "lend", label: "Borrow" },
  { value: "grant", label: "Take over" },
];

const holdersNamed = 3;

/** Names each holder once, where the server names only the first lock. */
function refusalOf(conflicts: Lock[]): string {
  const first = conflicts.filter(
    (lock, index) => conflicts.findIndex(({ transaction }) => transaction === lock.transaction) === index,
  );
  const holders = first.slice(0, holdersNamed).map((lock) => {
    const deed = lock.queued ? "waits for" : lock.mode === "read" ? "reads" : "edits";
    const work = titleOf({ id: lock.transaction, title: lock.title });
    const permitted = lock.permits.length > 0 ? `; permits ${lock.permits.join(", ")}` : "";
    return `• ${lock.owner} ${deed} ${regionText(lock) || "the whole dataset"} (“${work}”, ${relativeTime(lock.since)}${permitted}).`;
  });
  if (first.length > holdersNamed)
    holders.push(`• ${counted(first.length - holdersNamed, "more transaction")}.`);
  return [
    "Nothing was locked, since the box meets other work:",
    ...holders,
    "Choose a box clear of it, or ask for its release.",
  ].join("\n");
}

export function LockDialog(props: { scene: Scene; layer: Layer; box: Box; close: () => void }): JSX.Element {
  const { scene, layer, box, close } = props;
  const project = useProject();
  const lock = async (form: FormData) => {
    const bbox = sides.map((side) => Number(textIn(form, side))) as Box;
    if (bbox[0] >= bbox[2] || bbox[1] >= bbox[3])
      throw new Error("West must be less than east, and south less than north. Correct the numbers.");
    const terms = { mode: textIn(form, "mode"), permits: form.getAll("permits") };
    await checkOutIn(project, form, [{ object: scene.object, layer: layer.name, bbox, ...terms }]).catch(
      (error: unknown) => {
        const held =
          error instanceof ApiError && error.code === "lock_conflict" && error.conflicts.length > 0;
        throw held ? new Error(refusalOf(error.conflicts)) : error;
      },
    );
    return "The area is locked.";
  };
  return (
    <FormDialog title={`Lock an area of ${layer.name}`} submit="Lock" action={lock} close={close}>
      <div class="box-sides">
        {sides.map((side, index) => (
          <Field key={side} label={side}>
            <input name={side} type="number" step="any" required defaultValue={String(box[index])} />
          </Field>
        ))}
      </div>
      <Choices label="In order to" name="mode" type="radio" options={modes} chosen={["derive"]} />
      <Choices label="Colleagues may" name="permits" options={permits} chosen={[]} />
      <WorkChoice place={scene.place} />
    </FormDialog>
  );
}

/** `locks` are all on the layer. */
export function ReleaseDialog(props: { area: Lock; locks: Lock[]; close: () => void }): JSX.Element {
  const { object, layer, bbox, transaction, title } = props.area;
  const project = useProject();
  const others = props.locks.filter(
    (lock) =>
      lock.transaction === transaction &&
      lock.bbox &&
      bbox &&
      overlap(lock.bbox, bbox) &&
      lock.bbox.join() !== bbox.join(),
  );
  const release = async () => {
    await api.post(`${transactionRoute(project, transaction)}/release`, { items: [{ object, layer, bbox }] });
    return "The area is released.";
  };
  return (
    <FormDialog title="Release this area?" submit="Release" action={release} close={props.close}>
      <p>
        Colleagues can then lock it. The features that you changed and saved in “
        {titleOf({ id: transaction, title })}” stay locked until you check them in.
      </p>
      {others.length > 0 && (
        <p class="notice warn">
          This also releases {counted(others.length, "area")} of yours overlapping it.
        </p>
      )}
    </FormDialog>
  );
}
