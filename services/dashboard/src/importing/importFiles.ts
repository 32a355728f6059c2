import { api, sendTo } from "../api/client";
import type { Schemas } from "../api/types";
import { importedPlan, readChannelPlans } from "../planning/channelPlans";

export type ImportPreview = Schemas["ImportPreview"];

export interface ImportOptions {
  prefix: string;
  replace: boolean;
  /** Whether patterns, rules and channels may be stored too. */
  isEngineer: boolean;
  takesRules: boolean;
}

export interface ImportOutcome {
  links?: Schemas["ImportResult"];
  patterns?: Schemas["ImportResult"];
}

export const previewImport = (files: File[]) => upload<ImportPreview>("preview", files);

export const holdsLinks = (preview: ImportPreview) => preview.linkCount + preview.licenceCount > 0;

/** Finds what storing would do. */
export async function dryRunImport(files: File[], preview: ImportPreview, options: ImportOptions): Promise<ImportOutcome> {
  const patterns = await uploadPatterns(files, preview, options, true);
  const links = await uploadLinks(files, preview, options, true);
  return { patterns, links };
}

/**
 * Stores an import in the same steps as the command line. A dry run comes first, so that one service does not store its part when
 * another would refuse. The engine is held meanwhile, so that it evaluates all the parts as one change.
 */
export async function storeImport(files: File[], preview: ImportPreview, options: ImportOptions): Promise<ImportOutcome> {
  const rules = options.isEngineer && options.takesRules ? preview.rules : undefined;
  const hasMoreThanLinks = Boolean(rules) || preview.patternIds.length > 0 || preview.channels.length > 0;
  const hold = new AbortController();
  try {
    if (options.isEngineer && hasMoreThanLinks) {
      await dryRunImport(files, preview, options);
      await addChannels(preview.channels, options.replace);
      await sendTo("engine/holds", { method: "POST", signal: hold.signal });
    }

    const patterns = await uploadPatterns(files, preview, options, false);
    if (rules) {
      await api.PUT("/api/v1/rules", { body: rules });
    }

    const links = await uploadLinks(files, preview, options, false);
    return { patterns, links };
  } finally {
    hold.abort();
  }
}

async function uploadPatterns(files: File[], preview: ImportPreview, { replace, isEngineer }: ImportOptions, dryRun: boolean) {
  if (!isEngineer || preview.patternIds.length === 0) {
    return undefined;
  }

  return upload<Schemas["ImportResult"]>(`patterns?replace=${replace}&dryRun=${dryRun}`, files);
}

async function uploadLinks(files: File[], preview: ImportPreview, { replace, prefix }: ImportOptions, dryRun: boolean) {
  if (!holdsLinks(preview)) {
    return undefined;
  }

  return upload<Schemas["ImportResult"]>(`links?replace=${replace}&dryRun=${dryRun}&prefix=${encodeURIComponent(prefix)}`, files);
}

async function upload<T>(route: string, files: File[]): Promise<T> {
  const form = new FormData();
  for (const file of files) {
    form.append("file", file);
  }

  const response = await sendTo(`imports/${route}`, { method: "POST", body: form });
  return (await response.json()) as T;
}

async function addChannels(channels: Schemas["Channel"][], replace: boolean) {
  if (channels.length === 0) {
    return;
  }

  const plans = replace ? [] : await readChannelPlans();
  const stored = plans.find((plan) => plan.name === importedPlan);
  const all = (stored?.channels ?? []).concat(channels);
  const distinct = new Map(all.map((channel) => [JSON.stringify(channel), channel]));
  const plan = { name: importedPlan, description: stored?.description, channels: [...distinct.values()] };
  await api.PUT("/api/v1/channel-plans/{name}", { params: { path: { name: importedPlan } }, body: plan });
}
