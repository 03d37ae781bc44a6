import type { OpenProject } from "../../core/context";
import { path } from "../../core/url";

export interface Policy {
  approvals: number;
  responsible: { path: string; users: string[] }[];
}

export interface ProposedChange {
  object: string;
  path: string;
  old_path: string | null;
  kind: "added" | "modified" | "deleted";
  /** The version in the workspace that the proposal is for. */
  base: number | null;
  /** Null if only features changed. */
  version: number | null;
  versions: number[];
  removed: number[];
  dataset: boolean;
  features: boolean;
}

export interface Need {
  /** Null for the number of members. */
  path: string | null;
  users: string[];
  approvals: number;
  given: number;
}

export interface Proposal {
  id: string;
  transaction: string;
  proposer: string;
  title: string;
  into: string;
  state: "open" | "accepted" | "withdrawn";
  round: number;
  proposed: string;
  message: string;
  everything: boolean;
  outdated: boolean;
  approved: boolean;
  may_approve: boolean;
  authors: string[];
  approvals: { user: string; time: string }[];
  needs: Need[];
  changes: ProposedChange[];
  links: {
    a: { object: string; version: number };
    b: { object: string; version: number };
    removed: boolean;
  }[];
  commit: number | null;
}

export function isOn({ approvals, responsible }: Policy): boolean {
  return approvals > 0 || responsible.length > 0;
}

export function headingOf({ id, title, message }: Proposal): string {
  return message.split("\n")[0] || title || `Proposal ${id}`;
}

export function policyRoute(project: OpenProject, workspace: string): string {
  return project.route + path`/workspaces/${workspace}/review-policy`;
}

export function proposalRoute(project: OpenProject, id: string): string {
  return project.route + path`/proposals/${id}`;
}
