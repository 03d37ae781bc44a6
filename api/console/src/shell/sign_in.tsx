import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { api } from "../core/api";
import type { User } from "../core/types";
import { Field, useSubmission } from "../ui/forms";

export function SignIn({ onSignedIn }: { onSignedIn: (user: User) => void }): JSX.Element {
  const [byToken, setByToken] = useState(false);
  const { busy, error, onSubmit } = useSubmission(async (form) =>
    onSignedIn(await api.post<User>("/session", Object.fromEntries(form))),
  );
  return (
    <main class="sign-in">
      <form class="card stack" onSubmit={onSubmit}>
        <img src="/assets/logo.svg" alt="" width="44" height="44" />
        <div>
          <h1>Sign in to Tranca</h1>
          <p class="muted">Cooperative versioning for CAD and GIS teams</p>
        </div>
        {byToken ? (
          <Field
            key="token"
            label="Token"
            hint="A new server writes the administrator's to admin.token in its data folder."
          >
            <input name="token" type="password" autocomplete="off" required />
          </Field>
        ) : (
          <>
            <Field label="Name">
              <input name="name" autocomplete="username" autocapitalize="none" required autofocus />
            </Field>
            <Field label="Password">
              <input name="password" type="password" autocomplete="current-password" required />
            </Field>
          </>
        )}
        {error && (
          <p class="notice bad" role="alert">
            {error}
          </p>
        )}
        <button class="primary" aria-busy={busy}>
          Sign in
        </button>
        <button type="button" class="quiet" onClick={() => setByToken(!byToken)}>
          {byToken ? "Use a name and password" : "Use a token"}
        </button>
      </form>
    </main>
  );
}

/** Covers the page of an ended session. Escape gives that page up, and `onDone` then gets null. */
export function SignInAgain({ onDone }: { onDone: (user: User | null) => void }): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const cover = dialog.current;
    cover?.showModal();
    return () => cover?.close();
  }, []);
  return (
    <dialog ref={dialog} class="cover" aria-label="Sign in again" onCancel={() => onDone(null)}>
      <p class="notice warn offline">Your session has ended. Sign in again to go on with what you typed.</p>
      <SignIn onSignedIn={onDone} />
    </dialog>
  );
}
