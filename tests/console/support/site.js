import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { chromium } from "playwright-core";

export const password = "correct horse battery";

/** A real server on loopback, and a real browser. */
export class Site {
  tokens = {};
  /** What pages did that they must not: throw, break the content security policy, open an alert, or ask another host. */
  faults = [];
  #projects = 0;

  static async start() {
    const site = new Site();
    site.folder = mkdtempSync(join(tmpdir(), "tranca-console-"));
    site.data = join(site.folder, "data");
    process.on("exit", () => site.server?.kill());
    await site.startServer();
    site.tokens.admin = readFileSync(join(site.data, "admin.token"), "utf8").trim();
    await site.startBrowser();
    return site;
  }

  async startBrowser() {
    this.browser = await chromium.launch({
      executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium",
      args: ["--enable-unsafe-swiftshader", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
    });
  }

  /** After stopServer(), it comes back at the same address. Each setting is `key=value`. */
  async startServer(settings = []) {
    const flags = ["log_level=error", ...settings].flatMap((setting) => ["--set", setting]);
    const address = this.url ? new URL(this.url).host : "127.0.0.1:0";
    this.server = spawn(
      join(process.env.TRANCA_BIN, "trancad"),
      ["--data", this.data, "--listen", address, ...flags],
      {
        stdio: ["ignore", "pipe", "inherit"],
      },
    );
    const [line] = await once(createInterface(this.server.stdout), "line");
    this.url = line.replace("listening on ", "");
  }

  async stopServer() {
    if (this.server.kill()) await once(this.server, "exit");
  }

  /** Also fails if any page had a fault. */
  async stop() {
    await this.browser.close();
    await this.stopServer();
    rmSync(this.folder, { recursive: true });
    assert.deepEqual(this.faults, []);
  }

  /** Calls a route under /v1 as a user. A string or Buffer is sent as it is. Throws on a refusal, with its `code`. */
  async call(user, method, route, body) {
    const raw = typeof body === "string" || Buffer.isBuffer(body);
    const response = await fetch(`${this.url}/v1${route}`, {
      method,
      headers: { Authorization: `Bearer ${this.tokens[user]}` },
      body: raw ? body : JSON.stringify(body),
    });
    const answer = response.headers.get("content-type")?.includes("json")
      ? await response.json()
      : await response.text();
    if (!response.ok) throw Object.assign(new Error(answer.detail), { code: answer.code });
    return answer;
  }

  /** A new project, which lead leads and in which ana and bruno design. */
  async project() {
    const project = new Project(this, `plant${++this.#projects}`);
    await this.call("admin", "POST", "/projects", { name: project.name });
    for (const [name, role] of Object.entries({ lead: "lead", ana: "designer", bruno: "designer" })) {
      if (!this.tokens[name]) {
        await this.call("admin", "POST", "/users", { name, password });
        this.tokens[name] = (await this.call("admin", "POST", `/users/${name}/tokens`, {})).token;
      }
      await project.call("admin", "PUT", `/members/${name}`, { role });
    }
    return project;
  }

  /** A page of a browser of its own that closes with the test `t`, signed in as `user` unless that is null. */
  async open(t, user, address, options = {}) {
    const context = await this.browser.newContext({
      baseURL: this.url,
      viewport: { width: 1360, height: 860 },
      ...options,
    });
    t?.after(() => context.close());
    context.setDefaultTimeout(30_000);
    if (user)
      await context.request.post("/v1/session", {
        data: { token: this.tokens[user] },
        headers: { "X-Tranca-Console": "1" },
      });
    const page = await context.newPage();
    page.on("pageerror", (error) => this.faults.push(error.message));
    page.on("dialog", (dialog) => this.faults.push(`alert: ${dialog.message()}`) && dialog.dismiss());
    page.on(
      "console",
      (message) => message.text().includes("Content Security Policy") && this.faults.push(message.text()),
    );
    page.on(
      "request",
      (request) =>
        /^https?:/.test(request.url()) &&
        !request.url().startsWith(`${this.url}/`) &&
        this.faults.push(request.url()),
    );
    await page.goto(address);
    return page;
  }
}

class Project {
  constructor(site, name) {
    Object.assign(this, { site, name, page: `/p/${name}` });
  }

  call(user, method, route, body) {
    return this.site.call(user, method, `/projects/${this.name}${route}`, body);
  }

  /** Returns the transaction's id. */
  async begin(user, order = {}) {
    return (await this.call(user, "POST", "/transactions", { kind: "user", ...order })).id;
  }

  act(user, transaction, deed, body = {}) {
    return this.call(user, "POST", `/transactions/${transaction}/${deed}`, body);
  }

  /** Returns the object's id. */
  async create(user, transaction, state, content) {
    const { object } = await this.call(user, "POST", `/workspaces/${transaction}/objects`, state);
    if (content !== undefined) await this.write(user, transaction, object, content);
    return object;
  }

  write(user, transaction, object, content) {
    return this.call(user, "PUT", `/workspaces/${transaction}/objects/${object}/content`, content);
  }

  /** Makes a public object, and returns its id. */
  async publish(state, content) {
    const transaction = await this.begin("lead");
    const object = await this.create("lead", transaction, state, content);
    await this.act("lead", transaction, "commit", { message: "First version" });
    return object;
  }
}
