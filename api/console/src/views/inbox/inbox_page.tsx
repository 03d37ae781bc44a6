import type { ComponentChildren, JSX } from "preact";
import { api } from "../../core/api";
import { transactionRoute, useProject } from "../../core/context";
import { regionText } from "../../core/format";
import { useAll } from "../../core/loading";
import type { BoardEntry, Loan, LogEvent, Permit } from "../../core/types";
import { pages } from "../../core/url";
import { Avatar, Badge, When } from "../../ui/badges";
import { ActionButton } from "../../ui/forms";
import { Card, Page } from "../../ui/layout";
import { Empty, Loaded } from "../../ui/states";
import { ProposalRow, useWaitingProposals } from "../review/proposal_list";

/** One call that lifts a refusal: on some locks, or on a transaction's settings. */
type Remedy = { transaction: string } & (
  { items: object[] } | { field: "permits" | "permits_inside"; value: Permit[] }
);

interface Asked {
  kind: "asked";
  event: LogEvent & { operation: Permit };
  requester: string;
  permit: Remedy[];
}
interface OpenLoan {
  kind: "loan";
  loan: Loan;
  role: "lender" | "borrower";
}
interface Granted {
  kind: "granted";
  event: LogEvent & { transaction: string };
}
type Notice = Asked | OpenLoan | Granted;

const deeds = { copy: "copy", lend: "borrow", grant: "take over" };
const labels = { copy: "Permit a copy", lend: "Permit a loan", grant: "Permit a grant" };
const effects = {
  copy: "The holder keeps everything, and the copy is never checked in.",
  lend: "The holder keeps the lock, and cannot check in until it is returned.",
  grant: "The lock and the unpublished versions would become theirs.",
};
const soonMs = 6 * 3600 * 1000;

function Paths({ paths = [], total = paths.length }: { paths?: string[]; total?: number }): JSX.Element {
  return (
    <span class="strong">
      {paths.slice(0, 3).join(", ")}
      {total > 3 && ` and ${total - 3} more`}
    </span>
  );
}

function AskedRow({ event, requester, permit }: Asked): JSX.Element {
  const project = useProject();
  const grant = async () => {
    for (const remedy of permit) {
      const route = transactionRoute(project, remedy.transaction);
      await ("items" in remedy
        ? api.post(`${route}/permit`, { items: remedy.items, permits: [event.operation] })
        : api.patch(route, { [remedy.field]: remedy.value }));
    }
    return `Permitted. ${requester} can now ask again.`;
  };
  const part = regionText(event.items?.[0] ?? {});
  return (
    <li>
      <Avatar name={requester} />
      <div class="grow">
        <p>
          {requester} asked to {deeds[event.operation]} {part && `${part} in `}
          <Paths paths={event.paths} total={event.objects?.length} />
        </p>
        <small>
          <When time={event.time} /> · {effects[event.operation]}
          {permit.some((remedy) => "field" in remedy) &&
            " This changes the setting of the whole transaction."}
        </small>
      </div>
      <ActionButton look="primary" action={grant}>
        {labels[event.operation]}
      </ActionButton>
    </li>
  );
}

function LoanRow({ loan, role, board }: OpenLoan & { board: BoardEntry[] }): JSX.Element {
  const project = useProject();
  const lent = role === "lender";
  const other = lent ? loan.borrower : loan.holder;
  const name = board.find((entry) => entry.id === other)?.owner ?? other;
  const giveBack = async () => {
    await api.post(`${transactionRoute(project, loan.borrower)}/loans/${loan.id}/return`, { changes: true });
    return `Returned to ${name}, with the changes that you saved.`;
  };
  return (
    <li>
      <Avatar name={name} />
      <div class="grow">
        <p>
          You {lent ? "lent" : "borrowed"} {loan.regions && "a part of "}
          <Paths paths={loan.paths} /> {lent ? "to" : "from"} {name}
        </p>
        <small>
          {lent
            ? "When it expires, you can check in again."
            : "When it expires, what you changed becomes only a copy."}
        </small>
      </div>
      <Badge tone={Date.parse(loan.expires) - Date.now() < soonMs ? "bad" : "plain"}>
        expires <When time={loan.expires} />
      </Badge>
      {!lent && <ActionButton action={giveBack}>Return with saved changes</ActionButton>}
    </li>
  );
}

function GrantedRow({ event }: Granted): JSX.Element {
  return (
    <li>
      <div class="grow">
        <p>
          Your wait is over: you hold <Paths paths={event.paths} total={event.objects?.length} />
        </p>
        <small>
          <When time={event.time} />
        </small>
      </div>
      <a class="button" href={pages.transaction(useProject().name, event.transaction)}>
        Open the transaction
      </a>
    </li>
  );
}

function Section({ title, children }: { title: string; children: ComponentChildren[] }): JSX.Element | null {
  return children.length === 0 ? null : (
    <Card title={title}>
      <ul class="list">{children}</ul>
    </Card>
  );
}

export function InboxPage(): JSX.Element {
  const { route } = useProject();
  const board = useAll<BoardEntry>(`${route}/board`).data ?? [];
  const proposals = useWaitingProposals();
  return (
    <Page title="Inbox" subtitle="What colleagues need of you, and what is ready for you">
      <Loaded of={useAll<Notice>(`${route}/inbox`)}>
        {(notices) => (
          <>
            {notices.length + proposals.length === 0 && (
              <Card>
                <Empty title="Nothing needs you">
                  Reviews, requests for your work, your loans and your granted waits appear here.
                </Empty>
              </Card>
            )}
            <Section title="Reviews">
              {proposals.map((proposal) => (
                <ProposalRow key={proposal.id} proposal={proposal} />
              ))}
            </Section>
            <Section title="Requests for your work">
              {notices
                .filter((notice) => notice.kind === "asked")
                .map((notice) => (
                  <AskedRow key={notice.event.seq} {...notice} />
                ))}
            </Section>
            <Section title="Loans">
              {notices
                .filter((notice) => notice.kind === "loan")
                .sort((a, b) => a.loan.expires.localeCompare(b.loan.expires))
                .map((notice) => (
                  <LoanRow key={notice.loan.id + notice.role} {...notice} board={board} />
                ))}
            </Section>
            <Section title="Granted waits">
              {notices
                .filter((notice) => notice.kind === "granted")
                .map((notice) => (
                  <GrantedRow key={notice.event.seq} {...notice} />
                ))}
            </Section>
          </>
        )}
      </Loaded>
    </Page>
  );
}
