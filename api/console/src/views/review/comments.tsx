import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { api } from "../../core/api";
import { useProject } from "../../core/context";
import { fileName } from "../../core/format";
import { usePages } from "../../core/loading";
import { pages } from "../../core/url";
import { Person, When } from "../../ui/badges";
import { textIn, useSubmission } from "../../ui/forms";
import { Card } from "../../ui/layout";
import { Paged } from "../../ui/states";
import { proposalRoute, type Proposal, type ProposedChange } from "./records";

interface Comment {
  id: string;
  author: string;
  time: string;
  round: number;
  object: string | null;
  text: string;
}

function Row({
  proposal,
  comment: { author, time, round, object, text },
}: {
  proposal: Proposal;
  comment: Comment;
}): JSX.Element {
  const { name } = useProject();
  const path = proposal.changes.find((change) => change.object === object)?.path;
  return (
    <li>
      <div class="grow">
        <div class="row">
          <Person name={author} />
          <small>
            <When time={time} />
            {round !== proposal.round && `, in round ${round}`}
          </small>
          {object && (
            <a class="badge plain" href={pages.proposal(name, proposal.id, { object })}>
              {fileName(path ?? object)}
            </a>
          )}
        </div>
        <p class="prose">{text}</p>
      </div>
    </li>
  );
}

function CommentForm({ route, shown }: { route: string; shown?: ProposedChange }): JSX.Element {
  const form = useRef<HTMLFormElement>(null);
  const { busy, error, onSubmit } = useSubmission(
    (data) =>
      api.post(route, { text: textIn(data, "text"), object: data.get("object") ?? undefined }).then(() => {}),
    () => form.current?.reset(),
  );
  return (
    <form ref={form} class="comment-form" onSubmit={onSubmit}>
      <textarea name="text" rows={3} aria-label="Your comment" placeholder="Your comment" required />
      {error && (
        <p class="notice bad" role="alert">
          {error}
        </p>
      )}
      <div class="row">
        <div class="choices grow">
          {shown && (
            <label>
              <input type="checkbox" name="object" value={shown.object} />
              On {fileName(shown.path)}
            </label>
          )}
        </div>
        <button aria-busy={busy}>Comment</button>
      </div>
    </form>
  );
}

export function Comments({ proposal, shown }: { proposal: Proposal; shown?: ProposedChange }): JSX.Element {
  const route = `${proposalRoute(useProject(), proposal.id)}/comments`;
  return (
    <Card title="Comments">
      <Paged of={usePages<Comment>(route)} empty={<p class="padded muted">There are none.</p>}>
        {(comments) => (
          <ol class="list">
            {comments.map((comment) => (
              <Row key={comment.id} proposal={proposal} comment={comment} />
            ))}
          </ol>
        )}
      </Paged>
      {proposal.state === "open" && <CommentForm route={route} shown={shown} />}
    </Card>
  );
}
