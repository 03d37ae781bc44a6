import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { ChevronsUp } from "lucide-preact";
import { api, peek } from "../../core/api";
import { hasRole, useProject } from "../../core/context";
import { counted, fileName } from "../../core/format";
import { useLoad, usePages } from "../../core/loading";
import { navigate } from "../../core/router";
import type { Lock, Mode, Version } from "../../core/types";
import { pages, type Place } from "../../core/url";
import { Badge } from "../../ui/badges";
import { DialogButton, Field, FormDialog } from "../../ui/forms";
import { Card, Table } from "../../ui/layout";
import { Loaded, Paged } from "../../ui/states";
import { WorkChoice, writeIn } from "../../ui/workspaces";
import { LockBadges } from "../object/locks";
import { objectRoute } from "../object/subject";

interface Named {
  object: string;
  path: string;
}

interface OutdatedPin extends Named {
  version: number;
  pinned: number;
  current: number;
}

interface Plan {
  /** A pin's `to` is null where that version is yet to be written. */
  steps: (Named & { pins: (Named & { from: number; to: number | null })[] })[];
  locks: (Named & { mode: Mode; held: boolean; conflicts: Lock[] })[];
}

interface Props {
  place: Place;
  part: Version;
}

const mostAssemblies = 500;

function DryRun({ plan: { steps, locks } }: { plan: Plan }): JSX.Element {
  if (steps.length === 0) return <p class="padded muted">No pin up to that assembly has to move.</p>;
  const byObject = new Map(locks.map((lock) => [lock.object, lock]));
  return (
    <Table head={["Assembly", "Pins that move", "Lock"]}>
      {steps.map(({ object, path, pins }) => {
        const { held, conflicts = [] } = byObject.get(object) ?? {};
        return (
          <tr key={object}>
            <td>{path}</td>
            <td>
              {pins.map((pin, index) => (
                <div key={index}>{`${fileName(pin.path)}: ${pin.from} → ${pin.to ?? "its new version"}`}</div>
              ))}
            </td>
            <td>
              {conflicts.length > 0 ? (
                <LockBadges locks={conflicts} />
              ) : (
                <Badge tone="good">{held ? "held" : "free"}</Badge>
              )}
            </td>
          </tr>
        );
      })}
    </Table>
  );
}

function PropagateDialog({
  place,
  part,
  pins,
  close,
}: Props & { pins: OutdatedPin[]; close: () => void }): JSX.Element {
  const project = useProject();
  const [upTo, setUpTo] = useState(pins[0]?.object);
  const [planned, setPlanned] = useState(place.workspace);
  const users = usePages<Named>(
    objectRoute(project, place, part.object, "/where-used?transitive=true"),
    mostAssemblies,
  );
  const assemblies = new Map(
    [...pins, ...(users.data?.items ?? [])].map(({ object, path }) => [object, path]),
  );
  const routeIn = (workspace: string) => objectRoute(project, { workspace }, part.object, "/propagate");
  const plan = useLoad(`${planned} ${upTo}`, (signal) =>
    peek<Plan>(routeIn(planned), { up_to: upTo, dry_run: true }, signal),
  );
  const propagate = async (form: FormData) => {
    const id = await writeIn(project, form, (workspace) => api.post(routeIn(workspace), { up_to: upTo }));
    navigate(pages.transaction(project.name, id));
    return "The pins are moved. Look the assemblies over, then check them in.";
  };
  return (
    <FormDialog
      title={`Propagate version ${part.version} of ${fileName(part.path)}`}
      submit="Propagate"
      action={propagate}
      close={close}
      disabled={!plan.data?.steps.length}
      wide
    >
      <Field label="Up to" hint="Every pin between the part and this assembly moves, or none does.">
        <select value={upTo} onChange={(event) => setUpTo(event.currentTarget.value)}>
          {[...assemblies].map(([object, path]) => (
            <option key={object} value={object}>
              {path}
            </option>
          ))}
        </select>
      </Field>
      <Card
        title="Dry run"
        actions={plan.data && <span class="muted">{counted(plan.data.locks.length, "lock")}</span>}
      >
        <div class="long-choices">
          <Loaded of={plan}>{(loaded) => <DryRun plan={loaded} />}</Loaded>
        </div>
      </Card>
      <WorkChoice place={place} onChange={setPlanned} />
    </FormDialog>
  );
}

/** Shows nothing while every assembly has the part's current version. */
export function OutdatedPins({ place, part }: Props): JSX.Element | null {
  const project = useProject();
  const loading = usePages<OutdatedPin>(objectRoute(project, place, part.object, "/outdated-pins"));
  const pins = loading.data?.items ?? [];
  if (pins.length === 0 && !loading.error) return null;
  const actions = hasRole(project, "designer") && pins.length > 0 && (
    <DialogButton icon={ChevronsUp} dialog={(close) => <PropagateDialog {...{ place, part, pins, close }} />}>
      Propagate
    </DialogButton>
  );
  return (
    <Card title="Outdated pins" actions={actions}>
      <Paged of={loading} empty={null}>
        {() => (
          <Table head={["Assembly", "Pins", "Current", ""]}>
            {pins.map(({ object, path, pinned, current }) => (
              <tr key={`${object} ${pinned}`}>
                <td>
                  <a href={pages.object(project.name, place, object, "structure")}>{path}</a>
                </td>
                <td>
                  <Badge tone="warn">version {pinned}</Badge>
                </td>
                <td>version {current}</td>
                <td class="end">
                  <a
                    class="button quiet"
                    href={pages.object(project.name, place, part.object, "compare", {
                      a: pinned,
                      b: current,
                    })}
                  >
                    What changed
                  </a>
                </td>
              </tr>
            ))}
          </Table>
        )}
      </Paged>
    </Card>
  );
}
