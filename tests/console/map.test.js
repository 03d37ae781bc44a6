import assert from "node:assert/strict";
import { region } from "./support/finders.js";
import { suite } from "./support/suite.js";

const point = (x, y) => ({ type: "Point", coordinates: [x, y] });
const square = (x, y, side = 100) => ({
  type: "Polygon",
  coordinates: [
    [
      [x, y],
      [x + side, y],
      [x + side, y + side],
      [x, y + side],
      [x, y],
    ],
  ],
});
const fields = [{ name: "name", type: "text" }];

/** Publishes a dataset of `layers`, each {name, features, ...schema}. */
async function publish(site, ...layers) {
  const project = await site.project();
  const first = await project.begin("lead");
  const object = await project.create("lead", first, { path: "gis/town.gpkg", dataset: true });
  const route = (workspace, layer) =>
    `/workspaces/${workspace}/objects/${object}/layers/${encodeURIComponent(layer)}`;
  for (const { name, features, ...schema } of layers) {
    await project.call("lead", "PUT", route(first, name), { fields, ...schema });
    const operations = features.map((feature, index) => ({ op: "insert", id: index + 1, ...feature }));
    if (operations.length > 0)
      await project.call("lead", "POST", `${route(first, name)}/features`, { operations });
  }
  await project.act("lead", first, "commit", { message: "First survey" });
  return {
    project,
    object,
    route,
    page: `${project.page}/map/${object}`,
    locks: async () => (await project.call("lead", "GET", "/locks")).items,
  };
}

/** Four plots in a square kilometre, far from the origin. */
const [east, north] = [1_748_000, 5_426_000];
const plots = {
  name: "plots",
  geometry_type: "Polygon",
  crs: { id: "EPSG:2193" },
  features: [
    [0, 0, "Mill"],
    [900, 900, "Quay"],
    [300, 300, "Yard"],
    [600, 300, "Depot"],
  ].map(([x, y, name]) => ({
    geometry: square(east + x, north + y),
    properties: { name },
  })),
};
const view = `bbox=${[east - 100, north - 100, east + 1100, north + 1100]}`;

/** Where a place of `plots`, in metres from its corner, is on a page that shows `view`. */
async function pixelOf(page, x, y) {
  await page.locator(".map-status[aria-busy=false]").waitFor({ state: "attached" });
  const map = await page.getByRole("application").boundingBox();
  const metre = Math.min(map.width, map.height) / 1200;
  return [map.x + map.width / 2 + (x - 500) * metre, map.y + map.height / 2 - (y - 500) * metre];
}

async function drawBox(page, from, to) {
  await page.getByRole("button", { name: "Draw a box to lock" }).click();
  await page.getByText("Drag a box").waitFor();
  await page.mouse.move(...(await pixelOf(page, ...from)));
  await page.mouse.down();
  await page.mouse.move(...(await pixelOf(page, ...to)), { steps: 4 });
  await page.mouse.up();
}

/** Waits until the canvas has the colour of `pen` near a place. */
async function expectDrawn(page, pen, x, y) {
  const drawn = ([pen, left, top]) => {
    const canvas = document.querySelector(".map canvas");
    const probe = document.body.appendChild(document.createElement("i"));
    probe.style.color = `var(--map-${pen})`;
    const wanted = getComputedStyle(probe).color.match(/\d+/g).map(Number);
    probe.remove();
    if (!canvas) return false;
    const corner = canvas.getBoundingClientRect();
    const { data } = canvas.getContext("2d").getImageData(left - corner.x - 8, top - corner.y - 8, 16, 16);
    const matches = (at) =>
      data[at + 3] > 120 && wanted.every((part, i) => Math.abs(data[at + i] - part) < 8);
    return data.some((_, at) => at % 4 === 0 && matches(at));
  };
  await page.waitForFunction(drawn, [pen, ...(await pixelOf(page, x, y))]);
}

const submit = (page, name) => page.getByRole("dialog").getByRole("button", { name, exact: true }).click();

