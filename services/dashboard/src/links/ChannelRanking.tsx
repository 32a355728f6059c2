import { useState } from "react";
import { api, body } from "../api/client";
import type { Link, Schemas } from "../api/types";
import { formatChannel, formatDecibels } from "../language/format";
import { t } from "../language/translate";
import { useLiveQuery } from "../network/useLiveQuery";
import { useChannelPlans } from "../planning/channelPlans";
import { ChannelPlanSelect } from "../planning/ChannelPlanSelect";
import { QueryResult } from "../ui/QueryResult";
import { Table } from "../ui/Table";
import { WorkbookButton } from "../ui/WorkbookButton";
import { OutcomeBadge } from "../verdicts/OutcomeBadge";
import type { LinkDraft } from "./LinkDraft";

type RankedChannel = Schemas["RankedChannel"];

function outcomeOf(channel: RankedChannel): Schemas["ExaminationOutcome"] {
  if (channel.clean) {
    return "clear";
  }

  const hasNoKnownHarm = (channel.worstMarginDb ?? 0) >= 0;
  return hasNoKnownHarm && channel.notEvaluated?.length ? "notEvaluated" : "harmful";
}

const rowsOf = (channels: RankedChannel[]) => [
  ["A (MHz)", "B (MHz)", t("Polarization"), t("Clear"), t("Margin (dB)"), t("Victim"), t("Interferer")],
  ...channels.map((channel) => [
    channel.aTxFrequencyMHz,
    channel.bTxFrequencyMHz,
    channel.polarization,
    channel.clean,
    channel.worstMarginDb,
    channel.victim,
    channel.culprit,
  ]),
];

export function ChannelRanking({ link, onChoose }: { link: Link; onChoose: (channel: LinkDraft) => void }) {
  const plans = useChannelPlans([Math.min(link.a.txFrequencyMHz ?? Infinity, link.b.txFrequencyMHz ?? Infinity)], link.bandwidthMHz);
  const [chosen, setChosen] = useState<string>();
  const name = chosen ?? plans.suggested;
  const ranking = useLiveQuery(
    ["ranking", link, name],
    // The server also takes a plan's name in place of a list of channels, but the schema does not say so.
    (signal) => body(api.POST("/api/v1/rankings", { body: { link, channels: name as never }, signal })),
    Boolean(name),
  );
  const choose = (channel: RankedChannel) =>
    onChoose({
      "a.txFrequencyMHz": `${channel.aTxFrequencyMHz ?? ""}`,
      "b.txFrequencyMHz": `${channel.bTxFrequencyMHz ?? ""}`,
      polarization: channel.polarization,
    });

  return (
    <>
      <div className="row spread">
        <h2>{t("Channels, the best first")}</h2>
        {ranking.data && <WorkbookButton name="channels" rows={() => rowsOf(ranking.data.items)} />}
      </div>
      <ChannelPlanSelect plans={plans} value={name} onChange={setChosen} />
      {name && (
        <QueryResult query={ranking}>
          {({ items }) => (
            <Table
              label={t("Ranked channels")}
              items={items}
              atOnce={8}
              columns={[
                [t("Channel"), (channel) => formatChannel(channel.aTxFrequencyMHz, channel.bTxFrequencyMHz, channel.polarization)],
                [t("Verdict"), (channel) => <OutcomeBadge outcome={outcomeOf(channel)} />],
                [t("Margin"), (channel) => formatDecibels(channel.worstMarginDb), "number"],
                [
                  "",
                  (channel) =>
                    channel.current ? (
                      t("In use")
                    ) : (
                      <button type="button" className="small" onClick={() => choose(channel)}>
                        {t("Use")}
                      </button>
                    ),
                ],
              ]}
            />
          )}
        </QueryResult>
      )}
    </>
  );
}
