import type { Region, Transaction } from "./types";

const spans: [unit: string, seconds: number][] = [
  ["day", 86_400],
  ["hour", 3600],
  ["minute", 60],
];

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count.toLocaleString()} ${count === 1 ? noun : plural}`;
}

/** "3 hours ago", or "in 2 days". */
export function relativeTime(time: string): string {
  const seconds = (Date.now() - Date.parse(time)) / 1000;
  const span = spans.find(([, length]) => Math.abs(seconds) >= length);
  if (!span) return seconds < -5 ? "in under a minute" : "just now";
  const text = counted(Math.round(Math.abs(seconds) / span[1]), span[0]);
  return seconds < 0 ? `in ${text}` : `${text} ago`;
}

export function byteSize(bytes: number): string {
  const units = ["bytes", "kB", "MB", "GB", "TB"];
  const power = Math.min(Math.floor(Math.log10(Math.max(bytes, 1)) / 3), units.length - 1);
  return `${(bytes / 1000 ** power).toLocaleString(undefined, { maximumSignificantDigits: 3 })} ${units[power]}`;
}

export function titleOf(transaction: Pick<Transaction, "id" | "title">): string {
  return transaction.title || `Untitled ${transaction.id}`;
}

export function fileName(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** Empty for a whole object. */
export function regionText({ layer, bbox, feature }: Region): string {
  if (layer === undefined) return "";
  if (feature !== undefined) return `feature ${feature} of ${layer}`;
  return bbox ? `an area of ${layer}` : `layer ${layer}`;
}

/** The same hue for a user everywhere: avatars, locks and areas on the map. */
export function hueOf(name: string): number {
  let hash = 7;
  for (const letter of name) hash = (hash * 123 + letter.charCodeAt(0)) % 360;
  return hash;
}
