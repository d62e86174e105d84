import { openProject } from "../state/workspace";
import { decodeLink, isLink } from "./links";
import type { Project } from "./project";

/** Opens the project of the address's link, or else the starter. */
export async function startProject(starter: Project): Promise<void> {
  const linked = isLink(location.hash) ? decodeLink(location.hash) : undefined;
  const { files, view } = linked ?? starter;
  openProject(files, view, !linked);
}
