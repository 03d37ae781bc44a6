import assert from "node:assert/strict";
import { through } from "./support/dialogs.js";
import { password } from "./support/site.js";
import { suite } from "./support/suite.js";
import { revise } from "./support/versions.js";

/** A lead's page, with a title typed into the settings of a group. */
async function typing(t, site) {
  const project = await site.project();
  const group = await project.begin("lead", { kind: "group", title: "Old" });
  const page = await site.open(t, "lead", `${project.page}/t/${group}`);
  await page.getByRole("button", { name: "Settings" }).click();
  await page.getByRole("checkbox", { name: "ana" }).check();
  await page.getByLabel("Title").fill("New");
  return { project, group, page };
}

async function saves(page) {
  await page.getByRole("button", { name: "Save" }).click();
  await page.getByRole("heading", { name: "New", exact: true }).waitFor();
  await page.locator(".facts").getByText("ana").waitFor();
}

const focusIsOn = (page, label) =>
  page.getByLabel(label, { exact: true }).and(page.locator(":focus")).waitFor();

suite("Interruptions", {
  async "a dialog keeps its input through a restart of the server, and events"(t, site) {
    const { project, group, page } = await typing(t, site);
    await site.stopServer();
    await page.getByText("The connection to the server is lost").waitFor();
    await page.getByRole("button", { name: "Save" }).click();
    await page.getByText("The server cannot be reached").waitFor();
    await site.startServer();
    await project.begin("lead", { parent: group, title: "Meanwhile" });
    await page.getByText("Meanwhile").waitFor();
    await page.getByText("The connection to the server is lost").waitFor({ state: "detached" });
    await saves(page);
  },

  async "a dialog keeps its input while a proxy answers for the server"(t, site) {
    const { project, page } = await typing(t, site);
    await page.route("**/board?*", (route) => route.fulfill({ status: 502, body: "Bad Gateway" }));
    // The second failure shows that the first has been dealt with.
    for (const owner of ["ana", "bruno"])
      await Promise.all([page.waitForResponse((answer) => answer.status() === 502), project.begin(owner)]);
    await page.unrouteAll();
    await saves(page);
  },

  async "a dialog keeps its input while the user signs in again"(t, site) {
    const { page } = await typing(t, site);
    await page.request.delete("/v1/session", { headers: { "X-Tranca-Console": "1" } });
    await page.keyboard.press("Enter");
    await focusIsOn(page, "Name");
    await page.keyboard.type("lead");
    await page.keyboard.press("Tab");
    await page.keyboard.type(`${password}\n`);
    await focusIsOn(page, "Title");
    await saves(page);
  },

  async "a failure is shown though its dialog was closed"(t, site) {
    const page = await site.open(t, "lead", (await site.project()).page);
    const held = new Promise((resolve) => void page.route("**/transactions", resolve));
    await through(page, "Begin my own work", "Begin", (dialog) => dialog.getByLabel("Title").fill("Shaft"));
    const request = await held;
    await page.keyboard.press("Escape");
    await request.abort();
    await page.locator(".toast").getByText("The server cannot be reached").waitFor();
  },

  async "filters follow the address, and Back never stands still"(t, site) {
    const project = await site.project();
    const shaft = await project.begin("ana", { title: "Shaft" });
    await project.begin("bruno", { title: "Pump" });
    const page = await site.open(t, "lead", `${project.page}/log`);
    await page.getByText("Pump").waitFor();
    await page.getByLabel("Transaction").fill(shaft);
    await page.keyboard.press("Enter");
    await page.getByText("Pump").waitFor({ state: "detached" });
    await page.getByRole("link", { name: "Log" }).click({ clickCount: 2 });
    await page.getByText("Pump").waitFor();
    assert.equal(await page.getByLabel("Transaction").inputValue(), "");
    await page.goBack();
    await page.getByText("Pump").waitFor({ state: "detached" });
    assert.equal(await page.getByLabel("Transaction").inputValue(), shaft);
  },

  async "the keyboard keeps its place in a control that changes the address"(t, site) {
    const project = await site.project();
    const shaft = await project.publish({ path: "shaft.txt" }, "thin");
    for (const text of ["thick", "hollow"]) await revise(project, shaft, text);
    const page = await site.open(t, "lead", `${project.page}/o/${shaft}/compare`);
    await page.getByLabel("Left version").getByText("Version 1").waitFor({ state: "attached" });
    await page.getByLabel("Left version").press("ArrowDown");
    await page.getByText("thin", { exact: true }).waitFor();
    await focusIsOn(page, "Left version");
    await page.getByLabel("At commit").fill("2");
    await page.keyboard.press("Enter");
    await page.getByText("how it was at commit 2").waitFor();
    await focusIsOn(page, "At commit");
  },

  async "a new role takes effect without a reload"(t, site) {
    const project = await site.project();
    const page = await site.open(t, "ana", project.page);
    await page.getByRole("button", { name: "Begin my own work" }).waitFor();
    await project.call("admin", "PUT", "/members/ana", { role: "lead" });
    await project.begin("bruno");
    await page.getByRole("button", { name: "Begin a group" }).waitFor();
  },

  async "long titles and paths fit a tablet"(t, site) {
    const project = await site.project();
    const title = "W".repeat(150);
    const parent = await project.begin("lead", { kind: "group", title });
    const work = await project.begin("lead", { parent, title });
    await project.create("lead", work, { path: `${title}/a.txt` });
    for (const view of [`t/${work}`, "log"]) {
      const page = await site.open(t, "lead", `${project.page}/${view}`, {
        viewport: { width: 820, height: 900 },
      });
      await page.getByRole("cell", { name: "a.txt" }).first().waitFor();
      const tooWide = (all) => all.filter((each) => each.scrollWidth > each.clientWidth).length;
      assert.equal(await page.locator("html, .card-body").evaluateAll(tooWide), 0, view);
    }
  },
});
