import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { api, ApiError, apiEvents } from "../core/api";
import { UserContext } from "../core/context";
import { followLink } from "../core/router";
import type { User } from "../core/types";
import { Failed, Spinner } from "../ui/states";
import { Toasts } from "../ui/toasts";
import { Routes } from "./routes";
import { SignIn } from "./sign_in";
import "./shell.css";

/** Shows the sign-in in place of any address, so that the user lands where a link pointed. */
export function App(): JSX.Element {
  const [user, setUser] = useState<User | null>();
  const [error, setError] = useState<Error>();
  useEffect(() => {
    apiEvents.addEventListener("signedout", () => setUser(null));
    document.addEventListener("click", followLink);
    api.get<User>("/me").then(setUser, (failure: ApiError) => failure.status !== 401 && setError(failure));
  }, []);

  if (error) return <Failed error={error} retry={() => location.reload()} />;
  if (user === undefined) return <Spinner />;
  if (user === null) return <SignIn onSignedIn={setUser} />;
  return (
    <UserContext.Provider value={user}>
      <Routes />
      <Toasts />
    </UserContext.Provider>
  );
}
