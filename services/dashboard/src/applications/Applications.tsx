import { useMemo } from "react";
import { useCaller } from "../api/caller";
import { api, atLeast, body, readAllPages } from "../api/client";
import type { Schemas } from "../api/types";
import { formatChannel, formatDecibels, formatTime } from "../language/format";
import { t } from "../language/translate";
import { Decisions } from "../links/Decisions";
import { useMapFocus } from "../map/mapFocus";
import { href, useAddress } from "../navigation/address";
import { useLiveQuery } from "../network/useLiveQuery";
import { EmptyState } from "../ui/EmptyState";
import { PageTitle } from "../ui/PageTitle";
import { QueryResult } from "../ui/QueryResult";
import { WorkbookButton } from "../ui/WorkbookButton";
import { Causes } from "../verdicts/Causes";
import { OutcomeBadge, outcomeNames } from "../verdicts/OutcomeBadge";

// Pages are short, because the server examines each application as it is read.
const perPage = 20;

async function rows() {
  const queue = await readAllPages((query) => api.GET("/api/v1/applications", { params: { query } }));
  return [
    [t("Link"), t("Licensee"), t("Filed"), t("Verdict"), t("Margin (dB)"), t("Replaces")],
    ...queue.map(({ link, filedAt, examination }) => [
      link.id,
      link.licensee,
      filedAt,
      t(outcomeNames[examination.outcome]),
      examination.worstMarginDb,
      link.replaces,
    ]),
  ];
}

export function Applications() {
  const { cursor } = useAddress().parameters;
  const queue = useLiveQuery(["applications", cursor], (signal) =>
    body(api.GET("/api/v1/applications", { params: { query: { limit: perPage, cursor, atLeast: atLeast() } }, signal })),
  );
  useMapFocus(
    useMemo(
      () => ({ subject: `applications ${cursor} ${Boolean(queue.data)}`, links: queue.data?.items.map(({ link }) => link.id) }),
      [queue.data, cursor],
    ),
  );
  return (
    <>
      <PageTitle
        back={cursor ? [t("The head of the queue"), href("applications")] : undefined}
        actions={Boolean(queue.data?.items.length) && <WorkbookButton name="applications" rows={rows} />}
      >
        {t("Applications")}
      </PageTitle>
      <QueryResult query={queue}>
        {({ items, next }) =>
          items.length === 0 ? (
            <EmptyState title={t("No application is waiting.")} />
          ) : (
            <>
              <p className="faint">{t("In filing order. Each is judged against the licensed links and the applications before it.")}</p>
              <ol className="items" aria-label={t("Applications")}>
                {items.map((application) => (
                  <ApplicationRow key={application.link.id} {...application} />
                ))}
              </ol>
              {next && (
                <a className="button" href={href("applications", { cursor: next })}>
                  {t("Later applications")}
                </a>
              )}
            </>
          )
        }
      </QueryResult>
    </>
  );
}

function ApplicationRow({ link, filedAt, examination, obstacle }: Schemas["Application"]) {
  const isEngineer = useCaller().may("regulate");
  return (
    <li className="item" aria-label={link.id}>
      <div className="row spread">
        <a href={href("link", { id: link.id })}>
          <strong>{link.id}</strong>
        </a>
        <OutcomeBadge outcome={examination.outcome} />
      </div>
      <p>
        {formatChannel(link.a.txFrequencyMHz, link.b.txFrequencyMHz, link.polarization)}
        {examination.worstMarginDb != null && ` · ${t("Margin")} ${formatDecibels(examination.worstMarginDb)}`}
      </p>
      <p className="faint">
        {[link.licensee, formatTime(filedAt), link.replaces && `${t("Replaces")} ${link.replaces}`].filter(Boolean).join(" · ")}
      </p>
      {obstacle && <p className="notice warning">{obstacle}</p>}
      <Causes causes={examination.causes} />
      {isEngineer && (
        <div className="row item-actions">
          <Decisions link={link} isClear={examination.outcome === "clear"} />
        </div>
      )}
    </li>
  );
}
