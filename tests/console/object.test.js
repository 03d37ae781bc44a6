import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { suite } from "./support/suite.js";
import { revise } from "./support/versions.js";

const row = (page, name) => page.getByRole("row", { name });
const cells = async (rows) => (await rows.allInnerTexts()).map((text) => text.replace(/\s+/g, " ").trim());

suite("an object", {
  async "two versions are compared by line and by fact"(t, site) {
    const project = await site.project();
    const filler = Array.from({ length: 20 }, (_, index) => `note ${index}\n`).join("");
    const state = { path: "shaft.txt", attributes: { material: "steel", finish: "ground" } };
    const object = await project.publish(state, `old\nlength 100\ndiameter 20 mm\n${filler}`);
    await revise(project, object, `length 100\ndiameter 24 mm\n${filler}keyway\n`, {
      attributes: { material: "brass", finish: "ground" },
    });
    const page = await site.open(t, "ana", `${project.page}/o/${object}/history`);
    await page.getByRole("link", { name: "Compare with 1" }).click();
    await page.getByText("3 lines differ").waitFor();
    assert.deepEqual(await page.locator("del").allInnerTexts(), ["old", "0"]);
    assert.deepEqual(await page.locator("ins").allInnerTexts(), ["4", "keyway"]);
    await page.getByText("14 equal lines").waitFor();
    assert.deepEqual(await cells(row(page, /material|finish/)), [
      "material differs steel brass",
      "finish ground ground",
    ]);

    await page.getByLabel("Left version").selectOption("2");
    await page.getByText("No line differs").waitFor();
  },

  async "a long history starts at its newest version, and outlives a deletion"(t, site) {
    const project = await site.project();
    const object = await project.publish({ path: "log.txt" }, "1");
    for (let version = 2; version <= 62; version++) await revise(project, object, String(version));
    const page = await site.open(t, "ana", `${project.page}/o/${object}/history`);
    const moments = page.getByRole("list", { name: "History" }).getByRole("listitem");
    assert.match(await moments.first().innerText(), /^Version 62/);
    assert.equal(await moments.count(), 30);
    await page.getByRole("button", { name: "Show more" }).click();
    await page.getByRole("link", { name: "Version 1", exact: true }).waitFor();

    const work = await project.begin("lead");
    await project.call("lead", "DELETE", `/workspaces/${work}/objects/${object}?base=62`);
    await project.act("lead", work, "commit");
    await moments.first().getByText("deleted").waitFor();
  },

  async "the tree shows references, and intention locks above a shared part"(t, site) {
    const project = await site.project();
    const bolt = await project.publish({ path: "bolt" }, "M8");
    const publish = (path, ...components) => project.publish({ path, components });
    const shaft = await publish("shaft", { object: bolt, quantity: 4 });
    const lid = await publish("=lid", { object: bolt, quantity: 3 });
    const legacy = await publish("legacy", { object: bolt, version: 1 });
    const gearbox = await publish(
      "gearbox",
      { object: shaft, quantity: 2 },
      { object: lid },
      { object: legacy },
    );
    await revise(project, bolt, "M10");

    const page = await site.open(t, "bruno", `${project.page}/o/${gearbox}/structure`);
    await page.getByText("static, version 1").waitFor();
    await project.begin("ana", { checkout: [{ object: bolt, mode: "derive" }] });
    await row(page, "gearbox").getByText("ana edits inside").waitFor();
    assert.deepEqual((await cells(page.locator("tbody tr"))).sort(), [
      "=lid × 1 1 dynamic ana edits inside",
      "bolt × 1 1 static, version 1",
      "bolt × 3 2 dynamic ana edits",
      "bolt × 4 2 dynamic ana edits",
      "gearbox 1 ana edits inside",
      "legacy × 1 1 dynamic",
      "shaft × 2 1 dynamic ana edits inside",
    ]);

    await page.getByRole("link", { name: "Bill of materials" }).click();
    const [file] = await Promise.all([
      page.waitForEvent("download"),
      page.getByRole("button", { name: "CSV" }).click(),
    ]);
    const csv = readFileSync(await file.path(), "utf8").split("\r\n");
    for (const line of ["bolt,2,part,11", "bolt,1,part,1", "'=lid,1,assembly,1"])
      assert.ok(csv.includes(line), line);

    await page.goto(`${project.page}/o/${bolt}/used`);
    await row(page, "shaft").getByText("dynamic").waitFor();
    await page.getByRole("button", { name: "All levels" }).click();
    await row(page, "gearbox").getByText("through a subassembly").waitFor();
  },

  async "a wide tree with shared levels renders only what is open"(t, site) {
    const project = await site.project();
    const create = (path, parts = []) => ({
      op: "create",
      path,
      components: parts.map((operation) => ({ operation })),
    });
    const operations = Array.from({ length: 1200 }, (_, index) => create(`parts/${index}`));
    const below = (count) => Array.from({ length: count }, (_, index) => operations.length - 1 - index);
    // Each level uses both assemblies of the next, which makes 2^30 ways down.
    for (let level = 0; level < 30; level++)
      operations.push(...["a", "b"].map((side) => create(`${side}${level}`, below(2))));
    operations.push(create("plant", below(operations.length)));
    const work = await project.begin("lead");
    const { items } = await project.call("lead", "POST", `/workspaces/${work}/batch`, { operations });
    await project.act("lead", work, "commit");
    await project.begin("ana", { checkout: [{ object: items[1199].object, mode: "read" }] });

    const page = await site.open(t, "bruno", `${project.page}/o/${items.at(-1).object}/structure`);
    await row(page, "Parts of plant").getByText("ana reads inside").waitFor();
    assert.equal(await page.locator("tbody tr").count(), 102);
    await page.getByRole("button", { name: "Parts of plant" }).press("Enter");
    await page.getByText("Show more").waitFor({ state: "detached" });
  },

  async "an equivalent is marked stale at both ends"(t, site) {
    const project = await site.project();
    const model = await project.publish({ path: "shaft.step" }, "model");
    const drawing = await project.publish({ path: "shaft.dxf" }, "drawing");
    const work = await project.begin("lead", {
      checkout: [model, drawing].map((object) => ({ object, mode: "derive" })),
    });
    const ends = { a: { object: model, version: 1 }, b: { object: drawing, version: 1 } };
    await project.call("lead", "POST", `/workspaces/${work}/equivalences`, ends);
    await project.act("lead", work, "commit");
    const page = await site.open(t, "ana", `${project.page}/o/${model}/equivalents`);
    await row(page, "shaft.dxf").getByText("current").waitFor();

    await revise(project, model, "longer");
    await row(page, "shaft.dxf").getByText("has not followed this file to version 2").waitFor();
    await page.goto(`${project.page}/o/${drawing}/equivalents`);
    await row(page, "shaft.step").getByText("stale").waitFor();
  },

  async "text is decoded and bounded, and other bytes are declined"(t, site) {
    const project = await site.project();
    const page = await site.open(t, "ana", project.page);
    const cases = [
      ["western.txt", Buffer.from("Gr\xf6\xdfe \x80", "latin1"), "Größe €"],
      ["wide.txt", Buffer.from("\ufeffØ 20", "utf16le"), "Ø 20"],
      ["old.dxf", Buffer.from("  9\n$DWGCODEPAGE\n  3\nANSI_1251\n  1\n\xc2\xe0\xeb\n", "latin1"), "Вал"],
      ["long.txt", Buffer.from("€€€€€€\n".repeat(200_000)), "in the first 2 MB"],
      ["empty.txt", Buffer.alloc(0), "The file is empty"],
      ["part.dwg", Buffer.from("AC1032\0\0\0"), "There is no preview of this format"],
      ["broken.png", Buffer.from("not a picture"), "not an image"],
    ];
    for (const [path, bytes, expected] of cases) {
      await page.goto(`${project.page}/o/${await project.publish({ path }, bytes)}/preview`);
      await page.getByText(expected).waitFor();
      if (path === "long.txt") assert.equal(await page.getByLabel("Encoding").inputValue(), "utf-8");
    }
  },
});
