import { api, body, Problem, sendTo } from "../api/client";
import type { Schemas } from "../api/types";
import { importedPlan, readChannelPlans } from "../planning/ChannelPlans";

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

async function upload<T>(route: string, files: File[]): Promise<T> {
  const form = new FormData();
  files.forEach((file) => form.append("file", file));
  return (await (await sendTo(`imports/${route}`, { method: "POST", body: form })).json()) as T;
}

export const previewImport = (files: File[]) => upload<ImportPreview>("preview", files);

async function sendParts(
  files: File[],
  preview: ImportPreview,
  { prefix, replace, isEngineer }: ImportOptions,
  dryRun: boolean,
  between?: () => Promise<unknown>,
): Promise<ImportOutcome> {
  const query = `replace=${replace}&dryRun=${dryRun}`;
  const patterns =
    isEngineer && preview.patternIds.length > 0 ? await upload<ImportOutcome["patterns"]>(`patterns?${query}`, files) : undefined;
  await between?.();
  const links =
    preview.linkCount + preview.licenceCount > 0
      ? await upload<ImportOutcome["links"]>(`links?${query}&prefix=${encodeURIComponent(prefix)}`, files)
      : undefined;
  return { patterns, links };
}

/** What storing would do. */
export const dryRunImport = (files: File[], preview: ImportPreview, options: ImportOptions) => sendParts(files, preview, options, true);

/** As the command line does it: every service is asked before any stores, and the engine is held so that it judges all of it as one change. */
export async function storeImport(files: File[], preview: ImportPreview, options: ImportOptions): Promise<ImportOutcome> {
  const rules = options.isEngineer && options.takesRules ? preview.rules : undefined;
  const hold = new AbortController();
  try {
    if (options.isEngineer && (rules || preview.patternIds.length > 0 || preview.channels.length > 0)) {
      await dryRunImport(files, preview, options);
      await addChannels(preview.channels, options.replace);
      await sendTo("engine/holds", { method: "POST", signal: hold.signal });
    }

    return await sendParts(files, preview, options, false, async () => rules && api.PUT("/api/v1/rules", { body: rules }));
  } finally {
    hold.abort();
  }
}

async function addChannels(channels: Schemas["Channel"][], replace: boolean) {
  if (channels.length > 0) {
    const stored = replace ? undefined : (await readChannelPlans()).find((plan) => plan.name === importedPlan);
    const distinct = new Map([...(stored?.channels ?? []), ...channels].map((channel) => [JSON.stringify(channel), channel]));
    const plan = { name: importedPlan, description: stored?.description, channels: [...distinct.values()] };
    await body(api.PUT("/api/v1/channel-plans/{name}", { params: { path: { name: importedPlan } }, body: plan }));
  }
}

/** Each with its place: a cell, a JSON path or a link. */
export const problemsOf = (error: Error | null) =>
  Object.entries(error instanceof Problem ? error.errors : {}).flatMap(([place, messages]) =>
    messages.map((message) => ({ place, message })),
  );
