// Paths in the index are absolute and have forward slashes, on every system.

export function fileNameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** The file that `require_relative feature` names in the file `from`. */
export function relativeFile(from: string, feature: string): string {
  const parts = feature.startsWith("/") ? [] : from.split("/").slice(0, -1);
  for (const part of feature.split("/")) {
    if (part === ".." && parts.length > 1) parts.pop();
    else if (part !== "." && part !== ".." && (part !== "" || parts.length === 0)) parts.push(part);
  }
  return `${parts.join("/")}.rb`;
}

/** Whether an autoloader would look for this constant, or for a module around it, in a file of this name. */
export function isNamedAfter(path: string, constant: string): boolean {
  const plain = (name: string): string => name.replace(/\.rb$|[_-]/g, "").toLowerCase();
  const stem = plain(fileNameOf(path));
  return constant.split("::").some((part) => plain(part) === stem);
}
