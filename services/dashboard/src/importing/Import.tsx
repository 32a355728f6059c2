import { useMutation, useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { api, body } from "../api/client";
import { methodNames } from "../api/names";
import { useCaller } from "../api/session";
import { figure, tuning } from "../language/format";
import { t } from "../language/translate";
import { href } from "../navigation/address";
import { StatusBadge } from "../network/LinkBadges";
import { Download } from "../ui/Download";
import { Field, Tick } from "../ui/Field";
import { Facts, Notes, Table, Title } from "../ui/Lists";
import { Failure, Loading } from "../ui/States";
import { useSettled } from "../ui/useSettled";
import { dryRunImport, previewImport, problemsOf, storeImport, type ImportOutcome, type ImportPreview } from "./importing";

const mostNamed = 10;

/** A library has thousands. */
const someOf = (names: string[]) =>
  names.slice(0, mostNamed).join(", ") + (names.length > mostNamed ? ` ${t("and {0} more", names.length - mostNamed)}` : "");

export function Import() {
  const reading = useMutation({ mutationFn: previewImport, meta: { storesNothing: true } });
  const [isOver, setOver] = useState(false);
  const take = (files: FileList | null) => files?.length && reading.mutate([...files]);
  return (
    <>
      <Title>{t("Import")}</Title>
      <label
        className={isOver ? "drop over" : "drop"}
        onDragOver={(drag) => {
          drag.preventDefault();
          setOver(true);
        }}
        onDragLeave={() => setOver(false)}
        onDrop={(drop) => {
          drop.preventDefault();
          setOver(false);
          take(drop.dataTransfer.files);
        }}
      >
        <strong>{t("Drop files here, or choose them")}</strong>
        <span className="faint">
          {t("Workbooks, CSV tables, studies in JSON, or the FCC's licences as a zip. Nothing is stored until you say so.")}
        </span>
        <span className="faint">{t("Antenna patterns: NSMA, Planet, Radio Mobile, CSV or a workbook, or a zip of them.")}</span>
        {reading.variables && <span>{someOf(reading.variables.map((file) => file.name))}</span>}
        <input
          type="file"
          multiple
          className="unseen"
          onChange={({ target }) => {
            take(target.files);
            // So that the same file, once corrected, can be chosen again.
            target.value = "";
          }}
        />
      </label>
      {reading.isPending && <Loading />}
      <Problems error={reading.error} />
      {reading.data && <Contents key={reading.submittedAt} files={reading.variables} preview={reading.data} readAt={reading.submittedAt} />}
    </>
  );
}

function Problems({ error }: { error: Error | null }) {
  const problems = problemsOf(error);
  return problems.length === 0 ? (
    <Failure error={error} />
  ) : (
    <>
      <div className="notice bad row spread" role="alert">
        {t("Problems: {0}. Nothing was stored.", problems.length)}
        <Download name="problems" rows={() => [[t("Place"), t("Problem")], ...problems.map(({ place, message }) => [place, message])]} />
      </div>
      <Table
        label={t("Problems")}
        items={problems}
        columns={[
          [t("Place"), ({ place }) => <code>{place}</code>],
          [t("Problem"), ({ message }) => message],
        ]}
      />
    </>
  );
}

function Contents({ files, preview, readAt }: { files: File[]; preview: ImportPreview; readAt: number }) {
  const isEngineer = useCaller().may("regulate");
  const [prefix, setPrefix] = useState("");
  const debouncedPrefix = useSettled(prefix, 500);
  const [replace, setReplace] = useState(false);
  const [wantsRules, setWantsRules] = useState<boolean>();

  const hasLinks = preview.linkCount + preview.licenceCount > 0;

  const present = useQuery({
    queryKey: ["rules to replace"],
    enabled: isEngineer && Boolean(preview.rules),
    queryFn: async () => {
      const answer = api.GET("/api/v1/rules");
      return {
        areSame: JSON.stringify(await body(answer)) === JSON.stringify(preview.rules),
        wereNeverSet: (await answer).response.headers.get("ETag") === '"0"',
      };
    },
    gcTime: 0,
  });
  const takesRules = wantsRules ?? present.data?.wereNeverSet ?? false;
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
          [t("Links"), (hasLinks || preview.patternIds.length === 0) && figure(preview.linkCount)],
          [t("Licences"), preview.licenceCount > 0 && figure(preview.licenceCount)],
          [t("Patterns"), someOf(preview.patternIds)],
          [t("Rules"), preview.rules && t(methodNames[preview.rules.method ?? "freeSpace"])],
          [t("Channels"), preview.channels.length > 0 && figure(preview.channels.length)],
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
            [t("Channel"), (link) => tuning(link.a.txFrequencyMHz, link.b.txFrequencyMHz, link.polarization)],
          ]}
        />
      )}
      <h2>{t("What storing it would do")}</h2>
      {hasLinks && (
        <div className="pairs">
          <Field label={t("Prefix for the links' ids")} value={prefix} onChange={setPrefix} />
        </div>
      )}
      <Tick label={t("Overwrite what is stored and differs")} value={replace} onChange={setReplace} />
      {present.data && (!present.data.areSame || present.data.wereNeverSet) && (
        <Tick label={t("Judge the whole register by this file's rules")} value={takesRules} onChange={setWantsRules} />
      )}
      {!isEngineer && <p className="faint">{t("Only the links are stored. An applicant cannot store patterns, rules or channels.")}</p>}
      {dryRun.isPending && <Loading />}
      {dryRun.data && <Counts outcome={dryRun.data} />}
      <Notes title={t("Changes of status")} notes={dryRun.data?.links?.warnings?.filter((warning) => warning.startsWith("Link "))} />
      <Problems error={storing.error ?? dryRun.error} />
      <button
        className="primary"
        disabled={!dryRun.data || !(isEngineer || hasLinks) || present.isLoading || storing.isPending}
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
