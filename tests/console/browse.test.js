import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { button, link } from "./support/finders.js";
import { suite } from "./support/suite.js";

const script = "<script>alert(1)</script>";
const fileOf = (name, text) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });

/** Opens a dialog, fills it in, and submits it. Returns the dialog. */
async function submit(page, opener, label, fields = {}) {
  await button(page, opener).click();
  const dialog = page.getByRole("dialog");
  for (const [name, value] of Object.entries(fields)) {
    const field = dialog.getByLabel(name, { exact: true });
    await (value.buffer ? field.setInputFiles(value) : field.fill(value));
  }
  await button(dialog, label).click();
  return dialog;
}

async function download(page, anchor) {
  const [file] = await Promise.all([page.waitForEvent("download"), anchor.click()]);
  return readFileSync(await file.path(), "utf8");
}

suite("browsing", {
  async "another user's lock appears and goes without a reload"(t, site) {
    const project = await site.project();
    const object = await project.publish({ path: "parts/shaft.txt" }, "20 mm");
    const page = await site.open(t, "bruno", `${project.page}/browse`);
    await link(page, "parts").click();
    await link(page, "shaft.txt").waitFor();
    await page.evaluate(() => (window.sameDocument = true));

    const work = await project.begin("ana", { checkout: [{ object, mode: "derive" }] });
    await page.getByRole("row", { name: "shaft.txt" }).getByText("ana edits").waitFor();
    await project.act("ana", work, "abort");
    await page.getByText("ana edits").waitFor({ state: "detached" });
    assert.ok(await page.evaluate(() => window.sameDocument));
  },

  async "a file is checked out, uploaded and checked in"(t, site) {
    const project = await site.project();
    const object = await project.publish({ path: "shaft.txt" }, "20 mm");
    const page = await site.open(t, "ana", `${project.page}/o/${object}/preview`);
    await submit(page, "Check out", "Check out", { "Title of a new transaction": "Thicker" });
    await page.getByText("You are working in Thicker").waitFor();
    await page.getByText("ana edits").waitFor();

    for (const text of ["22 mm", "24 mm"]) {
      await submit(page, "Upload a version", "Upload", { File: fileOf("any.txt", text) });
      await page.getByRole("region", { name: "Text" }).getByText(text).waitFor();
    }
    assert.equal(await project.call("bruno", "GET", `/workspaces/public/objects/${object}/content`), "20 mm");

    await submit(page, "Check in", "Check in", { Message: "Thicker shaft" });
    await page.getByText("Checked in to public as commit 2.").waitFor();
    assert.equal(await project.call("bruno", "GET", `/workspaces/public/objects/${object}/content`), "24 mm");
    assert.deepEqual((await project.call("ana", "GET", "/locks")).items, []);

    await page.goto(`${project.page}/browse?at=1`);
    assert.equal(await download(page, link(page, "Download version 1 of shaft.txt")), "20 mm");
  },

  async "an upload does not replace a version that arrived after the download"(t, site) {
    const project = await site.project();
    const object = await project.publish({ path: "shaft.txt" }, "20 mm");
    const page = await site.open(t, "ana", `${project.page}/o/${object}/preview`);
    await download(page, link(page, "Download"));
    const work = await project.begin("bruno", { checkout: [{ object, mode: "derive" }] });
    await project.write("bruno", work, object, "Bruno's");
    await project.act("bruno", work, "commit");
    await page.getByText("Bruno's").waitFor();

    const dialog = await submit(page, "Upload a version", "Upload", { File: fileOf("a.txt", "Ana's") });
    assert.match(await dialog.getByRole("alert").innerText(), /version/i);
    await dialog.getByText("read only by the client").waitFor();
    assert.deepEqual((await project.call("ana", "GET", "/board")).items, []);
  },

  async "an upload does not replace what the client saved while the dialog was open"(t, site) {
    const project = await site.project();
    const work = await project.begin("ana");
    const object = await project.create("ana", work, { path: "shaft.txt" }, "first");
    const page = await site.open(t, "ana", `${project.page}/o/${object}/preview?w=${work}`);
    await page.getByText("You are working in").waitFor();
    await button(page, "Upload a version").click();
    await page.getByLabel("File", { exact: true }).setInputFiles(fileOf("a.txt", "from the browser"));
    await project.write("ana", work, object, "from the client");
    await button(page, "Upload").click();
    await page.getByRole("dialog").getByRole("alert").waitFor();
    const kept = await project.call("ana", "GET", `/workspaces/${work}/objects/${object}/content`);
    assert.equal(kept, "from the client");
  },

  async "replacing what was saved since the download must be confirmed"(t, site) {
    const project = await site.project();
    const work = await project.begin("ana");
    const object = await project.create("ana", work, { path: "shaft.txt" }, "first");
    const page = await site.open(t, "ana", `${project.page}/o/${object}/preview?w=${work}`);
    await download(page, link(page, "Download"));
    await project.write("ana", work, object, "from the client");
    await page.reload();
    await page.getByText("You are working in").waitFor();
    const dialog = await submit(page, "Upload a version", "Upload", {
      File: fileOf("a.txt", "from the browser"),
    });
    assert.equal(await dialog.locator("input:invalid").count(), 1);
    await dialog.getByLabel("Replace what was saved").check();
    await button(dialog, "Upload").click();
    await page.getByText("from the browser").waitFor();
  },

  async "a dataset's row and page lead to its map"(t, site) {
    const project = await site.project();
    const object = await project.publish({ path: "roads.gpkg", dataset: true });
    const page = await site.open(t, "ana", `${project.page}/browse?at=1`);
    const map = `${project.page}/map/${object}?at=1`;
    assert.equal(await link(page, "Map of roads.gpkg").getAttribute("href"), map);
    await link(page, "roads.gpkg").click();
    assert.equal(await link(page, "Open the map").getAttribute("href"), map);
  },

  async "one of two changes is checked in alone"(t, site) {
    const project = await site.project();
    const work = await project.begin("ana");
    const object = await project.create("ana", work, { path: "ready.txt" }, "ready");
    await project.create("ana", work, { path: "draft.txt" }, "draft");
    const page = await site.open(t, "ana", `${project.page}/o/${object}/preview?w=${work}`);
    await button(page, "Check in").click();
    await page.getByLabel("Only this file").check();
    await page.getByLabel("Message").fill("Ready");
    await page.keyboard.press("Enter");
    await page.getByText("1 change to check in").waitFor();
    const { items } = await project.call("ana", "GET", "/workspaces/public/objects");
    assert.deepEqual(
      items.map(({ path }) => path),
      ["ready.txt"],
    );
  },

  async "search finds by path and by attribute"(t, site) {
    const project = await site.project();
    await project.publish({ path: "a/Bolt.step", attributes: { material: { name: "Steel" } } }, "");
    await project.publish({ path: "b/bolt.dxf", attributes: { material: { name: "Brass" } } }, "");
    await project.publish({ path: "b/nut.step", attributes: { note: "steel too" } }, "");
    const page = await site.open(t, "ana", `${project.page}/browse`);
    const found = async (fields, absent) => {
      for (const [name, text] of Object.entries(fields)) await page.getByLabel(name).fill(text);
      await page.keyboard.press("Enter");
      await link(page, absent).waitFor({ state: "detached" });
      await page.getByRole("columnheader", { name: "Path" }).waitFor();
      return page.locator(".file-link").allInnerTexts();
    };
    assert.deepEqual(await found({ "Path contains": "BOLT" }, "b/nut.step"), ["a/Bolt.step", "b/bolt.dxf"]);
    const steel = { "Path contains": "", "Value contains": "steel" };
    assert.deepEqual(await found(steel, "b/bolt.dxf"), ["a/Bolt.step", "b/nut.step"]);
    assert.deepEqual(await found({ Attribute: "material.name" }, "b/nut.step"), ["a/Bolt.step"]);

    await page.goBack();
    await link(page, "b/nut.step").waitFor();
    assert.equal(await page.getByLabel("Attribute").inputValue(), "");
    await page.goto(`${project.page}/browse?q=gasket`);
    await page.getByText("Nothing matches").waitFor();
  },

  async "markup in a path, title, message and attribute stays text"(t, site) {
    const project = await site.project();
    const page = await site.open(t, "ana", `${project.page}/browse`);
    const dialog = await submit(page, "Upload a file", "Upload", {
      File: fileOf("a.txt", script),
      Path: "<script>alert(1)<.txt",
      "Title of a new transaction": script,
    });
    assert.match(await dialog.getByRole("alert").innerText(), /<script>/);
    assert.deepEqual((await project.call("ana", "GET", "/board")).items, []);

    const [folder, name] = ["R&D #1 100%25", "' onclick='alert(1) &lt;b&gt; #%2F+.txt"];
    await dialog.getByLabel("Path").fill(`${folder}/${name}`);
    await button(dialog, "Upload").click();
    await page.getByText(`You are working in ${script}`).waitFor();
    const [, object, work] = /\/o\/(\w+)\/preview\?w=(\w+)/.exec(page.url());
    await project.call("ana", "PATCH", `/workspaces/${work}/objects/${object}`, {
      attributes: { [script]: script },
    });
    await submit(page, "Check in", "Check in", { Message: script });
    await page.getByText("Checked in to public").waitFor();

    await page.goto(`${project.page}/browse`);
    await link(page, folder).click();
    await link(page, name).click();
    await page.getByRole("region", { name: "Text" }).getByText(script).waitFor();
    assert.equal(await page.getByRole("region", { name: "Attributes" }).getByText(script).count(), 2);
    await link(page, "History").click();
    await page.getByRole("list", { name: "History" }).getByText(script).waitFor();
    assert.equal(await page.locator("main script, main [onclick]").count(), 0);
  },

  async "uploaded SVG and HTML are inert, also at their own address"(t, site) {
    const project = await site.project();
    const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="40" height="30" onload="alert(1)">${script}</svg>`;
    const html = `<!doctype html>${script}<img src="x" onerror="alert(1)">`;
    const page = await site.open(t, "ana", project.page);
    for (const [name, text] of Object.entries({ "a.svg": svg, "a.html": html })) {
      await page.goto(`${project.page}/browse`);
      await submit(page, "Upload a file", "Upload", { File: fileOf(name, text) });
      if (text === svg) {
        assert.match(await page.getByAltText("a.svg").getAttribute("src"), /^data:image\/svg\+xml/);
        await button(page, "Text").click();
      }
      await page.getByRole("region", { name: "Text" }).getByText(text).waitFor();

      const address = await link(page, "Download").getAttribute("href");
      const [file] = await Promise.all([
        page.waitForEvent("download"),
        assert.rejects(page.goto(address), /Download is starting|ERR_ABORTED/),
      ]);
      assert.equal(readFileSync(await file.path(), "utf8"), text);
    }
    assert.deepEqual(site.faults, []);
  },
});
