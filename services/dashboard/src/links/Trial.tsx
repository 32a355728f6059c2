import { useMutation } from "@tanstack/react-query";
import { useEffect, useRef, useState } from "react";
import { api, body, Problem } from "../api/client";
import type { Link, Schemas } from "../api/types";
import { decibels, tuning } from "../language/format";
import { t } from "../language/translate";
import { useLiveQuery } from "../network/useLiveQuery";
import { ChannelPlanChoice, useChannelPlans } from "../planning/ChannelPlans";
import { Download } from "../ui/Download";
import { Notes, Table } from "../ui/Lists";
import { Loaded } from "../ui/States";
import { OutcomeBadge } from "../verdicts/OutcomeBadge";
import { study, useVerdict, Verdict } from "../verdicts/Verdict";
import type { LinkDraft } from "./fields";

type Ranked = Schemas["RankedChannel"];

/** Tries a link against the register. Its errors name the link's own fields, as those of filing it do. */
export function useTrial() {
  return useMutation({
    meta: { storesNothing: true },
    mutationFn: async (link: Link) => {
      try {
        return await study(link);
      } catch (error) {
        if (!(error instanceof Problem)) {
          throw error;
        }

        const errors = Object.entries(error.errors).map(([path, messages]) => [path.replace("links[0].", ""), messages] as const);
        throw new Problem(error.status, { detail: error.message, errors: Object.fromEntries(errors) });
      }
    },
  });
}

export function Trial({ link, isStale, onChoose }: { link: Link; isStale: boolean; onChoose: (tuning: LinkDraft) => void }) {
  const section = useRef<HTMLElement>(null);
  const verdict = useVerdict(link, !isStale);
  useEffect(() => void section.current?.scrollIntoView({ block: "start" }), [verdict.isPending]);
  return (
    <section ref={section} className="stack" aria-label={t("Verdict")}>
      {isStale ? (
        <p className="notice" role="status">
          {t("The link has been edited since it was checked. Check it again.")}
        </p>
      ) : (
        <>
          <Verdict query={verdict} />
          <Ranking link={link} onChoose={onChoose} />
          <Notes title={t("Advice")} notes={verdict.data?.findings?.map((finding) => finding.message)} />
        </>
      )}
    </section>
  );
}

const outcomeOf = (channel: Ranked) =>
  channel.clean ? "clear" : (channel.worstMarginDb ?? 0) >= 0 && channel.notEvaluated?.length ? "notEvaluated" : "harmful";

const rowsOf = (channels: Ranked[]) => [
  ["A (MHz)", "B (MHz)", t("Polarization"), t("Clear"), t("Margin (dB)"), t("Victim"), t("Interferer")],
  ...channels.map((item) => [
    item.aTxFrequencyMHz,
    item.bTxFrequencyMHz,
    item.polarization,
    item.clean,
    item.worstMarginDb,
    item.victim,
    item.culprit,
  ]),
];

function Ranking({ link, onChoose }: { link: Link; onChoose: (tuning: LinkDraft) => void }) {
  const plans = useChannelPlans([Math.min(link.a.txFrequencyMHz ?? Infinity, link.b.txFrequencyMHz ?? Infinity)], link.bandwidthMHz);
  const [chosen, setChosen] = useState<string>();
  const name = chosen ?? plans.suggested;
  const ranking = useLiveQuery(
    ["ranking", link, name],
    // The request may name a plan in place of listing its channels, which the schema does not tell.
    (signal) => body(api.POST("/api/v1/rankings", { body: { link, channels: name as never }, signal })),
    Boolean(name),
  );
  const choose = (item: Ranked) =>
    onChoose({
      "a.txFrequencyMHz": `${item.aTxFrequencyMHz ?? ""}`,
      "b.txFrequencyMHz": `${item.bTxFrequencyMHz ?? ""}`,
      polarization: item.polarization,
    });

  return (
    <>
      <div className="row spread">
        <h2>{t("Channels, the best first")}</h2>
        {ranking.data && <Download name="channels" rows={() => rowsOf(ranking.data.items)} />}
      </div>
      <ChannelPlanChoice plans={plans} value={name} onChange={setChosen} />
      {name && (
        <Loaded query={ranking}>
          {({ items }) => (
            <Table
              label={t("Ranked channels")}
              items={items}
              atOnce={8}
              columns={[
                [t("Channel"), (item) => tuning(item.aTxFrequencyMHz, item.bTxFrequencyMHz, item.polarization)],
                [t("Verdict"), (item) => <OutcomeBadge outcome={outcomeOf(item)} />],
                [t("Margin"), (item) => decibels(item.worstMarginDb), "number"],
                [
                  "",
                  (item) =>
                    item.current ? (
                      t("In use")
                    ) : (
                      <button type="button" className="small" onClick={() => choose(item)}>
                        {t("Use")}
                      </button>
                    ),
                ],
              ]}
            />
          )}
        </Loaded>
      )}
    </>
  );
}
