import { parseExact } from "./json";
import type { List, Lock } from "./types";
import { withQuery } from "./url";

/** A refusal, or a server that cannot be reached. The message is for a person. */
export class ApiError extends Error {
  constructor(
    message: string,
    readonly code: string,
    readonly status = 0,
    readonly conflicts: Lock[] = [],
  ) {
    super(message);
  }
}

/** Whether a failure says nothing about what was asked for: the server is away, or the session has ended. */
export function isPassing(error: Error): boolean {
  return error instanceof ApiError && [0, 401, 502, 503, 504].includes(error.status);
}

/** Fires "expired" when the server no longer knows the session, "signedout" on leaving, and "changed" after each write. */
export const apiEvents = new EventTarget();

async function refusalOf(response: Response): Promise<ApiError> {
  const problem: { detail?: string; code?: string; conflicts?: Lock[] } = await response
    .text()
    .then(parseExact<object>)
    .catch(() => ({}));
  const detail = problem.detail ?? `The server answered with status ${response.status}. Try again.`;
  return new ApiError(detail, problem.code ?? "internal", response.status, problem.conflicts);
}

async function request(
  method: string,
  route: string,
  body?: unknown,
  signal?: AbortSignal,
): Promise<Response> {
  const raw = body instanceof Blob;
  const response = await fetch(`/v1${route}`, {
    method,
    signal,
    // No other site can make a browser send this header, so it shows that a request is not forged.
    headers: {
      "X-Tranca-Console": "1",
      "Content-Type": raw ? "application/octet-stream" : "application/json",
    },
    body: raw ? body : JSON.stringify(body),
  }).catch((failure: unknown) => {
    throw signal?.aborted
      ? failure
      : new ApiError("The server cannot be reached. Check your connection, then try again.", "offline");
  });
  if (response.status === 401 && route !== "/session") apiEvents.dispatchEvent(new Event("expired"));
  if (!response.ok) throw await refusalOf(response);
  return response;
}

/** Calls a route under /v1. A Blob is sent as it is, and any other body as JSON. */
export async function send(
  method: string,
  route: string,
  body?: unknown,
  signal?: AbortSignal,
): Promise<Response> {
  const response = await request(method, route, body, signal);
  if (method !== "GET") apiEvents.dispatchEvent(new Event("changed"));
  return response;
}

/** A POST that changes nothing, such as a dry run. The views do not load again for it. */
export async function peek<T>(route: string, body: unknown, signal: AbortSignal): Promise<T> {
  return parseExact(await (await request("POST", route, body, signal)).text());
}

async function call<T>(method: string, route: string, body?: unknown, signal?: AbortSignal): Promise<T> {
  const response = await send(method, route, body, signal);
  return (response.status === 204 ? undefined : parseExact(await response.text())) as T;
}

export const api = {
  get: <T>(route: string, signal?: AbortSignal): Promise<T> => call("GET", route, undefined, signal),
  post: <T>(route: string, body: unknown = {}): Promise<T> => call("POST", route, body),
  put: <T>(route: string, body: unknown): Promise<T> => call("PUT", route, body),
  patch: <T>(route: string, body: unknown): Promise<T> => call("PATCH", route, body),
  delete: (route: string): Promise<void> => call("DELETE", route),
};

/** Reads a list until it has `wanted` items or ends. A filtered list can have short pages. */
export async function readList<T>(route: string, wanted: number, signal?: AbortSignal): Promise<List<T>> {
  const list: List<T> = { items: [], next: null };
  do {
    const limit = Math.min(wanted - list.items.length, 1000);
    const page: List<T> = await api.get(withQuery(route, { limit, cursor: list.next }), signal);
    list.items.push(...page.items);
    list.next = page.next;
  } while (list.next !== null && list.items.length < wanted);
  return list;
}

/** For lists that are short by nature. */
export async function readAll<T>(route: string, signal?: AbortSignal): Promise<T[]> {
  return (await readList<T>(route, Infinity, signal)).items;
}
