/** Publishes the next version of an object, with new content and any other `change`. */
export async function revise(project, object, content, change) {
  const work = await project.begin("lead", { checkout: [{ object, mode: "derive", scope: "self" }] });
  await project.write("lead", work, object, content);
  if (change) await project.call("lead", "PATCH", `/workspaces/${work}/objects/${object}`, change);
  await project.act("lead", work, "commit", { message: "Revised" });
}
