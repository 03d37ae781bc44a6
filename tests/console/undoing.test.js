import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { closed, through, typing } from "./support/dialogs.js";
import { button, cellsOf, link, region } from "./support/finders.js";
import { suite } from "./support/suite.js";
import { contentOf, edit, revise } from "./support/versions.js";

async function publishParts(site) {
  const project = await site.project();
  const shaft = await project.publish({ path: "shaft.txt" }, "thin");
  return { project, shaft, seal: await project.publish({ path: "seal.txt" }, "rubber") };
}

const heading = (page, name) => page.getByRole("heading", { name, exact: true });

suite("Regrouping, undoing and the audit", {
  async "work is split off, joined again, and rolled back to a savepoint"(t, site) {
    const { project, shaft, seal } = await publishParts(site);
    const work = await edit(project, "ana", { [shaft]: "thick", [seal]: "silicone" }, { title: "Pump" });
    const page = await site.open(t, "ana", `${project.page}/t/${work}`);
    await through(page, "Split", "Split", async (dialog) => {
      await dialog.getByRole("checkbox", { name: "seal.txt" }).check();
      await dialog.getByLabel("Title").fill("Seal");
    });
    await heading(page, "Seal").waitFor();
    const half = page.url().split("/").at(-1);
    assert.equal(await contentOf(project, seal, half), "silicone");
    assert.equal(await contentOf(project, shaft, half), "thin");
    await closed(through(page, "Join", "Join"));
    assert.equal(await contentOf(project, shaft, half), "thick");

    await closed(through(page, "Savepoint", "Set", typing({ Name: "before" })));
    await project.write("ana", half, shaft, "hollow");
    await closed(through(page, "Roll back", "Roll back"));
    assert.equal(await contentOf(project, shaft, half), "thick");
    await link(page, "Recovery").click();
    await link(page, "Seal").click();
    await region(page, "Files of Seal").getByText("shaft.txt").waitFor();

    await link(page, "Log").click();
    await page.getByText("Rolled back to savepoint before").waitFor();
    await link(page.getByText("Took over all the work of"), work).click();
    await link(page, `Its work goes on in ${half}.`).waitFor();
  },

  async "a commit is undone unless its objects changed again, and a version is restored"(t, site) {
    const { project, shaft } = await publishParts(site);
    await revise(project, shaft, "thick");
    await revise(project, shaft, "hollow");
    const page = await site.open(t, "ana", `${project.page}/log`);
    await link(page, "commit 3").first().click();
    const dialog = await through(page, "Undo this commit", "Undo");
    assert.match(await dialog.getByRole("alert").innerText(), /shaft\.txt/);
    assert.deepEqual((await project.call("ana", "GET", "/board")).items, [], "no transaction is left open");

    await page.goto(`${project.page}/browse?at=4`);
    await through(page, "Undo this commit", "Undo");
    await closed(through(page, "Commit", "Commit", typing({ Message: "Not hollow" })));
    assert.equal(await contentOf(project, shaft), "thick");

    await page.goto(`${project.page}/o/${shaft}/history`);
    await through(page.getByRole("listitem").filter({ has: link(page, "Version 1") }), "Restore", "Restore");
    await closed(through(page, "Check in", "Check in", typing({ Message: "As at first" })));
    assert.equal(await contentOf(project, shaft), "thin");
  },

  async "a long transaction aborts with compensation"(t, site) {
    const { project, shaft } = await publishParts(site);
    const work = await edit(project, "ana", { [shaft]: "thick" }, { kind: "long" });
    await project.act("ana", work, "checkin");
    assert.equal(await contentOf(project, shaft), "thick");
    const page = await site.open(t, "ana", `${project.page}/t/${work}`);
    await through(page, "Abort", "Abort and discard", (dialog) =>
      dialog.getByLabel("Revert that too").check(),
    );
    await page.getByText("This transaction was aborted").waitFor();
    assert.equal(await contentOf(project, shaft), "thin");
  },

  async "the audit gives a serial order, and names the read of a released version"(t, site) {
    const { project, shaft } = await publishParts(site);
    const writer = await edit(project, "ana", { [shaft]: "thick" }, { kind: "long" });
    const page = await site.open(t, "lead", `${project.page}/audit`);
    const verdict = (label) =>
      page.getByRole("listitem").filter({ has: page.getByText(label, { exact: true }) });
    await verdict("Strict").getByText("yes", { exact: true }).waitFor();

    await project.act("ana", writer, "release", { items: [{ object: shaft }] });
    const reader = await project.begin("bruno", {
      kind: "long",
      checkout: [{ object: shaft, mode: "read" }],
    });
    await button(page, "Audit again").click();
    await verdict("Strict").getByText("no", { exact: true }).waitFor();
    const names = [`${writer} (ana)`, `${reader} (bruno)`];
    const read = await cellsOf(region(page, "Reads of released versions"), "shaft.txt");
    assert.deepEqual(read, [names[1], "shaft.txt, version 2", names[0], ""]);
    assert.deepEqual(await region(page, "A serial order").getByRole("link").allInnerTexts(), names);

    const [file] = await Promise.all([page.waitForEvent("download"), link(page, "Graph as DOT").click()]);
    assert.match(readFileSync(await file.path(), "utf8"), /digraph[^]*->/);
  },
});
