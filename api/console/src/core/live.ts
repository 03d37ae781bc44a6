import { useEffect, useState } from "preact/hooks";
import { apiEvents } from "./api";
import { withQuery } from "./url";

const settleMs = 250;
/** Saves are not in the log, so without a slow beat the counts of changes would stand still. */
const beatMs = 15_000;

export interface Live {
  pulse: number;
  connected: boolean;
}

/** Follows the user's own writes and, given a project's event route, its log after `seq`. */
export function useLive(route?: string, seq = 0): Live {
  const [pulse, setPulse] = useState(0);
  const [connected, setConnected] = useState(true);

  useEffect(() => {
    let after = seq;
    let lost = false;
    let stream: EventSource | undefined;
    let timer: number | undefined;
    const now = () => setPulse((count) => count + 1);
    const soon = () => {
      timer ??= setTimeout(() => {
        timer = undefined;
        now();
      }, settleMs);
    };
    // A browser has few connections to one server, so a hidden tab gives its own back.
    const connect = () => {
      stream?.close();
      if (!route || document.hidden) return;
      stream = new EventSource(withQuery(`/v1${route}`, { after }));
      stream.onopen = () => {
        setConnected(true);
        // Loads that failed meanwhile get no event to try them again.
        if (lost) soon();
        lost = false;
      };
      stream.onerror = () => {
        setConnected(false);
        lost = true;
      };
      stream.addEventListener("refused", soon);
      stream.onmessage = (message) => {
        after = Number(message.lastEventId);
        soon();
      };
    };
    const refresh = () => {
      if (stream?.readyState === EventSource.CLOSED) connect();
      now();
    };
    const beat = setInterval(() => document.hidden || refresh(), beatMs);
    connect();
    document.addEventListener("visibilitychange", connect);
    apiEvents.addEventListener("changed", refresh);
    return () => {
      stream?.close();
      clearInterval(beat);
      clearTimeout(timer);
      document.removeEventListener("visibilitychange", connect);
      apiEvents.removeEventListener("changed", refresh);
    };
  }, [route, seq]);

  return { pulse, connected };
}
