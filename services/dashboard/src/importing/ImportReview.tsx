import { useMutation, useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { useCaller } from "../api/caller";
import { api } from "../api/client";
import { methodNames } from "../api/names";
import { formatChannel, formatNumber } from "../language/format";
import { t } from "../language/translate";
import { href } from "../navigation/address";
import { StatusBadge } from "../network/LinkBadges";
import { Checkbox } from "../ui/Checkbox";
import { Facts } from "../ui/Facts";
import { Field } from "../ui/Field";
import { Loading } from "../ui/Loading";
import { Notes } from "../ui/Notes";
import { Table } from "../ui/Table";
import { useDebounced } from "../ui/useDebounced";
import { dryRunImport, holdsLinks, storeImport, type ImportOutcome, type ImportPreview } from "./importFiles";
import { ImportProblems } from "./ImportProblems";
import { listFirstNames } from "./listFirstNames";

export function ImportReview({ files, preview, readAt }: { files: File[]; preview: ImportPreview; readAt: number }) {
  const isEngineer = useCaller().may("regulate");
  const [prefix, setPrefix] = useState("");
  const debouncedPrefix = useDebounced(prefix, 500);
  const [replace, setReplace] = useState(false);
  const [wantsRules, setWantsRules] = useState<boolean>();

  const hasLinks = holdsLinks(preview);

  const storedRules = useQuery({
    queryKey: ["rules to replace"],
    enabled: isEngineer && Boolean(preview.rules),
    queryFn: async () => {
      const { data, response } = await api.GET("/api/v1/rules");
      return { areSame: JSON.stringify(data) === JSON.stringify(preview.rules), wereNeverSet: response.headers.get("ETag") === '"0"' };
    },
    gcTime: 0,
  });
  const takesRules = wantsRules ?? storedRules.data?.wereNeverSet ?? false;
  const options = { prefix, replace, isEngineer, takesRules };
  const storing = useMutation({ mutationFn: () => storeImport(files, preview, options) });
  const dryRun = useQuery({
    queryKey: ["rehearsal", readAt, debouncedPrefix, replace],
    queryFn: () => dryRunImport(files, preview, { ...options, prefix: debouncedPrefix }),
    staleTime: "static",
    gcTime: 0,
  });

  if (storing.data) {
    return (
      <>
        <div className="notice good stack" role="status">
          <strong>{t("The import is stored.")}</strong>
          <Counts outcome={storing.data} />
          {hasLinks || !storing.data.patterns ? (
            <a href={href("")}>{t("See it on the map")}</a>
          ) : (
            <a href={href("patterns", { id: preview.patternIds[0] })}>{t("See it in the catalog")}</a>
          )}
        </div>
        <Notes title={t("Assumed")} notes={preview.assumptions} />
      </>
    );
  }

  return (
    <>
      <h2>{t("What it holds")}</h2>
      <Facts
        facts={[
          [t("Links"), (hasLinks || preview.patternIds.length === 0) && formatNumber(preview.linkCount)],
          [t("Licences"), preview.licenceCount > 0 && formatNumber(preview.licenceCount)],
          [t("Patterns"), listFirstNames(preview.patternIds)],
          [t("Rules"), preview.rules && t(methodNames[preview.rules.method ?? "freeSpace"])],
          [t("Channels"), preview.channels.length > 0 && formatNumber(preview.channels.length)],
        ]}
      />
      <Notes title={t("Warnings")} notes={preview.warnings} />
      <Notes title={t("Assumed")} notes={preview.assumptions} />
      {preview.links.length > 0 && (
        <Table
          label={t("Links")}
          items={preview.links}
          atOnce={10}
          columns={[
            [t("Id"), (link) => <code>{prefix + link.id}</code>],
            [t("Status"), (link) => <StatusBadge status={link.status ?? "proposed"} />],
            [t("Licensee"), (link) => link.licensee],
            [t("Stations"), (link) => [link.a.site, link.b.site].filter(Boolean).join(" – ")],
            [t("Channel"), (link) => formatChannel(link.a.txFrequencyMHz, link.b.txFrequencyMHz, link.polarization)],
          ]}
        />
      )}
      <h2>{t("What storing it would do")}</h2>
      {hasLinks && (
        <div className="pairs">
          <Field label={t("Prefix for the links' ids")} value={prefix} onChange={setPrefix} />
        </div>
      )}
      <Checkbox label={t("Overwrite what is stored and differs")} value={replace} onChange={setReplace} />
      {storedRules.data && (!storedRules.data.areSame || storedRules.data.wereNeverSet) && (
        <Checkbox label={t("Judge the whole register by this file's rules")} value={takesRules} onChange={setWantsRules} />
      )}
      {!isEngineer && <p className="faint">{t("Only the links are stored. An applicant cannot store patterns, rules or channels.")}</p>}
      {dryRun.isPending && <Loading />}
      {dryRun.data && <Counts outcome={dryRun.data} />}
      <Notes title={t("Changes of status")} notes={dryRun.data?.links?.warnings?.filter((warning) => warning.startsWith("Link "))} />
      <ImportProblems error={storing.error ?? dryRun.error} />
      <button
        className="primary"
        disabled={!dryRun.data || !(isEngineer || hasLinks) || storedRules.isLoading || storing.isPending}
        onClick={() => storing.mutate()}
      >
        {t(storing.isPending ? "Working…" : "Store")}
      </button>
    </>
  );
}

function Counts({ outcome }: { outcome: ImportOutcome }) {
  const counted = (part: ImportOutcome["links"]) =>
    part && t("{0} new, {1} changed, {2} unchanged, {3} retired", part.added, part.changed, part.unchanged, part.retired ?? 0);
  return (
    <Facts
      facts={[
        [t("Links"), counted(outcome.links)],
        [t("Patterns"), counted(outcome.patterns)],
        [t("Not evaluated"), outcome.links?.notEvaluated?.length],
      ]}
    />
  );
}
