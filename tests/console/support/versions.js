/** Publishes the next version of an object, with new content and any other `change`. */
export async function revise(project, object, content, change) {
  const work = await project.begin("lead", { checkout: [{ object, mode: "derive", scope: "self" }] });
  await project.write("lead", work, object, content);
  if (change) await project.call("lead", "PATCH", `/workspaces/${work}/objects/${object}`, change);
  await project.act("lead", work, "commit", { message: "Revised" });
}

/** Begins a transaction that gives objects new content, by id in `contents`, and returns its id. */
export async function edit(project, user, contents, order = {}) {
  const checkout = Object.keys(contents).map((object) => ({ object, mode: "derive", scope: "self" }));
  const work = await project.begin(user, { checkout, ...order });
  for (const [object, content] of Object.entries(contents)) await project.write(user, work, object, content);
  return work;
}

/** An object's content, as ana reads it. */
export function contentOf(project, object, workspace = "public") {
  return project.call("ana", "GET", `/workspaces/${workspace}/objects/${object}/content`);
}
