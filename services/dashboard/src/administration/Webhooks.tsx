import { useMutation, useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { errorOf } from "../api/ApiError";
import { api, body, readAllPages } from "../api/client";
import type { Schemas } from "../api/types";
import { formatTime } from "../language/format";
import { t } from "../language/translate";
import { href, useAddress } from "../navigation/address";
import { Badge } from "../ui/Badge";
import { Checkbox } from "../ui/Checkbox";
import { ConfirmButton } from "../ui/ConfirmButton";
import { EmptyState } from "../ui/EmptyState";
import { ErrorNotice } from "../ui/ErrorNotice";
import { Field } from "../ui/Field";
import { PageTitle } from "../ui/PageTitle";
import { QueryResult } from "../ui/QueryResult";
import { Select } from "../ui/Select";
import { Table } from "../ui/Table";
import { WorkbookButton } from "../ui/WorkbookButton";
import { Deliveries } from "./Deliveries";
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
    queryFn: () => readAllPages((query) => api.GET("/api/v1/webhooks", { params: { query } })),
  });
  if (id) {
    return <Deliveries id={id} url={webhooks.data?.find((webhook) => webhook.id === id)?.url} />;
  }

  return (
    <>
      <PageTitle actions={Boolean(webhooks.data?.length) && <WorkbookButton name="webhooks" rows={() => rowsOf(webhooks.data ?? [])} />}>
        {t("Webhooks")}
      </PageTitle>
      <NewWebhookForm />
      <QueryResult query={webhooks}>
        {(all) =>
          all.length === 0 ? (
            <EmptyState title={t("None yet.")} />
          ) : (
            <Table
              label={t("Webhooks")}
              items={all}
              columns={[
                [t("Address"), (webhook) => <a href={href("webhooks", { id: webhook.id })}>{webhook.url}</a>],
                [t("Events"), eventsOf],
                ["", (webhook) => <EndButton key={webhook.id} webhook={webhook} />, "number"],
              ]}
            />
          )
        }
      </QueryResult>
    </>
  );
}

const EndButton = ({ webhook: { id, url, endedAt } }: { webhook: Webhook }) =>
  endedAt ? (
    <Badge tone="plain">{`${t("Ended")} ${formatTime(endedAt)}`}</Badge>
  ) : (
    <ConfirmButton
      label={t("End")}
      kind="danger"
      title={t("Send no more to {0}", url)}
      explanation={t("This cannot be undone.")}
      act={() => api.DELETE("/api/v1/webhooks/{id}", { params: { path: { id } } })}
    />
  );

function NewWebhookForm() {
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
        <Select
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
      <Checkbox label={t("Allow a private or loopback address")} value={allowPrivateTarget} onChange={setAllowPrivateTarget} />
      <ErrorNotice error={adding.error} shownElsewhere={["url"]} />
      <button className="primary" disabled={adding.isPending}>
        {t("Add a webhook")}
      </button>
      {adding.data?.secret && <Secret label={t("The signing secret")} value={adding.data.secret} />}
    </form>
  );
}
