import { api, everyPage } from "../api/client";
import { decisionNames, statusNames } from "../api/names";
import type { Schemas } from "../api/types";
import { figure, time } from "../language/format";
import { t } from "../language/translate";
import { href } from "../navigation/address";
import { useLiveQuery } from "../network/useLiveQuery";
import { Download } from "../ui/Download";
import { Some, Table } from "../ui/Lists";
import { Loaded } from "../ui/States";
import { OutcomeBadge } from "../verdicts/OutcomeBadge";
import { allFields } from "./fields";

type Entry = Schemas["LinkHistoryEntry"];

function nameOf(path: string): string {
  const field = allFields.find((known) => known.path === path);
  return field ? `${t(field.name)}${/^[ab]\./.test(path) ? ` ${path[0]!.toUpperCase()}` : ""}` : path.replace(/^notes\./, "");
}

function shown(path: string, value: unknown): string {
  if (typeof value !== "string") {
    return figure(value as number | undefined);
  }

  return path === "status" ? t(statusNames[value as keyof typeof statusNames]) : path === "expiresAt" ? time(value) : value;
}

export const Changes = ({ changes }: { changes: Schemas["FieldChange"][] }) => (
  <Table
    label={t("Changes")}
    items={changes}
    columns={[
      [t("Field"), (change) => nameOf(change.field)],
      [t("Before"), (change) => shown(change.field, change.before)],
      [t("After"), (change) => shown(change.field, change.after)],
    ]}
  />
);

const whatOf = (entry: Entry) => t(entry.decision ? decisionNames[entry.decision.kind] : entry.type === "LinkAdded" ? "Added" : "Changed");

const rowsOf = (entries: Entry[]) => [
  [t("Time"), t("Event"), t("By"), t("Reason"), t("Waiver"), t("Changes"), "Hash"],
  ...entries.map((entry) => [
    entry.at,
    whatOf(entry),
    entry.actor,
    entry.reason,
    entry.decision?.waiver,
    entry.changes.map(({ field, before, after }) => `${nameOf(field)}: ${shown(field, before)} → ${shown(field, after)}`).join("; "),
    entry.hash,
  ]),
];

export function History({ id, asOf }: { id: string; asOf?: string }) {
  const history = useLiveQuery(["history", id], (signal) =>
    everyPage((query) => api.GET("/api/v1/links/{id}/history", { params: { path: { id }, query }, signal })),
  );
  return (
    <Loaded query={history}>
      {(entries) => (
        <>
          <div className="row spread">
            <h2>{t("History")}</h2>
            <Download name={`history ${id}`} rows={() => rowsOf(entries)} />
          </div>
          <Some items={entries.toReversed()} atOnce={10}>
            {(some) => (
              <ol className="timeline" aria-label={t("History")}>
                {some.map((entry) => (
                  <li key={entry.position}>
                    <div className="row spread">
                      <strong>{whatOf(entry)}</strong>
                      {entry.decision?.examination && <OutcomeBadge outcome={entry.decision.examination.outcome} />}
                    </div>
                    <p className="faint">
                      <a href={href("link", { id, asOf: entry.at })}>{time(entry.at)}</a> · {entry.actor}
                      {asOf && new Date(entry.at) > new Date(asOf) && ` · ${t("after the time that is shown")}`}
                    </p>
                    <p>{entry.reason}</p>
                    {entry.decision?.waiver && <p>{`${t("Waiver")}: ${entry.decision.waiver}`}</p>}
                    {entry.changes.some((change) => !entry.decision || change.field !== "status") && <Changes changes={entry.changes} />}
                  </li>
                ))}
              </ol>
            )}
          </Some>
        </>
      )}
    </Loaded>
  );
}
