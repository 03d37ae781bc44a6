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
      stream.onopen = () => setConnected(true);
      stream.onerror = () => setConnected(false);
      stream.addEventListener("refused", soon);
      stream.onmessage = (message) => {
        after = Number(message.lastEventId);
        soon();
      };
    };
    const beat = setInterval(() => {
      if (document.hidden) return;
      if (stream?.readyState === EventSource.CLOSED) connect();
      soon();
    }, beatMs);
    connect();
    document.addEventListener("visibilitychange", connect);
    apiEvents.addEventListener("changed", now);
    return () => {
      stream?.close();
      clearInterval(beat);
      clearTimeout(timer);
      document.removeEventListener("visibilitychange", connect);
      apiEvents.removeEventListener("changed", now);
    };
  }, [route, seq]);

  return { pulse, connected };
}
