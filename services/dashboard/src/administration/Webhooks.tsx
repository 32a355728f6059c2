import { useMutation, useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { api, body, everyPage } from "../api/client";
import type { Schemas } from "../api/types";
import { time } from "../language/format";
import { t } from "../language/translate";
import { href, useAddress } from "../navigation/address";
import { Badge } from "../ui/Badge";
import { Ask } from "../ui/Dialog";
import { Download } from "../ui/Download";
import { Choice, errorOf, Field, Tick } from "../ui/Field";
import { Table, Title } from "../ui/Lists";
import { Empty, Failure, Loaded } from "../ui/States";
import { Secret } from "./Secret";

type Webhook = Schemas["Webhook"];

const eventsOf = (webhook: Webhook) => webhook.events?.join(", ") ?? t("Alerts and decisions");

const rowsOf = (webhooks: Webhook[]) => [
  [t("Address"), t("Events"), t("Ended"), t("Id")],
  ...webhooks.map((webhook) => [webhook.url, eventsOf(webhook), webhook.endedAt, webhook.id]),
];

export function Webhooks() {
  const { id } = useAddress().parameters;
  const webhooks = useQuery({
    queryKey: ["webhooks"],
    queryFn: () => everyPage((query) => api.GET("/api/v1/webhooks", { params: { query } })),
  });
  return id ? (
    <Deliveries id={id} url={webhooks.data?.find((webhook) => webhook.id === id)?.url} />
  ) : (
    <>
      <Title actions={Boolean(webhooks.data?.length) && <Download name="webhooks" rows={() => rowsOf(webhooks.data ?? [])} />}>
        {t("Webhooks")}
      </Title>
      <NewWebhook />
      <Loaded query={webhooks}>
        {(all) =>
          all.length === 0 ? (
            <Empty title={t("None yet.")} />
          ) : (
            <Table
              label={t("Webhooks")}
              items={all}
              columns={[
                [t("Address"), (webhook) => <a href={href("webhooks", { id: webhook.id })}>{webhook.url}</a>],
                [t("Events"), eventsOf],
                ["", (webhook) => <Ending key={webhook.id} webhook={webhook} />, "number"],
              ]}
            />
          )
        }
      </Loaded>
    </>
  );
}

const Ending = ({ webhook: { id, url, endedAt } }: { webhook: Webhook }) =>
  endedAt ? (
    <Badge tone="plain">{`${t("Ended")} ${time(endedAt)}`}</Badge>
  ) : (
    <Ask
      label={t("End")}
      kind="danger"
      title={t("Send no more to {0}", url)}
      explanation={t("This cannot be undone.")}
      act={() => api.DELETE("/api/v1/webhooks/{id}", { params: { path: { id } } })}
    />
  );

function NewWebhook() {
  const [url, setUrl] = useState("");
  const [group, setGroup] = useState("");
  const [allowPrivateTarget, setAllowPrivateTarget] = useState(false);
  const adding = useMutation({
    mutationFn: () => body(api.POST("/api/v1/webhooks", { body: { url, allowPrivateTarget, events: group ? [group] : undefined } })),
    onSuccess: () => setUrl(""),
    gcTime: 0,
  });
  return (
    <form
      className="card stack"
      onSubmit={(event) => {
        event.preventDefault();
        adding.mutate();
      }}
    >
      <div className="plots">
        <Field label={t("Address")} placeholder="https://" value={url} onChange={setUrl} error={errorOf(adding.error, "url")} />
        <Choice
          label={t("Events")}
          value={group}
          onChange={setGroup}
          options={[
            ["", t("Alerts and decisions")],
            ["alerts", t("Alerts")],
            ["decisions", t("Decisions")],
          ]}
        />
      </div>
      <Tick label={t("Allow a private or loopback address")} value={allowPrivateTarget} onChange={setAllowPrivateTarget} />
      <Failure error={adding.error} shownElsewhere={["url"]} />
      <button className="primary" disabled={adding.isPending}>
        {t("Add a webhook")}
      </button>
      {adding.data?.secret && <Secret label={t("The signing secret")} value={adding.data.secret} />}
    </form>
  );
}

const states = { pending: ["warning", "Pending"], delivered: ["good", "Delivered"], failed: ["bad", "Failed"] } as const;

const lastAnswerOf = ({ attempts }: Schemas["Delivery"]) => attempts.at(-1)?.status ?? attempts.at(-1)?.error;

function Deliveries({ id, url }: { id: string; url?: string }) {
  const page = (query: { limit: number; cursor?: string }) =>
    api.GET("/api/v1/webhooks/{id}/deliveries", { params: { path: { id }, query } });
  const log = useQuery({ queryKey: ["deliveries", id], queryFn: () => body(page({ limit: 200 })), refetchInterval: 3000 });
  const rows = async () => [
    [t("Event"), t("State"), t("Attempts"), t("Last attempt"), t("Answer"), t("Id")],
    ...(await everyPage(page)).map((sent) => [
      sent.type,
      sent.state,
      sent.attempts.length,
      sent.attempts.at(-1)?.at,
      lastAnswerOf(sent),
      sent.id,
    ]),
  ];
  return (
    <>
      <Title back={[t("Webhooks"), href("webhooks")]} actions={<Download name="deliveries" rows={rows} />}>
        {t("Deliveries")}
      </Title>
      <p className="faint">{url}</p>
      <Loaded query={log}>
        {({ items }) =>
          items.length === 0 ? (
            <Empty title={t("None yet.")} />
          ) : (
            <Table
              label={t("Deliveries")}
              items={items}
              columns={[
                [t("Event"), (sent) => sent.type],
                [t("State"), (sent) => <Badge tone={states[sent.state][0]}>{t(states[sent.state][1])}</Badge>],
                [t("Attempts"), (sent) => sent.attempts.length, "number"],
                [t("Last attempt"), (sent) => sent.attempts.length > 0 && time(sent.attempts.at(-1)!.at)],
                [t("Answer"), lastAnswerOf],
                [t("Next attempt"), (sent) => sent.nextAttemptAt && time(sent.nextAttemptAt)],
              ]}
            />
          )
        }
      </Loaded>
    </>
  );
}
