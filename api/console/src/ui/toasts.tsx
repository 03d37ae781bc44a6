import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { X } from "lucide-preact";

interface Toast {
  text: string;
  tone: "good" | "bad";
}

const shownMs = 5000;
let show: (toast: Toast) => void = () => {};

/** Good news goes by itself, and bad news stays until it is closed. */
export function toast(text: string, tone: Toast["tone"] = "good"): void {
  show({ text, tone });
}

export function Toasts(): JSX.Element {
  const [toasts, setToasts] = useState<Toast[]>([]);
  const close = (gone: Toast) => setToasts((all) => all.filter((each) => each !== gone));
  useEffect(() => {
    show = (added) => {
      setToasts((all) => [...all.slice(-2), added]);
      if (added.tone === "good") setTimeout(() => close(added), shownMs);
    };
  }, []);
  return (
    <div class="toasts" aria-live="polite">
      {toasts.map((each) => (
        <div key={each} class={`toast ${each.tone}`}>
          <span class="grow">{each.text}</span>
          <button class="quiet" aria-label="Dismiss" onClick={() => close(each)}>
            <X size={14} />
          </button>
        </div>
      ))}
    </div>
  );
}
