import assert from "node:assert/strict";
import { closed, through } from "./support/dialogs.js";
import { suite } from "./support/suite.js";

const derive = (object) => ({ items: [{ object, mode: "derive" }] });
const message = (text) => (dialog) => dialog.getByLabel("Message").fill(text);
const publicText = (project, object) =>
  project.call("ana", "GET", `/workspaces/public/objects/${object}/content`);

suite("Team board", {
  async "a lead takes a group from begin to commit"(t, site) {
    const project = await site.project();
    const shaft = await project.publish({ path: "shaft.txt" }, "thin");
    const page = await site.open(t, "lead", project.page);
    await page.getByText("Nobody is at work").waitFor();
    await through(page, "Begin a group", "Begin", async (dialog) => {
      await dialog.getByLabel("Title").fill("Mechanical");
      await dialog.getByRole("checkbox", { name: "ana" }).check();
    });
    await page.getByRole("heading", { name: "Mechanical", exact: true }).waitFor();
    const parent = page.url().split("/").at(-1);
    await closed(
      through(page, "Settings", "Save", (dialog) => dialog.getByRole("checkbox", { name: "bruno" }).check()),
    );

    const anas = await project.begin("ana", { parent, checkout: derive(shaft).items });
    await project.write("ana", anas, shaft, "thick");
    await project.act("ana", anas, "commit");
    await project.act("bruno", await project.begin("bruno", { parent }), "abort");
    await page.getByText("1 committed, 1 aborted").waitFor();
    await closed(through(page, "Check in", "Check in", message("Thicker shaft")));
    assert.equal(await publicText(project, shaft), "thick");

    const dialog = await through(page, "Commit", "Commit");
    assert.match(await dialog.getByRole("alert").innerText(), /does not meet the rule 'all'/);
    await dialog.getByRole("radio", { name: "Any" }).check();
    await dialog.getByRole("button", { name: "Commit" }).click();
    await page.getByText("This transaction was committed").waitFor();
  },

  async "locks and waits appear without a reload"(t, site) {
    const project = await site.project();
    const shaft = await project.publish({ path: "shaft.txt" }, "thin");
    const page = await site.open(t, "lead", project.page);
    await page.getByText("Nobody is at work").waitFor();
    // The slow beat would show them too, so it is the stream that must be heard from.
    await page.evaluate(() => Array.from({ length: 1000 }, (_, id) => clearInterval(id)));
    const anas = await project.begin("ana", { title: "Shaft", checkout: derive(shaft).items });
    await page.getByTitle("Locked for derive").getByText("shaft.txt").waitFor();
    await project.act("bruno", await project.begin("bruno"), "checkout", { ...derive(shaft), wait: true });
    await page.getByText("Waits for ana, who holds shaft.txt").waitFor();
    await project.act("ana", anas, "commit");
    await page.getByText("Waits for ana").waitFor({ state: "detached" });
    await (await site.open(t, "bruno", `${project.page}/inbox`)).getByText("you hold shaft.txt").waitFor();
  },

  async "a holder permits a loan from the inbox"(t, site) {
    const project = await site.project();
    const shaft = await project.publish({ path: "shaft.txt" }, "thin");
    await project.begin("ana", { checkout: derive(shaft).items });
    const brunos = await project.begin("bruno");
    const borrow = () => project.act("bruno", brunos, "loans", { object: shaft, timeout_s: 1800 });
    const page = await site.open(t, "ana", `${project.page}/inbox`);
    await page.getByText("Nothing needs you").waitFor();
    await assert.rejects(borrow(), { code: "not_permitted" });
    await page.getByText("bruno asked to borrow shaft.txt").waitFor();
    await page.getByRole("button", { name: "Permit a loan" }).click();
    await page.getByText("Nothing needs you").waitFor();
    await borrow();
    await page.getByText(/expires in (29|30) minutes/).waitFor();
  },

  async "an abort shows what it discards, and that can be restored"(t, site) {
    const project = await site.project();
    const shaft = await project.publish({ path: "shaft.txt" }, "thin");
    const parent = await project.begin("lead", { kind: "group", title: "Mechanical", members: ["ana"] });
    const anas = await project.begin("ana", { parent, title: "Shaft", checkout: derive(shaft).items });
    await project.write("ana", anas, shaft, "shared");
    await project.act("ana", anas, "checkin");
    await project.write("ana", anas, shaft, "private");
    await closed(
      through(
        await site.open(t, "lead", `${project.page}/t/${parent}`),
        "Abort",
        "Abort and discard",
        async (dialog) => {
          await dialog.getByText("modified shaft.txt").waitFor();
          await dialog.getByText("1 private change").waitFor();
        },
      ),
    );

    const page = await site.open(t, "ana", `${project.page}/recovery`);
    await page.getByRole("link", { name: "Shaft" }).click();
    await through(page, "Restore", "Restore", (dialog) =>
      dialog.getByLabel("Title of a new transaction").fill("Again"),
    );
    await page.getByRole("heading", { name: "Again" }).waitFor();
    await closed(through(page, "Commit", "Commit", message("Restored")));
    assert.equal(await publicText(project, shaft), "private");
  },

  async "markup in a title or message stays text, on the board and in the filtered log"(t, site) {
    const project = await site.project();
    const markup = "<script>alert(1)</script><img src=x onerror=alert(2)>";
    const anas = await project.begin("ana", { title: markup });
    await project.create("ana", anas, { path: "a.txt" });
    await project.act("ana", anas, "checkin", { message: markup });
    await project.begin("bruno", { title: "Quiet" });
    const page = await site.open(t, "lead", project.page);
    await page.getByRole("link", { name: markup }).nth(1).waitFor();
    await page.getByRole("link", { name: "Log" }).click();
    await page.getByText("Quiet").waitFor();
    await page.getByLabel("Person").selectOption("ana");
    await page.getByText("Quiet").waitFor({ state: "detached" });
    await page.reload();
    await page.getByText(markup).nth(1).waitFor();
    assert.equal(await page.locator("main img, main script").count(), 0);
  },
});
