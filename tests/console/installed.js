// The browser's part of tests/installation/main_job, on the server and as the user that it names.
import assert from "node:assert/strict";
import { Site } from "./support/site.js";

const site = new Site();
site.url = process.env.TRANCA_URL;
site.tokens.bruno = process.env.TRANCA_TOKEN;
await site.startBrowser();
try {
  const { items } = await site.call("bruno", "GET", "/projects/plant/workspaces/public/objects");
  const objectAt = (path) => items.find((item) => item.path === path).object;

  const page = await site.open(null, "bruno", `/p/plant/o/${objectAt("shaft.step")}/preview`);
  await page.getByText(/mm .* from 3 files/).waitFor();

  await page.goto(`/p/plant/map/${objectAt("roads.gpkg")}`);
  await page.locator(".map-status[aria-busy=false]").waitFor({ state: "attached" });
  await page.getByRole("application").click();
  await page.getByText("Quay Street").first().waitFor();
  assert.deepEqual(site.faults, []);
} finally {
  await site.browser.close();
}
