import { send } from "../../core/api";
import { parseExact } from "../../core/json";
import type { List } from "../../core/types";
import { withQuery } from "../../core/url";

/** Features can be of any size, so their number alone does not bound what the browser has to hold. */
const mostCharacters = 12_000_000;

/** Reads a list until it has `wanted` items, ends or grows too large. */
export async function readBoundedList<T>(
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
