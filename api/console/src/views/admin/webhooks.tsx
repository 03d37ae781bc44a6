import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { Plus, Webhook as WebhookIcon } from "lucide-preact";
import { api } from "../../core/api";
import { usePages } from "../../core/loading";
import { path } from "../../core/url";
import { Badge, Person, When } from "../../ui/badges";
import { DialogButton, Field, FormDialog, textIn } from "../../ui/forms";
import { Card, Table } from "../../ui/layout";
import { Empty, Paged } from "../../ui/states";

interface Webhook {
  id: string;
  url: string;
  creator: string;
  state: "active" | "failing" | "suspended";
  reason?: string;
  last_delivery: { time: string; seq: number; error: string | null } | null;
}

interface Issued {
  id: string;
  secret: string;
}

interface DialogProps {
  /** That of the project's webhooks. */
  route: string;
  close: () => void;
}

/** A delivery is no event, so nothing tells the page of one. */
const refreshMilliseconds = 3000;

function AddDialog({
  route,
  close,
  onIssued,
}: DialogProps & { onIssued: (issued: Issued) => void }): JSX.Element {
  const add = async (form: FormData) => {
    onIssued(await api.post<Issued>(route, { url: textIn(form, "url").trim() }));
  };
  return (
    <FormDialog title="Add a webhook" submit="Add" action={add} close={close}>
      <Field
        label="Address"
        hint="A server administrator must have allowed it. It gets all events that you may read."
      >
        <input name="url" type="url" required />
      </Field>
    </FormDialog>
  );
}

function DeleteDialog({ route, close, hook }: DialogProps & { hook: Webhook }): JSX.Element {
  return (
    <FormDialog
      title={`Delete webhook ${hook.id}`}
      submit="Delete"
      look="danger"
      close={close}
      action={() => api.delete(route + path`/${hook.id}`)}
    >
      <p>Nothing more is sent to {hook.url}, not even events that it has missed.</p>
    </FormDialog>
  );
}

function WebhookRow({ route, hook }: { route: string; hook: Webhook }): JSX.Element {
  const last = hook.last_delivery;
  return (
    <tr>
      <td class="mono">{hook.id}</td>
      <td class="mono webhook-address">{hook.url}</td>
      <td>
        <Person name={hook.creator} />
      </td>
      <td>
        <Badge tone={hook.state === "active" ? "good" : "bad"}>{hook.state}</Badge>{" "}
        <small>{hook.reason}</small>
      </td>
      <td class="muted">
        {last ? (
          <>
            Event {last.seq}, <When time={last.time} />: {last.error ?? "accepted"}
          </>
        ) : (
          "none yet"
        )}
      </td>
      <td class="end">
        <DialogButton look="quiet" dialog={(close) => <DeleteDialog {...{ route, close, hook }} />}>
          Delete
        </DialogButton>
      </td>
    </tr>
  );
}

export function WebhooksCard({ project }: { project: string }): JSX.Element {
  const route = path`/projects/${project}/webhooks`;
  const hooks = usePages<Webhook>(route);
  const [issued, setIssued] = useState<Issued>();
  useEffect(() => {
    const timer = setInterval(hooks.reload, refreshMilliseconds);
    return () => clearInterval(timer);
  }, [route]);
  const add = (
    <DialogButton
      icon={Plus}
      dialog={(close) => <AddDialog route={route} close={close} onIssued={setIssued} />}
    >
      Add a webhook
    </DialogButton>
  );
  return (
    <Card title="Webhooks" actions={add}>
      {issued && (
        <div class="padded">
          <Field label={`The secret of ${issued.id}`} hint="Copy it now: it is not shown again.">
            <input
              class="mono"
              readOnly
              value={issued.secret}
              onFocus={(event) => event.currentTarget.select()}
            />
          </Field>
        </div>
      )}
      <Paged
        of={hooks}
        empty={
          <Empty icon={WebhookIcon} title="No webhooks">
            A webhook tells another program of each event in this project.
          </Empty>
        }
      >
        {(items) => (
          <Table head={["Id", "Address", "Creator", "State", "Last delivery", ""]}>
            {items.map((hook) => (
              <WebhookRow key={hook.id} route={route} hook={hook} />
            ))}
          </Table>
        )}
      </Paged>
    </Card>
  );
}
