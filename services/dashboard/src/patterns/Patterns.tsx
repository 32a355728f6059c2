import type { UseInfiniteQueryResult } from "@tanstack/react-query";
import { useCaller } from "../api/caller";
import { api, readAllPages } from "../api/client";
import { usePages } from "../api/usePages";
import { parseNumber } from "../language/parseNumber";
import { t } from "../language/translate";
import { href, updateParameters, useAddress } from "../navigation/address";
import { Badge } from "../ui/Badge";
import { EmptyState } from "../ui/EmptyState";
import { Field } from "../ui/Field";
import { NextPage } from "../ui/NextPage";
import { PageTitle } from "../ui/PageTitle";
import { QueryResult } from "../ui/QueryResult";
import { useDebounced } from "../ui/useDebounced";
import { WorkbookButton } from "../ui/WorkbookButton";
import { Antenna } from "./Antenna";
import { describeAntenna, type CatalogEntry } from "./describe";
import { useOverlay } from "./useOverlay";

const perPage = 12;

async function rows(search: { q?: string; frequencyMHz?: number }) {
  const entries = await readAllPages((page) => api.GET("/api/v1/antennas", { params: { query: { ...search, ...page } } }));
  return [
    [t("Pattern"), t("Maker"), t("Model"), t("From (MHz)"), t("To (MHz)"), t("Gain (dBi)"), `${t("Diameter")} (m)`, t("Approved")],
    ...entries.map((entry) => [
      entry.id,
      entry.maker,
      entry.model,
      entry.lowMHz ?? entry.frequencyMHz,
      entry.highMHz ?? entry.frequencyMHz,
      entry.gainDbi,
      entry.diameterM,
      Boolean(entry.approval),
    ]),
  ];
}

/** A catalog has thousands of patterns, so the server does the search, and only the plotted patterns' curves are read. */
export function Patterns() {
  const { id, q = "", frequency = "" } = useAddress().parameters;
  const isEngineer = useCaller().may("regulate");
  const words = useDebounced(q).trim();
  const typedMHz = parseNumber(useDebounced(frequency));
  const search = { q: words || undefined, frequencyMHz: Number.isFinite(typedMHz) ? Number(typedMHz) : undefined };
  const found = usePages(["antennas", search], (cursor, signal) =>
    api.GET("/api/v1/antennas", { params: { query: { ...search, limit: perPage, cursor } }, signal }),
  );
  const shown = id ?? found.data?.[0]?.id;
  const isEmpty = found.data?.length === 0 && !found.isPlaceholderData && !words && typedMHz === undefined;
  const frequencyError = typedMHz !== search.frequencyMHz ? t("This is not a number.") : undefined;
  return (
    <>
      <PageTitle actions={Boolean(found.data?.length) && <WorkbookButton name="patterns" rows={() => rows(search)} />}>
        {t("Patterns")}
      </PageTitle>
      {isEmpty && !id ? (
        <EmptyState title={t("The catalog is empty.")}>{isEngineer && <a href={href("import")}>{t("Import a file")}</a>}</EmptyState>
      ) : (
        <div className="beside">
          <search className="stack">
            <Field
              label={t("Search")}
              type="search"
              placeholder={t("Id, maker or model")}
              value={q}
              onChange={(q) => updateParameters({ q })}
            />
            <Field
              label={t("Frequency (MHz)")}
              inputMode="decimal"
              value={frequency}
              onChange={(frequency) => updateParameters({ frequency })}
              error={frequencyError}
            />
            <SearchResults query={found} shownId={shown} />
          </search>
          <div className="stack">{shown && <Antenna key={shown} id={shown} />}</div>
        </div>
      )}
    </>
  );
}

function SearchResults({ query, shownId }: { query: UseInfiniteQueryResult<CatalogEntry[]>; shownId?: string }) {
  return (
    <QueryResult query={query}>
      {(entries) => {
        if (entries.length === 0) {
          return <p role="status">{t("No pattern meets the search.")}</p>;
        }

        return (
          <div className="stack found">
            <p className="faint">{t("Tick a pattern to keep it on the plots.")}</p>
            <ul className="items" aria-label={t("Patterns")}>
              {entries.map((entry) => (
                <CatalogRow key={entry.id} entry={entry} isShown={entry.id === shownId} />
              ))}
            </ul>
            <NextPage query={query} />
          </div>
        );
      }}
    </QueryResult>
  );
}

function CatalogRow({ entry, isShown }: { entry: CatalogEntry; isShown: boolean }) {
  const { parameters } = useAddress();
  const overlay = useOverlay("overlay");
  return (
    <li className="ticked">
      <input
        type="checkbox"
        aria-label={t("Plot {0}", entry.id)}
        checked={overlay.has(entry.id)}
        disabled={overlay.isFull && !overlay.has(entry.id)}
        onChange={() => overlay.toggle(entry.id)}
      />
      <a className="item" href={href("patterns", { ...parameters, id: entry.id, version: undefined })} aria-current={isShown || undefined}>
        <span className="row spread">
          <span>{entry.id}</span>
          {entry.approval && <Badge tone="good">{t("Approved")}</Badge>}
        </span>
        <span className="faint">{describeAntenna(entry)}</span>
      </a>
    </li>
  );
}
