import type { UseQueryResult } from "@tanstack/react-query";
import type { Cause, Report, Schemas } from "../api/types";
import { t } from "../language/translate";
import { ErrorNotice } from "../ui/ErrorNotice";
import { Loading } from "../ui/Loading";
import { Causes } from "./Causes";
import { OutcomeBadge } from "./OutcomeBadge";

/** Unlike other data, a verdict is hidden when a later read fails, because it may say "clear" of a register that has changed. */
export function Verdict({ query }: { query: UseQueryResult<Report> }) {
  if (query.isError) {
    return <ErrorNotice error={query.error} retry={() => query.refetch()} />;
  }

  if (!query.isSuccess) {
    return <Loading />;
  }

  return (
    <>
      <div className="row spread" role="status">
        <h2>{t("Verdict")}</h2>
        <OutcomeBadge outcome={outcomeOf(query.data)} />
      </div>
      <Causes causes={causesOf(query.data)} />
    </>
  );
}

function outcomeOf(report: Report): Schemas["ExaminationOutcome"] {
  if (report.causesHarm) {
    return "harmful";
  }

  return report.notEvaluated.length > 0 ? "notEvaluated" : "clear";
}

/** What was not evaluated, and then the harm, the worst first. */
function causesOf(report: Report): Cause[] {
  const gaps = report.notEvaluated.map((gap): Cause => ({ ...gap, kind: "notEvaluated" }));
  if (!report.causesHarm) {
    return gaps;
  }

  const sums = report.aggregates.map((sum): Cause => ({ ...sum, kind: "aggregate" }));
  const harms: Cause[] = [...report.cases, ...sums];
  harms.sort((one, other) => one.marginDb! - other.marginDb!);
  return [...gaps, ...harms];
}
