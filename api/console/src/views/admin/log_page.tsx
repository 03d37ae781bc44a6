import type { JSX } from "preact";
import { ScrollText } from "lucide-preact";
import { useProject } from "../../core/context";
import { regionText } from "../../core/format";
import { useAll, usePages } from "../../core/loading";
import { navigate, useAddress } from "../../core/router";
import type { LogEvent, Member } from "../../core/types";
import { pages, withQuery } from "../../core/url";
import { AddressInput } from "../../ui/address_controls";
import { Badge, Person, When, type Tone } from "../../ui/badges";
import { Card, Page, Table } from "../../ui/layout";
import { Empty, Paged } from "../../ui/states";
import { sentenceOf } from "./event_sentences";

const subjects: Record<string, { types: string[]; tone: Tone }> = {
  "Check-ins and commits": { types: ["checkin", "commit"], tone: "good" },
  Aborts: { types: ["abort", "release_withdrawn"], tone: "bad" },
  "Locks and waits": { types: ["checkout", "release", "queued", "dequeued"], tone: "warn" },
  "Copies, loans and grants": {
    types: ["asked", "permit", "copy", "loan", "return", "loan_expired", "grant"],
    tone: "info",
  },
  Reviews: { types: ["propose", "approve", "comment", "withdraw", "review_policy"], tone: "accent" },
  "Baselines and environments": { types: ["baseline", "environment"], tone: "info" },
  "Savepoints and reverts": { types: ["savepoint", "rollback", "revert"], tone: "warn" },
  "Splits and joins": { types: ["split", "join"], tone: "plain" },
  "Beginnings and settings": { types: ["begin", "amend"], tone: "plain" },
};

function pathsOf({ items, versions, paths, objects }: LogEvent): string {
  const named =
    versions?.map(
      ({ path, version, deleted }) => `${path} (${deleted ? "deleted" : `version ${version}`})`,
    ) ??
    items?.map((item) => [item.path, regionText(item)].filter(Boolean).join(": ")) ??
    paths ??
    [];
  const total = versions?.length ?? items?.length ?? objects?.length ?? 0;
  return named.slice(0, 3).join(", ") + (total > 3 ? ` and ${total - 3} more` : "");
}

function remarksOf(event: LogEvent): string {
  const remarks = [
    event.title,
    event.message,
    event.reason,
    event.kind && `${event.kind} transaction`,
    event.into && `into ${event.into}`,
    event.rule && `rule ${event.rule}`,
    event.operation,
    event.holder && `held by ${event.holder}`,
    event.state,
  ];
  return remarks.filter(Boolean).join(" · ");
}

function EventRow({ event }: { event: LogEvent }): JSX.Element {
  const { name } = useProject();
  const sentence = sentenceOf(name, event);
  const tone = Object.values(subjects).find(({ types }) => types.includes(event.type))?.tone;
  return (
    <tr>
      <td class="muted">{event.seq}</td>
      <td>
        <Badge tone={tone}>{event.type}</Badge>
      </td>
      <td>{event.actor ? <Person name={event.actor} /> : <span class="muted">the server</span>}</td>
      <td>
        {event.transaction && <a href={pages.transaction(name, event.transaction)}>{event.transaction}</a>}
      </td>
      <td>
        {sentence ? <p>{sentence}</p> : <div>{pathsOf(event)}</div>}
        <small>
          {sentence ? [pathsOf(event), event.message].filter(Boolean).join(" · ") : remarksOf(event)}
        </small>{" "}
        {!sentence && event.commit && (
          <a
            class="badge plain"
            href={pages.browse(name, { workspace: "public", at: event.commit })}
            title="Browse the project as it was then, take a baseline of it, or undo this commit"
          >
            commit {event.commit}
          </a>
        )}
      </td>
      <td class="muted">
        <When time={event.time} />
      </td>
    </tr>
  );
}

export function LogPage(): JSX.Element {
  const project = useProject();
  const { query } = useAddress();
  const filter = Object.fromEntries(
    ["type", "actor", "transaction", "object"].map((name) => [name, query.get(name) ?? ""]),
  );
  const members = useAll<Member>(`${project.route}/members`).data?.map((member) => member.user) ?? [];
  const page = pages.section(project.name, "log");
  const apply = (event: JSX.TargetedEvent<HTMLFormElement>) => {
    event.preventDefault();
    const given = [...new FormData(event.currentTarget)].map(([name, value]) => [name, String(value).trim()]);
    navigate(withQuery(page, Object.fromEntries(given)), "replace");
  };
  return (
    <Page title="Log" subtitle="All that has happened, newest first">
      <form class="row" aria-label="Filters" onChange={apply} onSubmit={apply}>
        <select name="type" aria-label="Events" value={filter.type}>
          <option value="">All events</option>
          {Object.entries(subjects).map(([name, { types }]) => (
            <option key={name} value={types.join(",")}>
              {name}
            </option>
          ))}
        </select>
        <select name="actor" aria-label="Person" value={filter.actor}>
          <option value="">Everyone</option>
          {[...new Set([...members, filter.actor])].filter(Boolean).map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
        <AddressInput
          name="transaction"
          label="Transaction"
          placeholder="Transaction, such as t7"
          shown={filter.transaction}
        />
        <AddressInput name="object" label="Object" placeholder="Object, such as o3" shown={filter.object} />
      </form>
      <Card>
        <Paged
          of={usePages<LogEvent>(withQuery(`${project.route}/events`, { order: "newest", ...filter }), 50)}
          empty={
            <Empty icon={ScrollText} title="No events">
              Nothing that you may see matches these filters.
            </Empty>
          }
        >
          {(events) => (
            <Table head={["No.", "Event", "By", "In", "What", "When"]}>
              {events.map((event) => (
                <EventRow key={event.seq} event={event} />
              ))}
            </Table>
          )}
        </Paged>
      </Card>
    </Page>
  );
}
