import type { JSX } from "preact";
import { ArrowUpToLine, Check, RefreshCw } from "lucide-preact";
import { api } from "../../core/api";
import { transactionRoute, useProject, useUser } from "../../core/context";
import { ActionButton, Choices, DialogButton, Field, FormDialog, textIn } from "../../ui/forms";
import { ProposeDialog } from "./propose";
import { headingOf, proposalRoute, type Proposal } from "./records";

const ways = [
  { value: "commit", label: "Finish", hint: "Commits the transaction, and frees all its locks." },
  { value: "checkin", label: "Go on working", hint: "Keeps the transaction and its locks." },
];

function CheckInDialog({ proposal, close }: { proposal: Proposal; close: () => void }): JSX.Element {
  const { transaction, into, everything, changes } = proposal;
  const route = transactionRoute(useProject(), transaction);
  const checkIn = async (form: FormData) => {
    const objects = everything ? undefined : changes.map(({ object }) => ({ object, scope: "self" }));
    const order = { message: textIn(form, "message"), objects };
    const { commit } = await api.post<{ commit: number | null }>(
      `${route}/${textIn(form, "way") || "checkin"}`,
      order,
    );
    return `Checked in to ${into}${commit ? ` as commit ${commit}` : ""}.`;
  };
  return (
    <FormDialog title={`Check in to ${into}`} submit="Check in" action={checkIn} close={close}>
      <Field label="Message">
        <input name="message" defaultValue={headingOf(proposal)} required />
      </Field>
      {everything ? (
        <Choices label="Afterwards" name="way" type="radio" options={ways} chosen={["commit"]} />
      ) : (
        <p class="muted">The transaction goes on, with its other changes and all its locks.</p>
      )}
    </FormDialog>
  );
}

function ProposerActions({ proposal }: { proposal: Proposal }): JSX.Element {
  const route = proposalRoute(useProject(), proposal.id);
  const withdraw = (close: () => void) => (
    <FormDialog
      title="Withdraw the proposal"
      submit="Withdraw"
      look="danger"
      action={() => api.delete(route)}
      close={close}
    >
      <p>Its approvals are lost. The changes stay in your transaction.</p>
    </FormDialog>
  );
  return (
    <>
      <DialogButton look="danger" dialog={withdraw}>
        Withdraw
      </DialogButton>
      <DialogButton
        look={proposal.outdated ? "primary" : undefined}
        icon={RefreshCw}
        dialog={(close) => (
          <ProposeDialog transaction={proposal.transaction} again={proposal} close={close} />
        )}
      >
        Propose again
      </DialogButton>
      {proposal.approved && (
        <DialogButton
          look="primary"
          icon={ArrowUpToLine}
          dialog={(close) => <CheckInDialog {...{ proposal, close }} />}
        >
          Check in
        </DialogButton>
      )}
    </>
  );
}

/** `round` is the one that the user has been reading. */
export function ProposalActions({
  proposal,
  round,
}: {
  proposal: Proposal;
  round: number;
}): JSX.Element | null {
  const { name } = useUser();
  const approval = `${proposalRoute(useProject(), proposal.id)}/approval`;
  if (proposal.state !== "open") return null;
  if (proposal.proposer === name) return <ProposerActions proposal={proposal} />;
  if (proposal.approvals.some(({ user }) => user === name))
    return (
      <ActionButton key="retract" action={() => api.delete(approval)}>
        Take back my approval
      </ActionButton>
    );
  return proposal.may_approve && !proposal.outdated && round === proposal.round ? (
    <ActionButton
      key="approve"
      look="primary"
      icon={Check}
      action={() => api.post(approval, { round }).then(() => "Approved.")}
    >
      Approve
    </ActionButton>
  ) : null;
}
