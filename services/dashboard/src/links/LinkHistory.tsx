import { api, readAllPages } from "../api/client";
import { decisionNames } from "../api/names";
import type { Schemas } from "../api/types";
import { formatTime } from "../language/format";
import { t } from "../language/translate";
import { href } from "../navigation/address";
import { useLiveQuery } from "../network/useLiveQuery";
import { QueryResult } from "../ui/QueryResult";
import { ShowMore } from "../ui/ShowMore";
import { WorkbookButton } from "../ui/WorkbookButton";
import { OutcomeBadge } from "../verdicts/OutcomeBadge";
import { ChangesTable, describeChange } from "./ChangesTable";

type Entry = Schemas["LinkHistoryEntry"];

function eventName(entry: Entry): string {
  if (entry.decision) {
    return t(decisionNames[entry.decision.kind]);
  }

  return t(entry.type === "LinkAdded" ? "Added" : "Changed");
}

const rowsOf = (entries: Entry[]) => [
  [t("Time"), t("Event"), t("By"), t("Reason"), t("Waiver"), t("Changes"), "Hash"],
  ...entries.map((entry) => [
    entry.at,
    eventName(entry),
    entry.actor,
    entry.reason,
    entry.decision?.waiver,
    entry.changes.map(describeChange).join("; "),
    entry.hash,
  ]),
];

export function LinkHistory({ id, asOf }: { id: string; asOf?: string }) {
  const history = useLiveQuery(["history", id], (signal) =>
    readAllPages((query) => api.GET("/api/v1/links/{id}/history", { params: { path: { id }, query }, signal })),
  );
  return (
    <QueryResult query={history}>
      {(entries) => (
        <>
          <div className="row spread">
            <h2>{t("History")}</h2>
            <WorkbookButton name={`history ${id}`} rows={() => rowsOf(entries)} />
          </div>
          <ShowMore items={entries.toReversed()} atOnce={10}>
            {(some) => (
              <ol className="timeline" aria-label={t("History")}>
                {some.map((entry) => (
                  <li key={entry.position}>
                    <div className="row spread">
                      <strong>{eventName(entry)}</strong>
                      {entry.decision?.examination && <OutcomeBadge outcome={entry.decision.examination.outcome} />}
                    </div>
                    <p className="faint">
                      <a href={href("link", { id, asOf: entry.at })}>{formatTime(entry.at)}</a> · {entry.actor}
                      {asOf && new Date(entry.at) > new Date(asOf) && ` · ${t("after the time that is shown")}`}
                    </p>
                    <p>{entry.reason}</p>
                    {entry.decision?.waiver && <p>{`${t("Waiver")}: ${entry.decision.waiver}`}</p>}
                    {entry.changes.some((change) => !entry.decision || change.field !== "status") && (
                      <ChangesTable changes={entry.changes} />
                    )}
                  </li>
                ))}
              </ol>
            )}
          </ShowMore>
        </>
      )}
    </QueryResult>
  );
}
