type JsonObject = Record<string, unknown>;

/** The value at a path such as "a.antenna.gainDbi", which is how the API names a field. */
export function getPath(root: object, path: string): unknown {
  let value: unknown = root;
  for (const key of path.split(".")) {
    value = (value as JsonObject | undefined)?.[key];
  }

  return value;
}

/** Creates the objects on the way that are missing. */
export function setPath(root: object, path: string, value: unknown) {
  const keys = path.split(".");
  let parent = root as JsonObject;
  for (const key of keys.slice(0, -1)) {
    parent[key] ??= {};
    parent = parent[key] as JsonObject;
  }

  parent[keys.at(-1)!] = value;
}
