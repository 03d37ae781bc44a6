import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { api, ApiError, apiEvents } from "../core/api";
import { UserContext } from "../core/context";
import { followLink } from "../core/router";
import type { User } from "../core/types";
import { Failed, Spinner } from "../ui/states";
import { Toasts } from "../ui/toasts";
import { Routes } from "./routes";
import { SignIn, SignInAgain } from "./sign_in";
import "./shell.css";

/** Shows the sign-in in place of any address, so that the user lands where a link pointed. */
export function App(): JSX.Element {
  const [user, setUser] = useState<User | null>();
  const [error, setError] = useState<Error>();
  const [expired, setExpired] = useState(false);
  const enter = (next: User | null) => {
    setUser(next);
    setExpired(false);
  };
  useEffect(() => {
    // An open dialog holds what the user typed, so the page stays, covered, until they are back.
    apiEvents.addEventListener("expired", () =>
      document.querySelector("dialog[open]") ? setExpired(true) : enter(null),
    );
    apiEvents.addEventListener("signedout", () => enter(null));
    document.addEventListener("click", followLink);
    api.get<User>("/me").then(setUser, (failure: ApiError) => failure.status !== 401 && setError(failure));
  }, []);

  if (error) return <Failed error={error} retry={() => location.reload()} />;
  if (user === undefined) return <Spinner />;
  if (user === null) return <SignIn onSignedIn={enter} />;
  return (
    <UserContext.Provider value={user}>
      <Routes key={user.name} />
      <Toasts />
      {expired && <SignInAgain onDone={enter} />}
    </UserContext.Provider>
  );
}
