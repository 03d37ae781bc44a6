import { api, ApiError } from "../../../core/api";
import { placeRoute, transactionRoute, type OpenProject } from "../../../core/context";
import type { Version } from "../../../core/types";
import { textIn } from "../../../ui/forms";
import { checkOutIn } from "../../../ui/workspaces";
import { rememberBase } from "./base";

export type Operation =
  { op: "create"; path: string } | { op: "update"; object: string; base: number; if_match?: string };

/** Content and path arrive in one step, so an upload that breaks off leaves no empty object. */
async function store(project: OpenProject, workspace: string, file: File, operation: Operation) {
  const route = (rest: string) => placeRoute(project, { workspace }, rest);
  const entry = { size: file.size, object: operation.op === "update" ? operation.object : undefined };
  const bundle = new Blob([`${JSON.stringify(entry)}\n`, file, '{"end":true}\n']);
  const uploads = await api.post<{ items: { upload: string }[] }>(route("/uploads"), bundle);
  const operations = [{ ...operation, upload: uploads.items[0]?.upload }];
  const stored = (await api.post<{ items: [Version] }>(route("/batch"), { operations })).items[0];
  rememberBase(project, stored);
  return stored;
}

/** Stores the form's file in the transaction that it names. A refusal leaves no new transaction active. */
export async function storeFile(
  project: OpenProject,
  form: FormData,
  operation: Operation,
): Promise<Version> {
  const begins = (textIn(form, "work") || "new").startsWith("new");
  // In a transaction that exists, the base takes the lock, and one that is held keeps its permits.
  const items =
    begins && operation.op === "update"
      ? [{ object: operation.object, mode: "derive", scope: "self", version: operation.base }]
      : [];
  const workspace = await checkOutIn(project, form, items);
  try {
    return await store(project, workspace, form.get("file") as File, operation);
  } catch (error) {
    // Without an answer the file may have been stored, and an abort would discard it.
    const refused = error instanceof ApiError && error.status >= 400 && error.status < 500;
    if (begins && refused) await api.post(`${transactionRoute(project, workspace)}/abort`);
    throw error;
  }
}
