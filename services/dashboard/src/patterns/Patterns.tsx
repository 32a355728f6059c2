import { api, everyPage } from "../api/client";
import { useCaller } from "../api/session";
import { usePages } from "../api/usePages";
import { t } from "../language/translate";
import { amend, href, useAddress } from "../navigation/address";
import { Badge } from "../ui/Badge";
import { Download } from "../ui/Download";
import { Field, numberFrom } from "../ui/Field";
import { NextPage, Title } from "../ui/Lists";
import { Empty, Loaded } from "../ui/States";
import { useSettled } from "../ui/useSettled";
import { Antenna } from "./Antenna";
import { summaryOf, type CatalogEntry } from "./describe";
import { useOverlay } from "./overlay";

const perPage = 12;

async function rows(search: { q?: string; frequencyMHz?: number }) {
  const entries = await everyPage((page) => api.GET("/api/v1/antennas", { params: { query: { ...search, ...page } } }));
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

/** The server searches, and only the plotted patterns' curves are read, since a catalog has thousands. */
export function Patterns() {
  const { id, q = "", frequency = "" } = useAddress().parameters;
  const isEngineer = useCaller().may("regulate");
  const words = useSettled(q).trim();
  const typedMHz = numberFrom(useSettled(frequency));
  const search = { q: words || undefined, frequencyMHz: Number.isFinite(typedMHz) ? Number(typedMHz) : undefined };
  const found = usePages(["antennas", search], (cursor, signal) =>
    api.GET("/api/v1/antennas", { params: { query: { ...search, limit: perPage, cursor } }, signal }),
  );
  const shown = id ?? found.data?.[0]?.id;
  const isEmpty = found.data?.length === 0 && !found.isPlaceholderData && !words && typedMHz === undefined;
  return (
    <>
      <Title actions={Boolean(found.data?.length) && <Download name="patterns" rows={() => rows(search)} />}>{t("Patterns")}</Title>
      {isEmpty && !id ? (
        <Empty title={t("The catalog is empty.")}>{isEngineer && <a href={href("import")}>{t("Import a file")}</a>}</Empty>
      ) : (
        <div className="beside">
          <search className="stack">
            <Field label={t("Search")} type="search" placeholder={t("Id, maker or model")} value={q} onChange={(q) => amend({ q })} />
            <Field
              label={t("Frequency (MHz)")}
              inputMode="decimal"
              value={frequency}
              onChange={(frequency) => amend({ frequency })}
              error={typedMHz !== search.frequencyMHz ? t("This is not a number.") : undefined}
            />
            <Loaded query={found}>
              {(entries) =>
                entries.length === 0 ? (
                  <p role="status">{t("No pattern meets the search.")}</p>
                ) : (
                  <div className="stack found">
                    <p className="faint">{t("Tick a pattern to keep it on the plots.")}</p>
                    <ul className="items" aria-label={t("Patterns")}>
                      {entries.map((entry) => (
                        <Found key={entry.id} entry={entry} isShown={entry.id === shown} />
                      ))}
                    </ul>
                    <NextPage query={found} />
                  </div>
                )
              }
            </Loaded>
          </search>
          <div className="stack">{shown && <Antenna key={shown} id={shown} />}</div>
        </div>
      )}
    </>
  );
}

function Found({ entry, isShown }: { entry: CatalogEntry; isShown: boolean }) {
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
        <span className="faint">{summaryOf(entry)}</span>
      </a>
    </li>
  );
}