async function changePlots(town) {
  const work = await town.project.begin("ana", { title: "Resurvey" });
  await town.project.call("ana", "POST", `${town.route(work, "plots")}/features`, {
    operations: [
      { op: "insert", id: 9, geometry: square(east, north + 700), properties: { name: "Park" } },
      {
        op: "update",
        id: 3,
        base: 1,
        geometry: square(east + 300, north + 600),
        properties: { name: "Wharf" },
      },
      { op: "delete", id: 4, base: 1 },
    ],
  });
  return work;
}

async function expectDifference(page) {
  await expectDrawn(page, "inserted", 50, 700);
  await expectDrawn(page, "updated", 350, 600);
  await expectDrawn(page, "before", 350, 300);
  await expectDrawn(page, "deleted", 650, 300);
  await expectDrawn(page, "unchanged", 50, 0);
  assert.deepEqual(await page.locator(".map .sign").allTextContents(), ["~", "−", "+"]);
  const rows = await region(page, "Changes").locator("tbody tr").allTextContents();
  assert.deepEqual(rows, [
    "3~updatedGeometry changedname Yard → Wharf",
    "4−deletedname Depot",
    "9+insertedname Park",
  ]);
}

suite("the map", {
  async "a dragged box is locked with its permits, and released"(t, site) {
    const town = await publish(site, plots);
    const page = await site.open(t, "ana", `${town.page}?${view}`);
    await drawBox(page, [700, 200], [100, 600]);
    await page.getByLabel("Borrow").check();
    await submit(page, "Lock");
    await region(page, "Locks").getByText("ana edits an area").waitFor();

    const [lock, ...others] = await town.locks();
    assert.deepEqual(
      [lock.owner, lock.layer, lock.mode, lock.permits, others],
      ["ana", "plots", "derive", ["lend"], []],
    );
    [east + 100, north + 200, east + 700, north + 600].forEach((side, index) =>
      assert.ok(Math.abs(lock.bbox[index] - side) < 6, `${lock.bbox[index]} is not near ${side}`),
    );

    await page.getByRole("button", { name: "Release" }).click();
    await submit(page, "Release");
    await page.getByText("Nothing is locked").waitFor();
    assert.deepEqual(await town.locks(), []);
  },

  async "a release says which other areas go with it"(t, site) {
    const town = await publish(site, plots);
    const area = (from, to) => ({
      object: town.object,
      mode: "derive",
      bbox: [east + from, north + from, east + to, north + to],
    });
    await town.project.begin("ana", { checkout: [area(0, 300), area(200, 500), area(700, 900)] });
    const page = await site.open(t, "ana", town.page);
    const first = region(page, "Locks")
      .getByRole("listitem")
      .filter({ has: page.getByTitle(`Zoom to ${east},`) });
    await first.getByRole("button", { name: "Release" }).click();
    await page.getByText("This also releases 1 area of yours").waitFor();
    await submit(page, "Release");
    await page.getByText("The area is released.").waitFor();
    assert.deepEqual(
      (await town.locks()).map(({ bbox }) => bbox),
      [area(700, 900).bbox],
    );
  },

  async "another's area appears without a reload, and refuses an overlap"(t, site) {
    const town = await publish(site, plots);
    const page = await site.open(t, "ana", `${town.page}?${view}`);
    await page.getByText("Nothing is locked").waitFor();
    const bbox = [east, north, east + 500, north + 500];
    await town.project.begin("bruno", { checkout: [{ object: town.object, bbox, mode: "derive" }] });

    const area = await page.locator(".map-area", { hasText: "bruno" }).boundingBox();
    const [left, top] = await pixelOf(page, 0, 500);
    assert.ok(Math.hypot(area.x - left, area.y - top) < 3);
    await region(page, "Locks").getByText("bruno edits an area").waitFor();
    assert.equal(await page.getByRole("button", { name: "Release" }).count(), 0);

    await drawBox(page, [400, 400], [800, 800]);
    await submit(page, "Lock");
    assert.match(
      await page.getByRole("alert").textContent(),
      /Nothing was locked.*\n• bruno edits an area of plots/,
    );
    assert.equal((await town.locks()).length, 1);

    await page.getByLabel("West").fill(String(east + 500));
    await submit(page, "Lock");
    await page.locator(".map-area", { hasText: "ana" }).waitFor();
    const colours = await page
      .locator(".map-area")
      .evaluateAll((all) => all.map((each) => getComputedStyle(each).borderColor));
    assert.equal(new Set(colours).size, 2);
  },

  async "the keyboard moves the view, which the address keeps, and locks it"(t, site) {
    const town = await publish(site, plots);
    const page = await site.open(t, "ana", town.page);
    await region(page, "Features in view").getByText("Quay").waitFor();
    await page.getByRole("application").press("+");
    await page.waitForURL(/bbox=/);
    const bbox = new URL(page.url()).searchParams.get("bbox").split(",").map(Number);
    await page.reload();
    await region(page, "Features in view").getByText("Yard").waitFor();
    assert.equal(await page.getByText("Quay").count(), 0);

    await page.getByRole("button", { name: "Lock this view" }).press("Enter");
    await page.getByLabel("West").press("Enter");
    await page.getByText("The area is locked.").waitFor();
    const [lock] = await town.locks();
    bbox.forEach((side, index) => assert.ok(Math.abs(lock.bbox[index] - side) < 6));
  },

  async "a workspace's difference is drawn in its colours, in light and dark"(t, site) {
    const town = await publish(site, plots);
    const page = await site.open(t, "ana", `${town.page}?w=${await changePlots(town)}&${view}`);
    await page.getByLabel("Difference").selectOption("To the parent workspace");
    await expectDifference(page);
    await page.emulateMedia({ colorScheme: "dark" });
    await expectDifference(page);
  },

  async "a commit shows live, two versions compare, an old commit shows, and a click tells a feature's history"(
    t,
    site,
  ) {
    const town = await publish(site, plots);
    const page = await site.open(t, "bruno", `${town.page}?${view}`);
    await region(page, "Features in view").getByText("Depot").waitFor();
    await town.project.act("ana", await changePlots(town), "commit", { message: "Moved the yard" });
    await expectDrawn(page, "feature", 50, 700);
    await page.getByLabel("Difference").selectOption("Between two versions");
    await page.waitForURL(/from=1&to=2/);
    await expectDifference(page);

    await page.mouse.click(...(await pixelOf(page, 350, 650)));
    await page.getByLabel("Values").getByText("Wharf").waitFor();
    const history = await page.getByRole("list", { name: "History" }).textContent();
    assert.match(history, /Version 2.*Moved the yard.*Yard → Wharf.*ana.*Version 1.*First survey.*lead/);
    await page.mouse.click(...(await pixelOf(page, 650, 350)));
    await region(page, "Feature 4").getByText("Depot").waitFor();

    await page.goto(`${town.page}?at=1&${view}`);
    await region(page, "Features in view").getByText("Depot").waitFor();
    await expectDrawn(page, "feature", 650, 300);
    await page.goto(`${town.page}?from=9`);
    await page.locator(".map-status").getByText("no version 9").waitFor();
  },

  async "a large layer loads only by view, and says when there is more"(t, site) {
    const features = Array.from({ length: 6400 }, (_, i) => ({
      geometry: point(i % 80, Math.floor(i / 80)),
    }));
    const town = await publish(site, { name: "trees", geometry_type: "Point", features });
    const page = await site.open(t, "ana", town.project.page);
    const answers = [];
    page.on("response", (answer) => answer.url().includes("/features") && answers.push(answer));
    await page.goto(`${town.page}?bbox=20,20,30,30`);
    await region(page, "Features in view").getByRole("table").waitFor();
    assert.equal(answers.length, 1);
    const { items } = await answers[0].json();
    assert.ok(items.length >= 121 && items.length < 300);
    assert.ok(
      items.every(
        ({
          geometry: {
            coordinates: [x, y],
          },
        }) => Math.abs(x - 25) < 12 && Math.abs(y - 25) < 7,
      ),
    );
    assert.equal(await page.getByText("Zoom in to see them all").count(), 0);

    await page.getByRole("button", { name: "Show the whole layer" }).click();
    await page.getByText("more than the 5,000 features drawn").waitFor();
    assert.equal(answers.length, 2);
  },

  async "a table is paged, and 64-bit ids and values keep their digits"(t, site) {
    const features = Array.from({ length: 110 }, (_, i) => ({ properties: { name: `Row ${i + 1}` } }));
    const town = await publish(site, {
      name: "meters",
      fields: [...fields, { name: "count", type: "int64" }],
      features,
    });
    const work = await town.project.begin("ana");
    const name = String.raw`"\":12345678901234567,\\"`;
    const insert = `{"op":"insert","id":4611686018427387001,"properties":{"name":${name},"count":-9223372036854775807}}`;
    await town.project.call(
      "ana",
      "POST",
      `${town.route(work, "meters")}/features`,
      `{"operations":[${insert}]}`,
    );

    const page = await site.open(t, "ana", `${town.page}?w=${work}`);
    for (const first of [1, 26, 51, 76]) {
      await page.getByRole("cell", { name: `Row ${first}`, exact: true }).waitFor();
      await page.getByRole("button", { name: "Next" }).click();
    }
    await page.getByText("101–111 of 111").waitFor();
    const cells = await page.getByRole("row").last().getByRole("cell").allTextContents();
    assert.deepEqual(cells, ["4611686018427387001", JSON.parse(name), "-9223372036854775807"]);
    await page.getByRole("link", { name: "4611686018427387001", exact: true }).click();
    await region(page, "Feature 4611686018427387001").getByText("-9223372036854775807").waitFor();
    await page.getByRole("button", { name: "Previous" }).click();
    await page.getByRole("cell", { name: "Row 76", exact: true }).waitFor();
    await page.goto(`${town.project.page}/t/${work}`);
    await region(page, "Locks").getByText("feature 4611686018427387001 of meters").waitFor();
  },

  async "empty geometries, an empty layer and a dropped layer show"(t, site) {
    const empties = ["Point", "LineString", "Polygon", "MultiPolygon"].map((type) => ({
      type,
      coordinates: [],
    }));
    const mixed = { type: "GeometryCollection", geometries: [...empties, square(east + 300, north + 300)] };
    const features = [{}, ...[...empties, mixed].map((geometry) => ({ geometry }))];
    const town = await publish(
      site,
      { name: "odd", geometry_type: "Geometry", features },
      { name: "bare", geometry_type: "Point", features: [] },
      plots,
    );
    const work = await town.project.begin("ana", { checkout: [{ object: town.object, mode: "derive" }] });
    await town.project.call("ana", "DELETE", town.route(work, "plots"));

    const page = await site.open(t, "ana", `${town.page}?layer=odd&from=parent&${view}`);
    await expectDrawn(page, "inserted", 350, 300);
    await page.getByText("ana edits the whole dataset").waitFor();
    await page.goto(`${town.page}?layer=bare`);
    await page.getByText("No features in this view").waitFor();
    await page.goto(`${town.page}?w=${work}&layer=bare&from=parent`);
    await region(page, "Changes").getByRole("link", { name: "plots" }).click();
    await page.getByText("0 inserted, 0 updated, 4 deleted").waitFor();
  },

  async "markup in a layer's name, a field's name and a value stays text"(t, site) {
    const markup = (n) => `<script>alert(${n})</script><img src=x onerror=alert(${n})>`;
    const [name, field, value] = [1, 2, 3].map(markup);
    const features = [{ geometry: square(east + 300, north + 300), properties: { [field]: value } }];
    const town = await publish(site, {
      name,
      geometry_type: "Polygon",
      fields: [{ name: field, type: "text" }],
      features,
    });
    const page = await site.open(t, "ana", `${town.page}?${view}`);
    await page.getByRole("columnheader", { name: field }).waitFor();
    await expectDrawn(page, "feature", 350, 300);
    await page.mouse.click(...(await pixelOf(page, 350, 350)));
    await page.getByLabel("Values").getByText(value).waitFor();
    await page.getByLabel("Difference").selectOption("To the version before");
    await region(page, "Changes").getByText(field).waitFor();
    await page.getByRole("button", { name: "Lock this view" }).click();
    await page.getByRole("heading", { name: `Lock an area of ${name}` }).waitFor();
    assert.equal(await page.locator("body script, main img").count(), 0);
    assert.deepEqual(site.faults, []);
  },
});
