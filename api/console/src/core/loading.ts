import { useContext, useEffect, useRef, useState } from "preact/hooks";
import { api, isPassing, readAll, readList } from "./api";
import { PulseContext } from "./context";
import type { List } from "./types";

export interface Loading<T> {
  data?: T;
  error?: Error;
  reload: () => void;
}

/**
 * Runs `load` whenever `key` changes and, unless `fixed`, again after each change on the server, keeping the old
 * data on the screen meanwhile. A load that is under way finishes first, so a busy project cannot starve it.
 */
export function useLoad<T>(
  key: string,
  load: (signal: AbortSignal) => Promise<T>,
  when: "live" | "fixed" = "live",
): Loading<T> {
  const pulse = useContext(PulseContext);
  const [result, setResult] = useState<{ key: string; data?: T; error?: Error }>({ key });
  const latest = useRef({ load, reload: () => {} });
  latest.current.load = load;

  useEffect(() => {
    const controller = new AbortController();
    let running = false;
    let again = false;
    const run = async () => {
      again = running;
      if (running) return;
      running = true;
      const outcome = await latest.current.load(controller.signal).then(
        (data) => ({ data }),
        (error: Error) => ({ error }),
      );
      running = false;
      if (controller.signal.aborted) return;
      // The shell shows a lost connection or session. Neither may take away what the user is reading or typing.
      const passing = "error" in outcome && isPassing(outcome.error);
      setResult((old) => (passing && old.key === key && old.data !== undefined ? old : { key, ...outcome }));
      if (again) void run();
    };
    latest.current.reload = () => void run();
    return () => controller.abort();
  }, [key]);
  useEffect(() => latest.current.reload(), [key, when === "live" ? pulse : 0]);

  return { ...(result.key === key ? result : {}), reload: () => latest.current.reload() };
}

export function useGet<T>(route: string): Loading<T> {
  return useLoad(route, (signal) => api.get<T>(route, signal));
}

/** All of a list that is short by nature. */
export function useAll<T>(route: string): Loading<T[]> {
  return useLoad(route, (signal) => readAll<T>(route, signal));
}

export interface Paging<T> extends Loading<List<T>> {
  more: () => void;
}

/** The start of a list of any length. */
export function usePages<T>(route: string, pageSize = 100): Paging<T> {
  const wanted = useRef({ route, count: pageSize });
  if (wanted.current.route !== route) wanted.current = { route, count: pageSize };
  const loading = useLoad(route, (signal) => readList<T>(route, wanted.current.count, signal));
  const more = () => {
    wanted.current.count += pageSize;
    loading.reload();
  };
  return { ...loading, more };
}
