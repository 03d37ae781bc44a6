import type { JSX } from "preact";
import { useState } from "preact/hooks";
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
