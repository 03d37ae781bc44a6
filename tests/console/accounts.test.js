import assert from "node:assert/strict";
import { closed, through } from "./support/dialogs.js";
import { password } from "./support/site.js";
import { suite } from "./support/suite.js";

suite("Accounts", {
  async "signing in by keyboard leads to the address that was asked for"(t, site) {
    const project = await site.project();
    const page = await site.open(t, null, `${project.page}/members`);
    await page.getByLabel("Name").focus();
    await page.keyboard.type("ana");
    await page.keyboard.press("Tab");
    await page.keyboard.type("wrong\n");
    await page.getByRole("alert").waitFor();
    await page.getByLabel("Password").fill(password);
    await page.keyboard.press("Enter");
    await page.getByRole("cell", { name: "bruno" }).waitFor();

    const [cookie] = await page.context().cookies();
    assert.deepEqual([cookie.httpOnly, cookie.sameSite], [true, "Strict"]);
    const forged = await page.request.post(`/v1/projects/${project.name}/transactions`, {
      data: { kind: "user" },
    });
    assert.equal(forged.status(), 403);

    await page.getByRole("button", { name: "Sign out" }).click();
    await page.getByRole("heading", { name: "Sign in to Tranca" }).waitFor();
    const reused = await fetch(`${site.url}/v1/me`, {
      headers: { Cookie: `${cookie.name}=${cookie.value}` },
    });
    assert.equal(reused.status, 401);
  },

  async "a token works until it is revoked"(t, site) {
    const page = await site.open(t, "ana", "/account");
    await closed(
      through(page, "Create a token", "Create", (dialog) => dialog.getByLabel("Label").fill("QGIS")),
    );
    site.tokens.qgis = await page.getByLabel("Your new token").inputValue();
    assert.equal((await site.call("qgis", "GET", "/me")).name, "ana");
    await closed(through(page.getByRole("row", { name: "QGIS" }), "Revoke", "Revoke"));
    await assert.rejects(site.call("qgis", "GET", "/me"), { code: "unauthenticated" });
  },

  async "an administrator makes a user, a project and a member"(t, site) {
    const page = await site.open(t, "admin", "/admin/users");
    await closed(through(page, "Create a user", "Save", (dialog) => dialog.getByLabel("Name").fill("dora")));
    await page.getByRole("link", { name: "Projects and roles" }).click();
    await closed(
      through(page, "Create a project", "Create", (dialog) => dialog.getByLabel("Name").fill("harbour")),
    );
    await page.getByRole("heading", { name: "Members of harbour" }).waitFor();
    await closed(through(page, "Add a member", "Save", (dialog) => dialog.getByLabel("User").fill("dora")));
    await closed(
      through(page, "Change role", "Save", (dialog) => dialog.getByRole("radio", { name: /^lead/ }).check()),
    );
    assert.deepEqual((await site.call("admin", "GET", "/projects/harbour/members")).items, [
      { user: "dora", role: "lead" },
    ]);
  },

  async "a disabled user is shut out until enabled"(t, site) {
    await site.call("admin", "POST", "/users", { name: "emil" });
    site.tokens.emil = (await site.call("admin", "POST", "/users/emil/tokens", {})).token;
    const page = await site.open(t, "admin", "/admin/users");
    const row = page.getByRole("row", { name: "emil" });
    await closed(through(row, "Disable", "Disable"));
    await row.getByText("disabled", { exact: true }).waitFor();
    await assert.rejects(site.call("emil", "GET", "/me"), { code: "unauthenticated" });
    await closed(through(row, "Enable", "Enable"));
    assert.equal((await site.call("emil", "GET", "/me")).disabled, false);
  },

  async "what is missing or forbidden says so"(t, site) {
    const page = await site.open(t, "ana", "/admin/users");
    assert.match(await page.getByRole("alert").innerText(), /administrator/);
    await page.goto("/p/nowhere");
    assert.match(await page.getByRole("alert").innerText(), /nowhere/);
    await page.goto("/no/such/page");
    await page.getByText("There is no such page").waitFor();
  },
});
