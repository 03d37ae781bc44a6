import type { JSX } from "preact";
import type { LogEvent } from "../../core/types";
import { pages } from "../../core/url";

/** What happened, for the types of event whose fields do not say it by themselves. */
export function sentenceOf(project: string, event: LogEvent): JSX.Element | undefined {
  const { name = "", proposal: id = "", workspace = "public" } = event;
  const transaction = (other = "") => <a href={pages.transaction(project, other)}>{other}</a>;
  const proposal = <a href={pages.proposal(project, id)}>proposal {id}</a>;
  switch (event.type) {
    case "baseline":
      return event.deleted ? (
        <>Deleted baseline {name}</>
      ) : (
        <>
          Took <a href={pages.baseline(project, name)}>baseline {name}</a>
        </>
      );
    case "environment":
      return event.deleted ? (
        <>Deleted environment {name}</>
      ) : (
        <>
          Set <a href={pages.environment(project, name)}>environment {name}</a>
        </>
      );
    case "review_policy":
      return <>Set the review policy of {workspace === "public" ? "public" : transaction(workspace)}</>;
    case "propose":
      return <>Asked for a review of {proposal}</>;
    case "withdraw":
      return <>Withdrew {proposal}</>;
    case "approve":
      return (
        <>
          {event.retracted ? "Took back the approval of" : "Approved"} {proposal}
        </>
      );
    case "comment":
      return <>Commented on {proposal}</>;
    case "split":
      return <>Split work off into {transaction(event.into)}</>;
    case "join":
      return <>Took over all the work of {transaction(event.from)}</>;
    case "savepoint":
      return <>Set savepoint {name}</>;
    case "rollback":
      return <>{name ? `Rolled back to savepoint ${name}` : "Rolled back the unfinished step"}</>;
    case "revert":
      return <>{event.version ? `Restored version ${event.version}` : `Undid commit ${event.commit}`}</>;
  }
}
