/** The folder that holds a path. The root is its own. */
export function folderOf(path: string): string {
  const end = Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\"));
  if (end < 0) return ".";
  return path.slice(0, end === 0 || path[end - 1] === ":" ? end + 1 : end);
}

/** The last part of a path. */
export function fileNameOf(path: string): string {
  return path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
}

/** A path as seen from a folder. An absolute one stays as it is. */
export function within(folder: string, path: string): string {
  if (folder === "." || folder === "" || /^([/\\]|[a-z]:[/\\])/i.test(path)) return path;
  return /[/\\]$/.test(folder) ? folder + path : `${folder}/${path}`;
}

/** A path, given as such or as a `file:` URL. */
export function toPath(given: string | URL): string {
  if (typeof given === "string") return given;
  if (given?.protocol !== "file:") throw new TypeError("expected a path or a file: URL");
  return (given.host && `//${given.host}`) + decodeURIComponent(given.pathname).replace(/^\/(?=[a-z]:)/i, "");
}
