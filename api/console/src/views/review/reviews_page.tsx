import type { JSX } from "preact";
import { ClipboardCheck } from "lucide-preact";
import { hasRole, useProject } from "../../core/context";
import { usePages } from "../../core/loading";
import { useAddress } from "../../core/router";
import { pages, withQuery } from "../../core/url";
import { Card, Page, Tabs } from "../../ui/layout";
import { Empty, Paged } from "../../ui/states";
import { PolicyCard } from "./policy";
import { ProposalRow } from "./proposal_list";
import type { Proposal } from "./records";

const states = { open: "Open", accepted: "Accepted", withdrawn: "Withdrawn" };

export function ReviewsPage(): JSX.Element {
  const project = useProject();
  const state = useAddress().query.get("state") || "open";
  const tabs = Object.entries(states).map(([name, label]) => ({
    label,
    href: withQuery(pages.section(project.name, "reviews"), { state: name === "open" ? undefined : name }),
    current: name === state,
  }));
  const empty = (
    <Empty icon={ClipboardCheck} title={`No ${state} proposals`}>
      Where a policy asks for review, people propose their changes from their transaction. A group's policy is
      on its own page.
    </Empty>
  );
  return (
    <Page title="Reviews" subtitle="Changes that need approval before they are checked in">
      <Tabs tabs={tabs} />
      <div class="columns">
        <Card>
          <Paged
            of={usePages<Proposal>(withQuery(`${project.route}/proposals`, { state }), 30)}
            empty={empty}
          >
            {(proposals) => (
              <ul class="list">
                {proposals.map((proposal) => (
                  <ProposalRow key={proposal.id} proposal={proposal} />
                ))}
              </ul>
            )}
          </Paged>
        </Card>
        <PolicyCard workspace="public" editable={hasRole(project, "admin")} />
      </div>
    </Page>
  );
}
