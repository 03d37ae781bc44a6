import assert from "node:assert/strict";
import { closed, through, typing } from "./support/dialogs.js";
import { button, cellsOf, link, region } from "./support/finders.js";
import { suite } from "./support/suite.js";
import { contentOf, edit } from "./support/versions.js";

const markup = "<img src=x onerror=alert(1)>";

suite("Review", {
  async "a change is proposed, voided by a write, approved anew and checked in"(t, site) {
    const project = await site.project();
    const shaft = await project.publish({ path: "parts/shaft.txt" }, "thin");
    const admins = await site.open(t, "admin", `${project.page}/reviews`);
    await through(admins, "Change", "Save", async (dialog) => {
      await button(dialog, "Add path").click();
      await typing({ Path: "parts", People: "bruno, lead" })(dialog);
    });
    await region(admins, "Policy for public").getByText("bruno").waitFor();
    await admins.close();

    const work = await edit(project, "ana", { [shaft]: "thick" });
    const anas = await site.open(t, "ana", `${project.page}/t/${work}`);
    await through(anas, "Propose", "Propose", typing({ Message: "Stronger shaft" }));
    await region(anas, "Approvals").getByText("0 of 1").waitFor();
    assert.equal(await button(anas, "Approve").count(), 0);

    const brunos = await site.open(t, "bruno", `${project.page}/inbox`);
    await link(brunos, "Stronger shaft").click();
    await region(brunos, "shaft.txt").getByText("thick").waitFor();
    await brunos.getByLabel("Your comment").fill(markup);
    await button(brunos, "Comment").click();
    await region(anas, "Comments").getByText(markup).waitFor();
    await button(brunos, "Approve").click();
    await button(anas, "Check in").waitFor();

    await project.write("ana", work, shaft, "hollow");
    await anas.reload();
    await anas.getByText("which voids the approvals").waitFor();
    await anas.getByText("shaft.txt was written to after the proposal").waitFor();
    await closed(through(anas, "Propose again", "Propose"));
    await region(brunos, "shaft.txt").getByText("hollow").waitFor();
    assert.equal(await button(brunos, "Approve").count(), 0, "not until he has noticed the new round");
    await button(brunos, "Review round 2").click();
    await button(brunos, "Approve").click();

    await closed(through(anas, "Check in", "Check in"));
    await link(brunos, "commit 2").waitFor();
    assert.equal(await contentOf(project, shaft), "hollow");
  },

  async "a group's reviewer reads the proposed features, until they are withdrawn"(t, site) {
    const project = await site.project();
    const first = await project.begin("lead");
    const town = await project.create("lead", first, { path: "town.gpkg", dataset: true });
    const wells = (workspace) => `/workspaces/${workspace}/objects/${town}/layers/wells`;
    const write = (user, workspace, operation) =>
      project.call(user, "POST", `${wells(workspace)}/features`, { operations: [{ id: 1, ...operation }] });
    await project.call("lead", "PUT", wells(first), { fields: [{ name: "name", type: "text" }] });
    await write("lead", first, { op: "insert", properties: { name: "Mill" } });
    await project.act("lead", first, "commit");

    const parent = await project.begin("lead", { kind: "group", members: ["ana"] });
    const page = await site.open(t, "lead", `${project.page}/t/${parent}`);
    await closed(through(page, "Change", "Save", typing({ "Approvals by any members": "1" })));
    const work = await project.begin("ana", { parent });
    await write("ana", work, { op: "update", base: 1, properties: { name: "Wharf" } });
    const { id } = await project.act("ana", work, "proposals", { message: "Resurvey" });

    await link(page, "Reviews").click();
    await link(page, "Resurvey").click();
    assert.match((await cellsOf(region(page, "Features of town.gpkg"), "wells")).at(-1), /Mill.*Wharf/);
    await project.call("ana", "DELETE", `/proposals/${id}`);
    await page.getByText("This proposal was withdrawn, or").waitFor();

    const second = await project.act("ana", work, "proposals", { message: "Resurvey" });
    await project.call("lead", "POST", `/proposals/${second.id}/comments`, { text: "Which wharf?" });
    await project.call("ana", "DELETE", `/proposals/${second.id}`);
    await page.goto(`${project.page}/reviews/${second.id}`);
    await page.getByText("private again").waitFor();
    await region(page, "Comments").getByText("Which wharf?").waitFor();
  },
});
