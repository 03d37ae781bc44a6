// The API's records, as far as the console reads them. /v1/openapi.json is the reference.

export type Role = "reader" | "designer" | "lead" | "admin";
export type Permit = "copy" | "lend" | "grant";
export type Mode = "read" | "derive" | "intent-read" | "intent-derive";
export type Box = [west: number, south: number, east: number, north: number];

export interface List<T> {
  items: T[];
  next: string | null;
}

export interface User {
  name: string;
  admin: boolean;
  disabled: boolean;
}

export interface Project {
  name: string;
  role: Role;
  commit: number;
  seq: number;
}

export interface Member {
  user: string;
  role: Role;
}

export interface Transaction {
  id: string;
  kind: string;
  state: "active" | "committed" | "aborted";
  parent: string | null;
  owner: string;
  title: string;
  members: string[];
  permits: Permit[];
  permits_inside: Permit[];
  began: string;
  ended: string | null;
  joined_into: string | null;
}

/** With a layer, a lock or target is only that part of a dataset. */
export interface Region {
  layer?: string;
  bbox?: Box;
  /** Its digits, if a double might round it. */
  feature?: number | string;
}

export interface Lock extends Region {
  object: string;
  path: string;
  transaction: string;
  owner: string;
  title: string;
  mode: Mode;
  permits: Permit[];
  since: string;
  scope: "self" | "tree";
  root: string;
  queued?: true;
  released?: true;
}

export interface Loan {
  id: string;
  holder: string;
  borrower: string;
  since: string;
  expires: string;
  objects: string[];
  paths: string[];
  regions?: (Region & { object: string })[];
}

export interface WaitingRequest {
  id: string;
  transaction: string;
  since: string;
  expires: string | null;
  waiting_for: Lock[];
}

export interface BoardEntry extends Transaction {
  locks: number;
  held: Lock[];
  changes: number;
  loans: Loan[];
  waiting: WaitingRequest | null;
  committed_children: number;
  aborted_children: number;
  readable: boolean;
  may_abort: boolean;
}

export interface Version {
  object: string;
  version: number;
  status: "temporary" | "released" | "effective" | "discarded" | "removed";
  path: string;
  attributes: Record<string, unknown>;
  components: { object: string; version?: number; quantity: number }[];
  content: { sha256: string; size: number } | null;
  author: string;
  created: string;
  message: string | null;
  previous: number | null;
  next: number | null;
  etag: string;
  transaction: string;
  commit: number | null;
  dataset?: true;
  held_as?: "copy" | "loan";
  deleted?: true;
}

export interface Change extends Version {
  change: "added" | "modified" | "deleted";
  old_path?: string;
}

export interface Commit {
  commit: number;
  time: string;
  author: string;
  transaction: string;
  message: string;
}

export interface Baseline {
  name: string;
  description: string;
  commit: number;
  /** These three are null unless it is of one assembly's tree. */
  object: string | null;
  version: number | null;
  path: string | null;
  author: string;
  created: string;
}

export interface LogEvent {
  seq: number;
  time: string;
  type: string;
  actor: string | null;
  /** Null for what concerns the whole project. */
  transaction: string | null;
  items?: (Region & { object: string; path: string; mode: Mode })[];
  objects?: string[];
  paths?: string[];
  versions?: { object: string; version: number; path: string; deleted?: true }[];
  holder?: string;
  operation?: Permit;
  commit?: number;
  message?: string;
  kind?: string;
  title?: string;
  into?: string;
  state?: string;
  rule?: string;
  reason?: string;
  expires?: string;
  name?: string;
  from?: string;
  version?: string;
  proposal?: string;
  workspace?: string;
  retracted?: string;
  deleted?: string;
}
