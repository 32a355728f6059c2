import { useMutation, useQuery } from "@tanstack/react-query";
import { useMemo } from "react";
import { hasStatus } from "../api/ApiError";
import { useCaller } from "../api/caller";
import { api, body } from "../api/client";
import type { PlanJob } from "../api/types";
import { formatNumber, formatTime } from "../language/format";
import { t } from "../language/translate";
import { useMapFocus } from "../map/mapFocus";
import { href, useAddress } from "../navigation/address";
import { Badge, type Tone } from "../ui/Badge";
import { ErrorNotice } from "../ui/ErrorNotice";
import { Facts } from "../ui/Facts";
import { Notes } from "../ui/Notes";
import { PageTitle } from "../ui/PageTitle";
import { QueryResult } from "../ui/QueryResult";
import { Comparison } from "./Comparison";
import { isQueuedOrRunning, objectiveOf, stateOf } from "./jobs";

export function PlanDetail() {
  const { id = "" } = useAddress().parameters;
  const job = useQuery({
    queryKey: ["plan", id],
    queryFn: () => body(api.GET("/api/v1/plans/{id}", { params: { path: { id } } })),
    refetchInterval: ({ state }) => (state.data && isQueuedOrRunning(state.data) ? 500 : false),
  });
  const plan = job.data?.plan;
  const asked = job.data?.request.links;
  useMapFocus(
    useMemo(() => {
      const changed = plan?.assignments.filter((assignment) => assignment.changed).map((assignment) => assignment.link);
      return { subject: `plan ${id} ${Boolean(plan)}`, links: changed?.length ? changed : (asked ?? []) };
    }, [id, plan, asked]),
  );
  return (
    <>
      <PageTitle back={[t("Planning"), href("planning")]}>{t("Plan")}</PageTitle>
      <QueryResult query={job}>{(loaded) => <Job job={loaded} />}</QueryResult>
    </>
  );
}

function Job({ job }: { job: PlanJob }) {
  const isEngineer = useCaller().may("regulate");
  const command = useMutation({
    mutationFn: (verb: "pause" | "resume" | "cancel" | "apply") =>
      api.POST(`/api/v1/plans/{id}/${verb}`, { params: { path: { id: job.id } } }),
  });
  const { plan, progress, request } = job;
  const isOpen = isQueuedOrRunning(job) || job.state === "paused";
  const hasPlan = plan?.outcome === "optimal" || plan?.outcome === "feasible";
  const hasChanges = hasPlan && plan.assignments.some((assignment) => assignment.changed);
  const isOutdated = command.variables === "apply" && hasStatus(command.error, 409);
  const { value, bound } = plan ?? progress ?? {};
  const warnings = [...(plan?.warnings ?? [])];
  if (hasPlan && !plan.clean) {
    warnings.push(t("Harm remains under this plan."));
  }

  function stateTone(): Tone {
    if (hasPlan) {
      return "good";
    }

    return isOpen ? "info" : "plain";
  }

  const action = (verb: Parameters<typeof command.mutate>[0], label: string, kind?: string) => (
    <button className={kind} disabled={command.isPending} onClick={() => command.mutate(verb)}>
      {label}
    </button>
  );

  return (
    <>
      <Facts
        facts={[
          [
            t("State"),
            <span role="status">
              <Badge tone={stateTone()}>{t(stateOf(job))}</Badge>
            </span>,
          ],
          [t("Objective"), t(objectiveOf(job))],
          [t(isOpen ? "Best so far" : "Value"), value != null && formatNumber(value, 0, 2)],
          [t("Proved bound"), bound != null && formatNumber(bound, 0, 2)],
          [t("Started"), formatTime(job.requestedAt)],
          [t("Applied"), job.appliedAt && formatTime(job.appliedAt)],
        ]}
      />
      {isOpen && (
        <label className="stack tight">
          <span className="faint">
            {t("{0} of at most {1} s", Math.round(progress?.elapsedSeconds ?? 0), request.timeLimitSeconds ?? 0)}
          </span>
          <progress value={progress?.elapsedSeconds ?? 0} max={request.timeLimitSeconds} />
        </label>
      )}
      {job.error && <ErrorNotice error={new Error(job.error)} />}
      <Notes title={t("What is in the way")} notes={plan?.blockers?.map((blocker) => blocker.message)} />
      <Notes title={t("Not evaluated")} notes={plan?.notEvaluated?.map((gap) => gap.reason)} />
      <Notes title={t("Warnings")} notes={warnings} />
      {hasChanges && <Comparison job={job} plan={plan} />}
      {hasPlan && !hasChanges && <p className="notice">{t("No link has to change.")}</p>}
      <ErrorNotice error={command.error} />
      {isEngineer && (
        <div className="row">
          {isQueuedOrRunning(job) && action("pause", t("Pause"))}
          {job.state === "paused" && action("resume", t("Resume"), "primary")}
          {isOpen && action("cancel", t("Cancel"), "danger")}
          {hasChanges && !job.appliedAt && !isOutdated && action("apply", t("Apply the plan"), "primary")}
          {isOutdated && (
            <a className="button primary" href={href("planning", { links: request.links?.join("/") })}>
              {t("Plan again")}
            </a>
          )}
        </div>
      )}
    </>
  );
}
