import { useMemo } from "react";
import { api, everyPage } from "../api/client";
import { useCaller } from "../api/session";
import { quantity } from "../language/format";
import { t } from "../language/translate";
import { href, hrefThen } from "../navigation/address";
import { EmptyRegister } from "../network/EmptyRegister";
import { inOrderOfId } from "../network/filter";
import { Filters, useFilter } from "../network/Filters";
import { LinkBadges } from "../network/LinkBadges";
import { useSituation, type BriefLink } from "../network/situation";
import { Unmarked } from "../network/Unmarked";
import { Download } from "../ui/Download";
import { Some, Title } from "../ui/Lists";
import { Empty, Failure, Loading } from "../ui/States";
import { allFields, valueAt } from "./fields";

// The importer knows every other column by its path.
const importHeadings: Record<string, string> = { replaces: "Replaces link", expiresAt: "Expires at (UTC)" };

/** In full, and under headings that can be imported again. */
async function rowsOf(shown: BriefLink[], asOf: string | undefined) {
  const wanted = new Set(shown.map((link) => link.id));
  const links = (await everyPage((page) => api.GET("/api/v1/links", { params: { query: { ...page, asOf } } }))).filter((link) =>
    wanted.has(link.id),
  );
  const notes = [...new Set(links.flatMap((link) => Object.keys(link.notes ?? {})))];
  return [
    [...allFields.map(({ path }) => importHeadings[path] ?? path), ...notes.map((name) => `Note: ${name}`)],
    ...links.map((link) => [
      ...allFields.map(({ path }) => valueAt(link, path)),
      ...notes.map((name) => (Object.hasOwn(link.notes ?? {}, name) ? link.notes![name] : undefined)),
    ]),
  ];
}

export function LinkList() {
  const { links, asOf, failure } = useSituation();
  const filter = useFilter();
  const caller = useCaller();
  const shown = useMemo(() => inOrderOfId(links, filter), [links, filter]);
  return (
    <>
      <Title
        actions={
          Boolean(links?.size) && (
            <>
              <Download name="links" rows={() => rowsOf(shown ?? [], asOf)} />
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
      </Title>
      {links?.size !== 0 && <Filters />}
      <Unmarked />
      {failure ? (
        <Failure error={failure} />
      ) : !shown ? (
        <Loading />
      ) : links?.size === 0 ? (
        <EmptyRegister />
      ) : shown.length === 0 ? (
        <Empty title={t("No link meets the filters.")} />
      ) : (
        <>
          <p className="faint" role="status">
            {t("Links: {0}", shown.length)}
          </p>
          <Some items={shown}>
            {(some) => (
              <ul className="items" aria-label={t("Links")}>
                {some.map((link) => (
                  <li key={link.id}>
                    <a className="item" href={hrefThen("link", { id: link.id })}>
                      <span className="row spread">
                        <strong>{link.id}</strong>
                        <LinkBadges id={link.id} />
                      </span>
                      <span>{link.sites.filter(Boolean).join(" – ")}</span>
                      <span className="faint">{[link.licensee, quantity(link.frequencyMHz, "MHz")].filter(Boolean).join(" · ")}</span>
                    </a>
                  </li>
                ))}
              </ul>
            )}
          </Some>
        </>
      )}
    </>
  );
}
