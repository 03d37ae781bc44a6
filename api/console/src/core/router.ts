import { useEffect, useState } from "preact/hooks";

export interface Address {
  segments: string[];
  query: URLSearchParams;
}

function decoded(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}

export function navigate(address: string, how: "push" | "replace" = "push"): void {
  // Going to where one is would leave a step on which Back does nothing.
  const moves = new URL(address, location.href).href !== location.href;
  history[how === "push" && moves ? "pushState" : "replaceState"](null, "", address);
  dispatchEvent(new PopStateEvent("popstate"));
}

/** The page's address. The component renders again when it changes. */
export function useAddress(): Address {
  const [, setHref] = useState(location.href);
  useEffect(() => {
    const follow = () => setHref(location.href);
    addEventListener("popstate", follow);
    follow();
    return () => removeEventListener("popstate", follow);
  }, []);
  return {
    segments: location.pathname.split("/").filter(Boolean).map(decoded),
    query: new URLSearchParams(location.search),
  };
}

/** Lets plain links move within the console without loading it again. */
export function followLink(event: MouseEvent): void {
  const link = (event.target as Element).closest("a");
  const plain = event.button === 0 && !event.ctrlKey && !event.metaKey && !event.shiftKey && !event.altKey;
  if (!link || !plain || event.defaultPrevented || link.target || link.hasAttribute("download")) return;
  if (link.origin !== location.origin || link.hash || link.pathname.startsWith("/v1/")) return;
  event.preventDefault();
  navigate(link.href);
}
