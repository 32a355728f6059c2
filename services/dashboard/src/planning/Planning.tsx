import { useQuery } from "@tanstack/react-query";
import { useCaller } from "../api/caller";
import { api, readAllPages } from "../api/client";
import type { PlanJob } from "../api/types";
import { formatTime } from "../language/format";
import { t } from "../language/translate";
import { href } from "../navigation/address";
import { PageTitle } from "../ui/PageTitle";
import { QueryResult } from "../ui/QueryResult";
import { Table } from "../ui/Table";
import { WorkbookButton } from "../ui/WorkbookButton";
import { isQueuedOrRunning, objectiveOf, stateOf } from "./jobs";
import { NewPlan } from "./NewPlan";

const rowsOf = (jobs: PlanJob[]) => [
  [t("Started"), t("Objective"), t("State"), t("Value"), t("Id")],
  ...jobs.map((job) => [job.requestedAt, t(objectiveOf(job)), t(stateOf(job)), job.plan?.value, job.id]),
];

export function Planning() {
  const caller = useCaller();

  const jobs = useQuery({
    queryKey: ["plans"],
    queryFn: async () => {
      const oldestFirst = await readAllPages((query) => api.GET("/api/v1/plans", { params: { query } }));
      return oldestFirst.toReversed();
    },
    refetchInterval: ({ state }) => (state.data?.some(isQueuedOrRunning) ? 2000 : false),
  });
  return (
    <>
      <PageTitle>{t("Planning")}</PageTitle>
      {caller.may("regulate") && <NewPlan />}
      <div className="row spread">
        <h2>{t("Plans")}</h2>
        {jobs.data && jobs.data.length > 0 && <WorkbookButton name="plans" rows={() => rowsOf(jobs.data)} />}
      </div>
      <QueryResult query={jobs}>
        {(all) =>
          all.length === 0 ? (
            <p className="faint">{t("None yet.")}</p>
          ) : (
            <Table
              label={t("Plans")}
              items={all}
              atOnce={10}
              columns={[
                [t("Started"), (job) => <a href={href("plan", { id: job.id })}>{formatTime(job.requestedAt)}</a>],
                [t("Objective"), (job) => t(objectiveOf(job))],
                [t("State"), (job) => t(stateOf(job))],
              ]}
            />
          )
        }
      </QueryResult>
    </>
  );
}
