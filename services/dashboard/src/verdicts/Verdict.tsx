import type { UseQueryResult } from "@tanstack/react-query";
import { api, atLeast, body } from "../api/client";
import type { Cause, Link, Report } from "../api/types";
import { t } from "../language/translate";
import { useLiveQuery } from "../network/useLiveQuery";
import { Failure, Loading } from "../ui/States";
import { Causes } from "./Causes";
import { OutcomeBadge } from "./OutcomeBadge";

export const study = (link: Link, signal?: AbortSignal) =>
  body(api.POST("/api/v1/studies", { params: { query: { atLeast: atLeast() } }, body: { links: [link] }, signal }));

/** Of a link against the whole register, and again whenever that moves. */
export const useVerdict = (link: Link, enabled: boolean) => useLiveQuery(["verdict", link], (signal) => study(link, signal), enabled);

/** Unlike other reads, the last one does not stay if a later one fails: it may say "clear" of a register that has changed. */
export function Verdict({ query }: { query: UseQueryResult<Report> }) {
  if (!query.isSuccess) {
    return query.isError ? <Failure error={query.error} retry={() => void query.refetch()} /> : <Loading />;
  }

  const { causesHarm, cases, aggregates, notEvaluated } = query.data;
  const harms: Cause[] = causesHarm ? [...cases, ...aggregates.map((sum) => ({ ...sum, kind: "aggregate" as const }))] : [];
  return (
    <>
      <div className="row spread" role="status">
        <h2>{t("Verdict")}</h2>
        <OutcomeBadge outcome={causesHarm ? "harmful" : notEvaluated.length > 0 ? "notEvaluated" : "clear"} />
      </div>
      <Causes
        causes={[
          ...notEvaluated.map((gap) => ({ ...gap, kind: "notEvaluated" as const })),
          ...harms.toSorted((one, other) => one.marginDb! - other.marginDb!),
        ]}
      />
    </>
  );
}
