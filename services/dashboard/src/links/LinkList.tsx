import { useMemo } from "react";
import { useCaller } from "../api/caller";
import { api, readAllPages } from "../api/client";
import { formatQuantity } from "../language/format";
import { t } from "../language/translate";
import { href, hrefAtShownTime } from "../navigation/address";
import { EmptyRegister } from "../network/EmptyRegister";
import { filterAndSortById } from "../network/filter";
import { Filters } from "../network/Filters";
import { LinkBadges } from "../network/LinkBadges";
import { MissingMarksNotice } from "../network/MissingMarksNotice";
import { useNetwork, type LinkSummary } from "../network/NetworkState";
import { useFilter } from "../network/useFilter";
import { EmptyState } from "../ui/EmptyState";
import { ErrorNotice } from "../ui/ErrorNotice";
import { Loading } from "../ui/Loading";
import { PageTitle } from "../ui/PageTitle";
import { ShowMore } from "../ui/ShowMore";
import type { Row } from "../ui/workbook";
import { WorkbookButton } from "../ui/WorkbookButton";
import { allFields, valueAt } from "./fields";

// The importer knows every other column by its path.
const importHeadings: Record<string, string> = { replaces: "Replaces link", expiresAt: "Expires at (UTC)" };

/** The whole of each link, under headings that can be imported again. */
async function rowsOf(shown: LinkSummary[], asOf: string | undefined): Promise<Row[]> {
  const shownIds = new Set(shown.map((link) => link.id));
  const all = await readAllPages((page) => api.GET("/api/v1/links", { params: { query: { ...page, asOf } } }));
  const links = all.filter((link) => shownIds.has(link.id));
  const noteNames = [...new Set(links.flatMap((link) => Object.keys(link.notes ?? {})))];

  const fieldHeadings = allFields.map(({ path }) => importHeadings[path] ?? path);
  const noteHeadings = noteNames.map((name) => `Note: ${name}`);
  const rows: Row[] = [[...fieldHeadings, ...noteHeadings]];
  for (const link of links) {
    const notes = new Map(Object.entries(link.notes ?? {}));
    const fieldValues = allFields.map(({ path }) => valueAt(link, path));
    const noteValues = noteNames.map((name) => notes.get(name));
    rows.push([...fieldValues, ...noteValues]);
  }

  return rows;
}

export function LinkList() {
  const { links, asOf } = useNetwork();
  const filter = useFilter();
  const caller = useCaller();
  const shown = useMemo(() => filterAndSortById(links, filter), [links, filter]);
  return (
    <>
      <PageTitle
        actions={
          Boolean(links?.size) && (
            <>
              <WorkbookButton name="links" rows={() => rowsOf(shown ?? [], asOf)} />
              {caller.may("apply") && !asOf && (
                <a className="button primary" href={href("edit")}>
                  {t("New link")}
                </a>
              )}
            </>
          )
        }
      >
        {t("Links")}
      </PageTitle>
      {links?.size !== 0 && <Filters />}
      <MissingMarksNotice />
      <Results shown={shown} />
    </>
  );
}

function Results({ shown }: { shown?: LinkSummary[] }) {
  const { links, failure } = useNetwork();
  if (failure) {
    return <ErrorNotice error={failure} />;
  }

  if (!shown) {
    return <Loading />;
  }

  if (links?.size === 0) {
    return <EmptyRegister />;
  }

  if (shown.length === 0) {
    return <EmptyState title={t("No link meets the filters.")} />;
  }

  return (
    <>
      <p className="faint" role="status">
        {t("Links: {0}", shown.length)}
      </p>
      <ShowMore items={shown}>
        {(some) => (
          <ul className="items" aria-label={t("Links")}>
            {some.map((link) => (
              <LinkRow key={link.id} link={link} />
            ))}
          </ul>
        )}
      </ShowMore>
    </>
  );
}

const LinkRow = ({ link }: { link: LinkSummary }) => (
  <li>
    <a className="item" href={hrefAtShownTime("link", { id: link.id })}>
      <span className="row spread">
        <strong>{link.id}</strong>
        <LinkBadges id={link.id} />
      </span>
      <span>{link.sites.filter(Boolean).join(" – ")}</span>
      <span className="faint">{[link.licensee, formatQuantity(link.frequencyMHz, "MHz")].filter(Boolean).join(" · ")}</span>
    </a>
  </li>
);
