import { useMutation } from "@tanstack/react-query";
import { useMemo, useState } from "react";
import { errorOf } from "../api/ApiError";
import { api, body } from "../api/client";
import { optionsOf } from "../api/names";
import type { Schemas } from "../api/types";
import { formatQuantity } from "../language/format";
import { parseNumber } from "../language/parseNumber";
import { t } from "../language/translate";
import { useMapFocus } from "../map/mapFocus";
import { navigate, useAddress } from "../navigation/address";
import { filterAndSortById, filterOf } from "../network/filter";
import { ConditionBadge } from "../network/LinkBadges";
import { useNetwork, type LinkSummary } from "../network/NetworkState";
import { Checkbox } from "../ui/Checkbox";
import { EmptyState } from "../ui/EmptyState";
import { ErrorNotice } from "../ui/ErrorNotice";
import { Field } from "../ui/Field";
import { Loading } from "../ui/Loading";
import { Select } from "../ui/Select";
import { ShowMore } from "../ui/ShowMore";
import { useChannelPlans } from "./channelPlans";
import { ChannelPlanSelect } from "./ChannelPlanSelect";
import { objectiveNames } from "./jobs";

export function NewPlan() {
  const { links } = useNetwork();
  const proposed = useMemo(() => filterAndSortById(links, (link) => link.status === "proposed"), [links]);
  if (!proposed) {
    return <Loading />;
  }

  if (proposed.length === 0) {
    return <EmptyState title={t("There is no proposed link to plan.")} />;
  }

  return <NewPlanForm proposed={proposed} />;
}

function NewPlanForm({ proposed }: { proposed: LinkSummary[] }) {
  // A slash separates the ids, because no id contains one.
  const asked = useAddress().parameters.links?.split("/");
  const { conditions } = useNetwork();
  const [ticked, setTicked] = useState(() => new Set(asked ?? proposed.map((link) => link.id)));
  const [q, setQ] = useState("");
  const [objective, setObjective] = useState<Schemas["PlanObjective"]>("fewest-changes");
  const [seconds, setSeconds] = useState("60");
  const [highLow, setHighLow] = useState(false);
  const [planName, setPlanName] = useState<string>();

  const chosen = useMemo(() => proposed.filter((link) => ticked.has(link.id)), [proposed, ticked]);
  const listed = useMemo(() => proposed.filter(filterOf({ q })), [proposed, q]);
  const candidates = chosen.length > 0 ? chosen : proposed;
  const plans = useChannelPlans(candidates.map((link) => link.frequencyMHz));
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
            timeLimitSeconds: parseNumber(seconds) as number,
            links: chosen.map((link) => link.id),
          },
        }),
      ),
    onSuccess: (job) => navigate("plan", { id: job.id }),
  });
  function tick(links: LinkSummary[], isOn: boolean) {
    const ids = new Set(ticked);
    for (const { id } of links) {
      if (isOn) {
        ids.add(id);
      } else {
        ids.delete(id);
      }
    }

    setTicked(ids);
  }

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
        <Checkbox label={t("All")} value={listed.every((link) => ticked.has(link.id))} onChange={(isOn) => tick(listed, isOn)} />
        <ShowMore items={listed} atOnce={10}>
          {(some) => (
            <ul>
              {some.map((link) => (
                <li key={link.id} className="row spread">
                  <Checkbox
                    label={`${link.id} · ${formatQuantity(link.frequencyMHz, "MHz")}`}
                    value={ticked.has(link.id)}
                    onChange={(isOn) => tick([link], isOn)}
                  />
                  {conditions.has(link.id) && <ConditionBadge condition={conditions.get(link.id)!} />}
                </li>
              ))}
            </ul>
          )}
        </ShowMore>
      </fieldset>
      <ChannelPlanSelect plans={plans} value={channels} onChange={setPlanName} error={errorOf(starting.error, "channels")} />
      <div className="pairs">
        <Select label={t("Objective")} value={objective} onChange={setObjective} options={optionsOf(objectiveNames)} />
        <Field label={t("Time limit (s)")} value={seconds} onChange={setSeconds} error={errorOf(starting.error, "timeLimitSeconds")} />
      </div>
      <Checkbox label={t("Each site sends in one half of a band only")} value={highLow} onChange={setHighLow} />
      <ErrorNotice error={starting.error} shownElsewhere={["channels", "timeLimitSeconds"]} />
      <button className="primary" disabled={starting.isPending || chosen.length === 0 || !channels}>
        {t(starting.isPending ? "Working…" : "Start planning")}
      </button>
    </form>
  );
}
