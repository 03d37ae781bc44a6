import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { closed, through } from "./support/dialogs.js";
import { suite } from "./support/suite.js";

suite("Webhooks", {
  async "an admin adds one, sees its secret once and its last delivery, and deletes it"(t, site) {
    const receiver = createServer((_, response) => response.writeHead(500).end()).listen(0, "127.0.0.1");
    t.after(() => receiver.close());
    await once(receiver, "listening");
    const url = `http://127.0.0.1:${receiver.address().port}/hook`;
    await site.stopServer();
    await site.startServer([`webhook_allow=${url}`]);
    const project = await site.project();

    const page = await site.open(t, "admin", `${project.page}/members`);
    await closed(through(page, "Add a webhook", "Add", (dialog) => dialog.getByLabel("Address").fill(url)));
    assert.match(await page.getByLabel("The secret of h1").inputValue(), /^tranca_hook_/);
    await project.begin("ana");
    await page.getByRole("row", { name: /failing.*answered 500/ }).waitFor();
    await closed(through(page.getByRole("row", { name: url }), "Delete", "Delete"));
    await page.getByText("No webhooks").waitFor();

    const designer = await site.open(t, "ana", `${project.page}/members`);
    await designer.getByRole("cell", { name: "bruno" }).waitFor();
    assert.equal(await designer.getByRole("heading", { name: "Webhooks" }).count(), 0);
  },
});
