import type { JSX } from "preact";
import { useProject, useUser } from "../../core/context";
import { counted } from "../../core/format";
import { usePages } from "../../core/loading";
import { pages, withQuery } from "../../core/url";
import { Avatar, Badge, When } from "../../ui/badges";
import { Card } from "../../ui/layout";
import { headingOf, type Proposal } from "./records";

const mostOpen = 200;

export function StateBadge({ proposal: { state, outdated, approved } }: { proposal: Proposal }): JSX.Element {
  if (state !== "open") return <Badge tone={state === "accepted" ? "good" : "plain"}>{state}</Badge>;
  if (outdated) return <Badge tone="bad">outdated</Badge>;
  return approved ? <Badge tone="good">approved</Badge> : <Badge tone="warn">awaits approval</Badge>;
}

export function ProposalRow({ proposal }: { proposal: Proposal }): JSX.Element {
  const { id, proposer, proposed, into, changes, approvals } = proposal;
  return (
    <li>
      <Avatar name={proposer} />
      <div class="grow">
        <a class="strong" href={pages.proposal(useProject().name, id)}>
          {headingOf(proposal)}
        </a>
        <div>
          <small>
            {proposer} proposed {counted(changes.length, "change")} for {into}, <When time={proposed} />
            {approvals.length > 0 && ` · approved by ${approvals.map(({ user }) => user).join(", ")}`}
          </small>
        </div>
      </div>
      <StateBadge proposal={proposal} />
    </li>
  );
}

/** Whether the next step is the user's: to meet a need, to check in, or to propose again. */
function waitsFor(name: string, proposal: Proposal): boolean {
  const { proposer, approved, outdated, approvals, needs } = proposal;
  if (proposer === name) return approved || outdated;
  if (!proposal.may_approve || outdated || approvals.some(({ user }) => user === name)) return false;
  return needs.some(
    ({ users, given, approvals: wanted }) => given < wanted && (users.length === 0 || users.includes(name)),
  );
}

export function useWaitingProposals(): Proposal[] {
  const { name } = useUser();
  const open = usePages<Proposal>(`${useProject().route}/proposals?state=open`, mostOpen).data;
  return open?.items.filter((proposal) => waitsFor(name, proposal)) ?? [];
}

/** A transaction's open proposal, if it has one that the user may read. */
export function ProposalsOf({ transaction }: { transaction: string }): JSX.Element | null {
  const route = withQuery(`${useProject().route}/proposals`, { state: "open", transaction });
  const proposal = usePages<Proposal>(route, 1).data?.items[0];
  return proposal ? (
    <Card title="Under review">
      <ul class="list">
        <ProposalRow proposal={proposal} />
      </ul>
    </Card>
  ) : null;
}
