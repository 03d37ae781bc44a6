import assert from "node:assert/strict";
import { closed, through, typing } from "./support/dialogs.js";
import { button, cellsOf, link, region } from "./support/finders.js";
import { suite } from "./support/suite.js";
import { revise } from "./support/versions.js";

/** A pump of four bolts and a seal, which it follows. */
async function publishPump(site) {
  const project = await site.project();
  const bolt = await project.publish({ path: "bolt.txt" }, "M6");
  const seal = await project.publish({ path: "seal.txt" }, "rubber");
  const components = [{ object: bolt, quantity: 4 }, { object: seal }];
  const pump = await project.publish({ path: "pump.txt", components }, "pump");
  return { project, bolt, seal, pump };
}

suite("Baselines, environments and propagation", {
  async "a baseline of an assembly is taken, compared and read through"(t, site) {
    const { project, bolt, seal, pump } = await publishPump(site);
    await project.publish({ path: "notes.txt" }, "not in the pump");
    const page = await site.open(t, "ana", `${project.page}/o/${pump}/structure`);
    await through(page, "Take a baseline", "Take", typing({ Name: "rel-1", Description: "<b>First</b>" }));
    await page.getByText("<b>First</b>").waitFor();
    await page.getByText("Every version is the same").waitFor();

    await revise(project, bolt, "M8");
    await revise(project, pump, "pump", { components: [{ object: bolt, quantity: 6 }, { object: seal }] });
    const bill = await cellsOf(region(page, "Bill of materials"), "bolt.txt");
    assert.deepEqual(bill, ["bolt.txt", "+2", "4", "6"]);
    const versions = await cellsOf(region(page, "Versions"), "bolt.txt");
    assert.deepEqual(versions, ["bolt.txt", "modified", "version 1", "version 2", "Compare"]);

    await link(page.getByRole("main"), "Browse").click();
    await link(page, "seal.txt").waitFor();
    assert.equal(await link(page, "notes.txt").count(), 0);
    await link(page, "bolt.txt").click();
    await region(page, "Text").getByText("M6").waitFor();
    assert.equal(await button(page, "Check out").count(), 0);

    await link(page, "Baselines").click();
    const dialog = await through(page, "Take a baseline", "Take", typing({ Name: "rel-1" }));
    assert.match(await dialog.getByRole("alert").innerText(), /rel-1/);
  },

  async "an environment is defined, decides a tree, and is saved with neither a cycle nor a lost update"(
    t,
    site,
  ) {
    const { project, bolt, seal, pump } = await publishPump(site);
    await project.call("lead", "POST", "/baselines", { name: "rel-1" });
    await revise(project, bolt, "M8");
    await revise(project, bolt, "M10");
    await revise(project, seal, "silicone");
    const page = await site.open(t, "ana", `${project.page}/environments`);
    await through(page, "New environment", "Save", async (dialog) => {
      await button(dialog, "Add entry").click();
      await button(dialog, "Add include").click();
      await typing({ Name: "trial", Path: "bolt.txt", "Number of the version": "2" })(dialog);
    });
    await link(page, "baseline rel-1").waitFor();

    await project.call("ana", "PUT", "/environments/outer", { includes: [{ environment: "trial" }] });
    const dialog = await through(page, "Edit", "Save", (form) =>
      form.getByLabel("Included").selectOption({ label: "Environment outer" }),
    );
    assert.match(await dialog.getByRole("alert").innerText(), /outer/);
    await project.call("lead", "PUT", "/environments/trial", {
      entries: [{ object: bolt, version: 2 }],
      includes: [{ baseline: "rel-1" }],
    });
    await dialog.getByLabel("Included").selectOption({ label: "Baseline rel-1" });
    await button(dialog, "Save").click();
    await dialog.getByRole("alert").getByText("changed or deleted this environment meanwhile").waitFor();

    await page.goto(`${project.page}/o/${pump}/structure`);
    assert.equal((await cellsOf(page, "bolt.txt"))[2], "3");
    await page.getByLabel("Environment").selectOption("outer");
    await page.getByRole("columnheader", { name: "Decided by" }).waitFor();
    const decided = async (path) =>
      (await cellsOf(page, path)).filter((_, column) => [2, 4].includes(column));
    assert.deepEqual(await decided("bolt.txt"), ["2", "direct entry of trial through outer"]);
    assert.deepEqual(await decided("seal.txt"), ["1", "baseline rel-1 in trial through outer"]);
  },

  async "pins move up to a chosen assembly, after a dry run that shows a lock in the way"(t, site) {
    const project = await site.project();
    const pinning = (path, object) => project.publish({ path, components: [{ object, version: 1 }] }, path);
    const bolt = await project.publish({ path: "bolt.txt" }, "M6");
    const pump = await pinning("pump.txt", bolt);
    const skid = await pinning("skid.txt", pump);
    await revise(project, bolt, "M8");
    const brunos = await project.begin("bruno", {
      checkout: [{ object: skid, mode: "derive", scope: "self" }],
    });

    const page = await site.open(t, "ana", `${project.page}/o/${bolt}/used`);
    await through(page, "Propagate", "Propagate", async (dialog) => {
      await dialog.getByLabel("Up to").selectOption({ label: "skid.txt" });
      const plan = region(dialog, "Dry run");
      await plan.getByText("bruno edits").waitFor();
      assert.deepEqual(await cellsOf(plan, "bolt.txt"), ["pump.txt", "bolt.txt: 1 → 2", "free"]);
      await project.act("bruno", brunos, "abort");
      await plan.getByText("bruno edits").waitFor({ state: "detached" });
    });
    await closed(through(page, "Commit", "Commit", typing({ Message: "M8 throughout" })));
    const { nodes } = await project.call("ana", "GET", `/workspaces/public/objects/${skid}/tree`);
    assert.deepEqual(
      nodes.map(({ version }) => version),
      [2, 2, 2],
    );
  },
});
