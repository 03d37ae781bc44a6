import type { JSX } from "preact";
import { Boxes } from "lucide-preact";
import { useUser } from "../core/context";
import { counted } from "../core/format";
import { useAll, useGet } from "../core/loading";
import type { Commit, List, Project } from "../core/types";
import { pages, path } from "../core/url";
import { Badge, When } from "../ui/badges";
import { Card, Page } from "../ui/layout";
import { Empty, Loaded } from "../ui/states";

function ProjectTile({ project }: { project: Project }): JSX.Element {
  const commits = useGet<List<Commit>>(path`/projects/${project.name}/commits?limit=1`).data;
  const last = commits?.items[0];
  return (
    <a class="card project-tile" href={pages.board(project.name)}>
      <span class="row">
        <Boxes size={20} aria-hidden />
        <h2 class="grow">{project.name}</h2>
        <Badge>{project.role}</Badge>
      </span>
      <span>{last ? last.message : commits && "Nothing is checked in yet."}</span>
      {last && (
        <small>
          {counted(last.commit, "commit")}, the last by {last.author} <When time={last.time} />
        </small>
      )}
    </a>
  );
}

export function ProjectsPage(): JSX.Element {
  const { admin } = useUser();
  return (
    <Page title="Projects" subtitle="Those that you are a member of">
      <Loaded of={useAll<Project>("/projects")}>
        {(projects) =>
          projects.length > 0 ? (
            <div class="project-tiles">
              {projects.map((project) => (
                <ProjectTile key={project.name} project={project} />
              ))}
            </div>
          ) : (
            <Card>
              <Empty icon={Boxes} title="No projects yet">
                {admin ? (
                  <a href="/admin/projects">Create the first one.</a>
                ) : (
                  "Ask an administrator to add you to one."
                )}
              </Empty>
            </Card>
          )
        }
      </Loaded>
    </Page>
  );
}
