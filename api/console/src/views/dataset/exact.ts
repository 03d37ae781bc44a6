import { send } from "../../core/api";
import type { List } from "../../core/types";
import { withQuery } from "../../core/url";

const longInteger = /:\s*-?\d{16,}\s*[,}]/;
const stringOrLongInteger = /"[^"\\]*(?:\\.[^"\\]*)*"|:\s*(-?\d{16,})(?=\s*[,}])/g;

/** Like JSON.parse, which rounds above 2^53, but a member that is an integer of 16 digits or more is a string. */
export function parseExact<T>(text: string): T {
  if (!longInteger.test(text)) return JSON.parse(text);
  return JSON.parse(text.replace(stringOrLongInteger, (all, digits) => (digits ? `:"${digits}"` : all)));
}

export async function readExact<T>(route: string, signal: AbortSignal): Promise<T> {
  return parseExact(await (await send("GET", route, undefined, signal)).text());
}

/** Features can be of any size, so their number alone does not bound what the browser has to hold. */
const mostCharacters = 12_000_000;

/** Reads a list until it has `wanted` items, ends or grows too large. */
export async function readExactList<T>(
  route: string,
  wanted: number,
  signal: AbortSignal,
  cursor: string | null = null,
): Promise<List<T>> {
  const list: List<T> = { items: [], next: cursor };
  let characters = 0;
  do {
    const pageRoute = withQuery(route, { limit: wanted - list.items.length, cursor: list.next });
    const text = await (await send("GET", pageRoute, undefined, signal)).text();
    const page = parseExact<List<T>>(text);
    characters += text.length;
    list.items.push(...page.items);
    list.next = page.next;
  } while (list.next !== null && list.items.length < wanted && characters < mostCharacters);
  return list;
}
