import { useMutation, useQuery } from "@tanstack/react-query";
import { useMemo } from "react";
import { api, body, Problem } from "../api/client";
import { useCaller } from "../api/session";
import type { PlanJob } from "../api/types";
import { figure, time } from "../language/format";
import { t } from "../language/translate";
import { useMapFocus } from "../map/focus";
import { href, useAddress } from "../navigation/address";
import { Badge } from "../ui/Badge";
import { Facts, Notes, Title } from "../ui/Lists";
import { Failure, Loaded } from "../ui/States";
import { Comparison } from "./Comparison";
import { isAtWork, objectiveOf, stateOf } from "./names";

export function PlanDetail() {
  const { id = "" } = useAddress().parameters;
  const job = useQuery({
    queryKey: ["plan", id],
    queryFn: () => body(api.GET("/api/v1/plans/{id}", { params: { path: { id } } })),
    refetchInterval: ({ state }) => (state.data && isAtWork(state.data) ? 500 : false),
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
      <Title back={[t("Planning"), href("planning")]}>{t("Plan")}</Title>
      <Loaded query={job}>{(loaded) => <Job job={loaded} />}</Loaded>
    </>
  );
}

function Job({ job }: { job: PlanJob }) {
  const isEngineer = useCaller().may("regulate");
  const steering = useMutation({
    mutationFn: (verb: "pause" | "resume" | "cancel" | "apply") =>
      api.POST(`/api/v1/plans/{id}/${verb}`, { params: { path: { id: job.id } } }),
  });
  const { plan, progress, request } = job;
  const isOpen = isAtWork(job) || job.state === "paused";
  const hasPlan = plan?.outcome === "optimal" || plan?.outcome === "feasible";
  const hasChanges = hasPlan && plan.assignments.some((assignment) => assignment.changed);
  const isOvertaken = steering.variables === "apply" && steering.error instanceof Problem && steering.error.status === 409;
  const { value, bound } = plan ?? progress ?? {};
  const action = (verb: Parameters<typeof steering.mutate>[0], label: string, kind?: string) => (
    <button className={kind} disabled={steering.isPending} onClick={() => steering.mutate(verb)}>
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
              <Badge tone={hasPlan ? "good" : isOpen ? "info" : "plain"}>{t(stateOf(job))}</Badge>
            </span>,
          ],
          [t("Objective"), t(objectiveOf(job))],
          [t(isOpen ? "Best so far" : "Value"), value != null && figure(value, 0, 2)],
          [t("Proved bound"), bound != null && figure(bound, 0, 2)],
          [t("Started"), time(job.requestedAt)],
          [t("Applied"), job.appliedAt && time(job.appliedAt)],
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
      {job.error && <Failure error={new Error(job.error)} />}
      <Notes title={t("What is in the way")} notes={plan?.blockers?.map((blocker) => blocker.message)} />
      <Notes title={t("Not evaluated")} notes={plan?.notEvaluated?.map((gap) => gap.reason)} />
      <Notes
        title={t("Warnings")}
        notes={[...(plan?.warnings ?? []), ...(hasPlan && !plan.clean ? [t("Harm remains under this plan.")] : [])]}
      />
      {hasChanges ? <Comparison job={job} plan={plan} /> : hasPlan && <p className="notice">{t("No link has to change.")}</p>}
      <Failure error={steering.error} />
      {isEngineer && (
        <div className="row">
          {isAtWork(job) && action("pause", t("Pause"))}
          {job.state === "paused" && action("resume", t("Resume"), "primary")}
          {isOpen && action("cancel", t("Cancel"), "danger")}
          {hasChanges && !job.appliedAt && !isOvertaken && action("apply", t("Apply the plan"), "primary")}
          {isOvertaken && (
            <a className="button primary" href={href("planning", { links: request.links?.join("/") })}>
              {t("Plan again")}
            </a>
          )}
        </div>
      )}
    </>
  );
}
