import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { EyeOff } from "lucide-preact";
import { ApiError } from "../../core/api";
import { useProject, useUser } from "../../core/context";
import { counted } from "../../core/format";
import { useGet } from "../../core/loading";
import { useAddress } from "../../core/router";
import { pages } from "../../core/url";
import { Badge, Person, When } from "../../ui/badges";
import { Card, Page } from "../../ui/layout";
import { Empty, Loaded } from "../../ui/states";
import { ChangeBadge } from "../board/holdings";
import { Bounded } from "../object/bounded";
import { ChangeView } from "./change_view";
import { Comments } from "./comments";
import { ProposalActions } from "./proposal_actions";
import { StateBadge } from "./proposal_list";
import { headingOf, proposalRoute, type Need, type Proposal, type ProposedChange } from "./records";
import "./review.css";

function NeedRow({ path, users, approvals, given }: Need): JSX.Element {
  return (
    <li>
      <div class="grow">
        <p>{path === null ? "Members" : path || "The whole project"}</p>
        <small>{users.length > 0 ? users.join(" or ") : "anyone but an author"}</small>
      </div>
      <Badge tone={given >= approvals ? "good" : "warn"}>{`${given} of ${approvals}`}</Badge>
    </li>
  );
}

function Approvals({ proposal: { needs, approvals } }: { proposal: Proposal }): JSX.Element {
  return (
    <Card title="Approvals">
      {needs.length + approvals.length === 0 && <p class="padded muted">There are none.</p>}
      <ul class="list">
        {needs.map((need, index) => (
          <NeedRow key={index} {...need} />
        ))}
        {approvals.map(({ user, time }) => (
          <li key={user}>
            <span class="grow">
              <Person name={user} />
            </span>
            <small>
              approved <When time={time} />
            </small>
          </li>
        ))}
      </ul>
    </Card>
  );
}

function Changes({ proposal, shown }: { proposal: Proposal; shown?: ProposedChange }): JSX.Element {
  const { name } = useProject();
  const pathOf = (id: string) => proposal.changes.find(({ object }) => object === id)?.path ?? id;
  return (
    <Card title="Changes" actions={<span class="muted">{counted(proposal.changes.length, "object")}</span>}>
      <div class="proposed-changes">
        <Bounded items={proposal.changes} step={100}>
          {(some) => (
            <ul class="list">
              {some.map((change) => (
                <li key={change.object} aria-current={change === shown || undefined}>
                  <div class="grow">
                    <a href={pages.proposal(name, proposal.id, { object: change.object })}>{change.path}</a>
                    {change.old_path && <small> was {change.old_path}</small>}
                    {change.removed.length > 0 && <small> removes version {change.removed.join(", ")}</small>}
                  </div>
                  <ChangeBadge change={{ change: change.kind }} />
                </li>
              ))}
              {proposal.links.map(({ a, b, removed }, index) => (
                <li key={index}>
                  <span class="grow">{`${pathOf(a.object)}, version ${a.version}, and ${pathOf(b.object)}, version ${b.version}`}</span>
                  <Badge tone={removed ? "bad" : "good"}>{removed ? "unlinked" : "linked"}</Badge>
                </li>
              ))}
            </ul>
          )}
        </Bounded>
      </div>
    </Card>
  );
}

function Details({ proposal }: { proposal: Proposal }): JSX.Element {
  const project = useProject().name;
  const { id, proposer, transaction, into, round, commit, message, changes } = proposal;
  const own = useUser().name === proposer;
  const wanted = useAddress().query.get("object");
  const shown = changes.find(({ object }) => object === wanted) ?? changes[0];
  // The page is live, and nobody may approve a round that arrived while they read the one before.
  const [read, setRead] = useState(round);
  const subtitle = (
    <>
      <StateBadge proposal={proposal} />
      <Person name={proposer} />
      <p>
        proposed {id}
        {round > 1 && `, round ${round},`} from{" "}
        <a href={pages.transaction(project, transaction)}>{proposal.title || transaction}</a> for {into},{" "}
        <When time={proposal.proposed} />
      </p>
      {commit !== null && (
        <a class="badge plain" href={pages.browse(project, { workspace: "public", at: commit })}>
          commit {commit}
        </a>
      )}
    </>
  );
  return (
    <Page
      title={headingOf(proposal)}
      trail={<a href={pages.section(project, "reviews")}>Reviews</a>}
      subtitle={subtitle}
      actions={<ProposalActions proposal={proposal} round={read} />}
    >
      {message.includes("\n") && <p class="prose">{message.slice(message.indexOf("\n")).trim()}</p>}
      {proposal.outdated && (
        <p class="notice warn">
          The changes were written to after they were proposed, which voids the approvals.{" "}
          {own ? "Propose" : `${proposer} must propose`} them again.
        </p>
      )}
      {read !== round && !own && (
        <div class="notice warn row" role="status">
          <p class="grow">
            {proposer} has proposed other changes since you opened this page. It shows them now.
          </p>
          <button onClick={() => setRead(round)}>Review round {round}</button>
        </div>
      )}
      <div class="columns">
        <div class="stack">
          <Changes proposal={proposal} shown={shown} />
          {shown && <ChangeView key={`${shown.object} ${round}`} proposal={proposal} change={shown} />}
        </div>
        <div class="stack">
          <Approvals proposal={proposal} />
          <Comments proposal={proposal} shown={shown} />
        </div>
      </div>
    </Page>
  );
}

function Private({ id }: { id: string }): JSX.Element {
  const trail = <a href={pages.section(useProject().name, "reviews")}>Reviews</a>;
  return (
    <Page title={`Proposal ${id}`} trail={trail}>
      <Card>
        <Empty icon={EyeOff} title="This proposal was withdrawn, or you are not among its reviewers">
          Ask its proposer if you need to see the changes.
        </Empty>
      </Card>
    </Page>
  );
}

export function ProposalPage({ id }: { id: string }): JSX.Element {
  const loading = useGet<Proposal>(proposalRoute(useProject(), id));
  // A reviewer gets this too, when the proposal that they are reading is withdrawn.
  if (loading.error instanceof ApiError && loading.error.code === "forbidden") return <Private id={id} />;
  return <Loaded of={loading}>{(proposal) => <Details proposal={proposal} />}</Loaded>;
}
