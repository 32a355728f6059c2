import { getPath } from "../api/jsonPath";
import type { RuleSet, Schemas } from "../api/types";
import { parseNumber } from "../language/parseNumber";
import { settingsByMethod, type Setting, type SettingGroups } from "./settings";

/** The form's choice of fallback that stands for antennas.fallbackPattern. */
export const fromCatalog = "catalog";

/** What was typed, by path. An empty one takes the method's default. */
export type RulesDraft = Record<string, string>;

export function draftOfRules(rules: RuleSet): RulesDraft {
  const draft: RulesDraft = {};
  for (const { path } of Object.values(settingsByMethod).flat()) {
    const value = getPath(rules, path) as number | boolean | number[][] | undefined;
    draft[path] = Array.isArray(value) ? formatTable(value) : `${value ?? ""}`;
  }

  if (rules.antennas?.fallbackPattern) {
    draft["antennas.fallback"] = fromCatalog;
  }

  return draft;
}

/** The result may be invalid, since validation is left to the server. What the form does not show is kept as it is stored. */
export function rulesFrom(method: Schemas["AnalysisMethod"], draft: RulesDraft, stored: RuleSet): RuleSet {
  const settings = settingsByMethod[method];

  function table(path: "farField" | "sameTower") {
    const setting = settings.find((known) => known.path === path);
    return setting && parseSetting(setting, draft);
  }

  /** Undefined if the method does not use the group, or if nothing in it is set. */
  function group(name: keyof SettingGroups) {
    const prefix = `${name}.`;
    const members = settings.filter(({ path }) => path.startsWith(prefix));
    if (members.length === 0) {
      return undefined;
    }

    const values: Record<string, unknown> = { ...stored[name] };
    for (const setting of members) {
      values[setting.path.slice(prefix.length)] = parseSetting(setting, draft);
    }

    return Object.values(values).some((value) => value !== undefined) ? values : undefined;
  }

  return {
    ...stored,
    farField: table("farField"),
    sameTower: table("sameTower"),
    method,
    freeSpace: group("freeSpace"),
    p452: group("p452"),
    design: group("design"),
    antennas: antennasFrom(draft),
  } as RuleSet;
}

function parseSetting({ path, kind }: Setting, draft: RulesDraft) {
  const text = draft[path]?.trim();
  if (!text) {
    return undefined;
  }

  switch (kind) {
    case "table":
      return parseTable(text);
    case "flag":
      return text === "true";
    default:
      return parseNumber(text);
  }
}

// A table has a row on each line, as it is when pasted from a spreadsheet.
const formatTable = (rows: number[][]) => rows.map((row) => row.join("\t")).join("\n");
const parseTable = (text: string) => text.split(/\s*\n\s*/).map((line) => line.split(/[\s;]+/).map(parseNumber));

function antennasFrom(draft: RulesDraft) {
  const antennas: { fallback?: string; fallbackPattern?: string; requireApproval?: boolean } = {};
  const fallback = draft["antennas.fallback"];
  if (fallback === fromCatalog) {
    antennas.fallbackPattern = draft["antennas.fallbackPattern"]?.trim();
  } else if (fallback) {
    antennas.fallback = fallback;
  }

  if (draft["antennas.requireApproval"] === "true") {
    antennas.requireApproval = true;
  }

  return Object.values(antennas).some(Boolean) ? antennas : undefined;
}
