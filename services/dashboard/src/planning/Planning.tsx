import { useMutation, useQuery } from "@tanstack/react-query";
import { useMemo, useState } from "react";
import { api, body, everyPage } from "../api/client";
import { keysOf } from "../api/names";
import { useCaller } from "../api/session";
import type { PlanJob, Schemas } from "../api/types";
import { quantity, time } from "../language/format";
import { t } from "../language/translate";
import { useMapFocus } from "../map/focus";
import { go, href, useAddress } from "../navigation/address";
import { filterOf, inOrderOfId } from "../network/filter";
import { ConditionBadge } from "../network/LinkBadges";
import { useSituation, type BriefLink } from "../network/situation";
import { Download } from "../ui/Download";
import { Choice, errorOf, Field, numberFrom, Tick } from "../ui/Field";
import { Some, Table, Title } from "../ui/Lists";
import { Empty, Failure, Loaded, Loading } from "../ui/States";
import { ChannelPlanChoice, useChannelPlans } from "./ChannelPlans";
import { isAtWork, objectiveNames, objectiveOf, stateOf } from "./names";

const rowsOf = (jobs: PlanJob[]) => [
  [t("Started"), t("Objective"), t("State"), t("Value"), t("Id")],
  ...jobs.map((job) => [job.requestedAt, t(objectiveOf(job)), t(stateOf(job)), job.plan?.value, job.id]),
];

export function Planning() {
  const caller = useCaller();
  const { links } = useSituation();
  const proposed = useMemo(() => inOrderOfId(links, (link) => link.status === "proposed"), [links]);
  const jobs = useQuery({
    queryKey: ["plans"],
    queryFn: async () => (await everyPage((query) => api.GET("/api/v1/plans", { params: { query } }))).toReversed(),
    refetchInterval: ({ state }) => (state.data?.some(isAtWork) ? 2000 : false),
  });
  return (
    <>
      <Title>{t("Planning")}</Title>
      {caller.may("regulate") &&
        (!proposed ? (
          <Loading />
        ) : proposed.length > 0 ? (
          <NewPlan proposed={proposed} />
        ) : (
          <Empty title={t("There is no proposed link to plan.")} />
        ))}
      <div className="row spread">
        <h2>{t("Plans")}</h2>
        {jobs.data && jobs.data.length > 0 && <Download name="plans" rows={() => rowsOf(jobs.data)} />}
      </div>
      <Loaded query={jobs}>
        {(all) =>
          all.length === 0 ? (
            <p className="faint">{t("None yet.")}</p>
          ) : (
            <Table
              label={t("Plans")}
              items={all}
              atOnce={10}
              columns={[
                [t("Started"), (job) => <a href={href("plan", { id: job.id })}>{time(job.requestedAt)}</a>],
                [t("Objective"), (job) => t(objectiveOf(job))],
                [t("State"), (job) => t(stateOf(job))],
              ]}
            />
          )
        }
      </Loaded>
    </>
  );
}

function NewPlan({ proposed }: { proposed: BriefLink[] }) {
  // No id has a slash.
  const asked = useAddress().parameters.links?.split("/");
  const { conditions } = useSituation();
  const [ticked, setTicked] = useState(() => new Set(asked ?? proposed.map((link) => link.id)));
  const [q, setQ] = useState("");
  const [objective, setObjective] = useState<Schemas["PlanObjective"]>("fewest-changes");
  const [seconds, setSeconds] = useState("60");
  const [highLow, setHighLow] = useState(false);
  const [planName, setPlanName] = useState<string>();

  const chosen = useMemo(() => proposed.filter((link) => ticked.has(link.id)), [proposed, ticked]);
  const listed = useMemo(() => proposed.filter(filterOf({ q })), [proposed, q]);
  const plans = useChannelPlans((chosen.length > 0 ? chosen : proposed).map((link) => link.frequencyMHz));
  const channels = planName ?? plans.suggested;
  useMapFocus(useMemo(() => ({ subject: "planning", links: chosen.map((link) => link.id) }), [chosen]));

  const starting = useMutation({
    mutationFn: () =>
      body(
        api.POST("/api/v1/plans", {
          body: {
            objective,
            highLow,
            channels: channels as never,
            timeLimitSeconds: numberFrom(seconds) as number,
            links: chosen.map((link) => link.id),
          },
        }),
      ),
    onSuccess: (job) => go("plan", { id: job.id }),
  });
  const tick = (links: BriefLink[], isOn: boolean) => {
    const ids = new Set(links.map((link) => link.id));
    setTicked(new Set(isOn ? [...ticked, ...ids] : [...ticked].filter((id) => !ids.has(id))));
  };

  return (
    <form
      className="stack"
      onSubmit={(event) => {
        event.preventDefault();
        starting.mutate();
      }}
    >
      <fieldset className="stack">
        <legend>{t("Links to plan: {0} of {1}", chosen.length, proposed.length)}</legend>
        {proposed.length > 10 && <Field label={t("Search")} type="search" value={q} onChange={setQ} />}
        <Tick label={t("All")} value={listed.every((link) => ticked.has(link.id))} onChange={(isOn) => tick(listed, isOn)} />
        <Some items={listed} atOnce={10}>
          {(some) => (
            <ul>
              {some.map((link) => (
                <li key={link.id} className="row spread">
                  <Tick
                    label={`${link.id} · ${quantity(link.frequencyMHz, "MHz")}`}
                    value={ticked.has(link.id)}
                    onChange={(isOn) => tick([link], isOn)}
                  />
                  {conditions.has(link.id) && <ConditionBadge condition={conditions.get(link.id)!} />}
                </li>
              ))}
            </ul>
          )}
        </Some>
      </fieldset>
      <ChannelPlanChoice plans={plans} value={channels} onChange={setPlanName} error={errorOf(starting.error, "channels")} />
      <div className="pairs">
        <Choice
          label={t("Objective")}
          value={objective}
          onChange={setObjective}
          options={keysOf(objectiveNames).map((name) => [name, t(objectiveNames[name])] as const)}
        />
        <Field label={t("Time limit (s)")} value={seconds} onChange={setSeconds} error={errorOf(starting.error, "timeLimitSeconds")} />
      </div>
      <Tick label={t("Each site sends in one half of a band only")} value={highLow} onChange={setHighLow} />
      <Failure error={starting.error} shownElsewhere={["channels", "timeLimitSeconds"]} />
      <button className="primary" disabled={starting.isPending || chosen.length === 0 || !channels}>
        {t(starting.isPending ? "Working…" : "Start planning")}
      </button>
    </form>
  );
}
