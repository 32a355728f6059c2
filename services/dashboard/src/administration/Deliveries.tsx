import { useQuery } from "@tanstack/react-query";
import { api, body, readAllPages } from "../api/client";
import type { Schemas } from "../api/types";
import { formatTime } from "../language/format";
import { t } from "../language/translate";
import { href } from "../navigation/address";
import { Badge } from "../ui/Badge";
import { EmptyState } from "../ui/EmptyState";
import { PageTitle } from "../ui/PageTitle";
import { QueryResult } from "../ui/QueryResult";
import { Table } from "../ui/Table";
import { WorkbookButton } from "../ui/WorkbookButton";

const states = { pending: ["warning", "Pending"], delivered: ["good", "Delivered"], failed: ["bad", "Failed"] } as const;

const lastAnswerOf = ({ attempts }: Schemas["Delivery"]) => attempts.at(-1)?.status ?? attempts.at(-1)?.error;

export function Deliveries({ id, url }: { id: string; url?: string }) {
  const page = (query: { limit: number; cursor?: string }) =>
    api.GET("/api/v1/webhooks/{id}/deliveries", { params: { path: { id }, query } });
  const log = useQuery({ queryKey: ["deliveries", id], queryFn: () => body(page({ limit: 200 })), refetchInterval: 3000 });
  async function rows() {
    const deliveries = await readAllPages(page);
    return [
      [t("Event"), t("State"), t("Attempts"), t("Last attempt"), t("Answer"), t("Id")],
      ...deliveries.map((delivery) => [
        delivery.type,
        delivery.state,
        delivery.attempts.length,
        delivery.attempts.at(-1)?.at,
        lastAnswerOf(delivery),
        delivery.id,
      ]),
    ];
  }
  return (
    <>
      <PageTitle back={[t("Webhooks"), href("webhooks")]} actions={<WorkbookButton name="deliveries" rows={rows} />}>
        {t("Deliveries")}
      </PageTitle>
      <p className="faint">{url}</p>
      <QueryResult query={log}>
        {({ items }) =>
          items.length === 0 ? (
            <EmptyState title={t("None yet.")} />
          ) : (
            <Table
              label={t("Deliveries")}
              items={items}
              columns={[
                [t("Event"), (delivery) => delivery.type],
                [t("State"), (delivery) => <Badge tone={states[delivery.state][0]}>{t(states[delivery.state][1])}</Badge>],
                [t("Attempts"), (delivery) => delivery.attempts.length, "number"],
                [t("Last attempt"), (delivery) => delivery.attempts.length > 0 && formatTime(delivery.attempts.at(-1)!.at)],
                [t("Answer"), lastAnswerOf],
                [t("Next attempt"), (delivery) => delivery.nextAttemptAt && formatTime(delivery.nextAttemptAt)],
              ]}
            />
          )
        }
      </QueryResult>
    </>
  );
}
