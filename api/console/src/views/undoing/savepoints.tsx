import type { JSX } from "preact";
import { Plus, Undo2, X } from "lucide-preact";
import { api } from "../../core/api";
import { transactionRoute, useProject } from "../../core/context";
import { counted } from "../../core/format";
import { useAll } from "../../core/loading";
import type { BoardEntry } from "../../core/types";
import { path } from "../../core/url";
import { When } from "../../ui/badges";
import { ActionButton, DialogButton, Field, FormDialog, textIn } from "../../ui/forms";
import { Card } from "../../ui/layout";
import { Loaded } from "../../ui/states";

interface Savepoint {
  name: string;
  created: string;
}

function SetDialog({ route, close }: { route: string; close: () => void }): JSX.Element {
  const set = (form: FormData) => api.post(route, { name: textIn(form, "name").trim() }).then(() => {});
  return (
    <FormDialog title="Set a savepoint" submit="Set" action={set} close={close}>
      <Field label="Name">
        <input name="name" required />
      </Field>
    </FormDialog>
  );
}

function Row({ route, point: { name, created } }: { route: string; point: Savepoint }): JSX.Element {
  const own = route + path`/${name}`;
  const rollBack = async () => {
    const { objects } = await api.post<{ objects: string[] }>(`${own}/rollback`);
    return `Rolled back ${counted(objects.length, "object")}.`;
  };
  const dialog = (close: () => void) => (
    <FormDialog
      title={`Roll back to ${name}`}
      submit="Roll back"
      look="danger"
      action={rollBack}
      close={close}
    >
      <p>
        This discards what was written since then, and the later savepoints. The locks stay, and the discarded
        work is under Recovery for a while.
      </p>
    </FormDialog>
  );
  return (
    <li>
      <div class="grow">
        <p class="strong">{name}</p>
        <small>
          <When time={created} />
        </small>
      </div>
      <DialogButton look="quiet" icon={Undo2} dialog={dialog}>
        Roll back
      </DialogButton>
      <ActionButton look="quiet" action={() => api.delete(own)}>
        <X size={15} role="img" aria-label={`Drop ${name}`} />
      </ActionButton>
    </li>
  );
}

export function Savepoints({ entry }: { entry: BoardEntry }): JSX.Element {
  const route = `${transactionRoute(useProject(), entry.id)}/savepoints`;
  const actions = (
    <DialogButton look="quiet" icon={Plus} dialog={(close) => <SetDialog {...{ route, close }} />}>
      Savepoint
    </DialogButton>
  );
  return (
    <Card title="Savepoints" actions={actions}>
      <Loaded of={useAll<Savepoint>(route)}>
        {(points) =>
          points.length === 0 ? (
            <p class="padded muted">Set one before a risky change, to be able to come back.</p>
          ) : (
            <ul class="list">
              {points.map((point) => (
                <Row key={point.name} route={route} point={point} />
              ))}
            </ul>
          )
        }
      </Loaded>
    </Card>
  );
}
