import { api, body, Problem, sendTo } from "../api/client";
import type { Schemas } from "../api/types";
import { importedPlan, readChannelPlans } from "../planning/ChannelPlans";

export type Preview = Schemas["ImportPreview"];

export interface Options {
  prefix: string;
  replace: boolean;
  /** Whether patterns, rules and channels may be stored too. */
  isEngineer: boolean;
  takesRules: boolean;
}

export interface Outcome {
  links?: Schemas["ImportResult"];
  patterns?: Schemas["ImportResult"];
}

async function upload<T>(route: string, files: File[]): Promise<T> {
  const form = new FormData();
  files.forEach((file) => form.append("file", file));
  return (await (await sendTo(`imports/${route}`, { method: "POST", body: form })).json()) as T;
}

export const preview = (files: File[]) => upload<Preview>("preview", files);

async function sendParts(
  files: File[],
  held: Preview,
  { prefix, replace, isEngineer }: Options,
  dryRun: boolean,
  between?: () => Promise<unknown>,
): Promise<Outcome> {
  const query = `replace=${replace}&dryRun=${dryRun}`;
  const patterns = isEngineer && held.patternIds.length > 0 ? await upload<Outcome["patterns"]>(`patterns?${query}`, files) : undefined;
  await between?.();
  const links =
    held.linkCount + held.licenceCount > 0
      ? await upload<Outcome["links"]>(`links?${query}&prefix=${encodeURIComponent(prefix)}`, files)
      : undefined;
  return { patterns, links };
}

/** What storing would do. */
export const rehearse = (files: File[], held: Preview, options: Options) => sendParts(files, held, options, true);

/** As the command line does it: every service is asked before any stores, and the engine is held so that it judges all of it as one change. */
export async function store(files: File[], held: Preview, options: Options): Promise<Outcome> {
  const rules = options.isEngineer && options.takesRules ? held.rules : undefined;
  const hold = new AbortController();
  try {
    if (options.isEngineer && (rules || held.patternIds.length > 0 || held.channels.length > 0)) {
      await rehearse(files, held, options);
      await addChannels(held.channels, options.replace);
      await sendTo("engine/holds", { method: "POST", signal: hold.signal });
    }

    return await sendParts(files, held, options, false, async () => rules && api.PUT("/api/v1/rules", { body: rules }));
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
