import { api, Problem } from "../api/client";
import { useCaller } from "../api/session";
import type { Link } from "../api/types";
import { t } from "../language/translate";
import { Ask } from "../ui/Dialog";
import { Causes } from "../verdicts/Causes";
import { readLink } from "./readLink";

/**
 * What the caller can decide about a link of its own, or as an engineer about any.
 * @param version The link's ETag. Without it, the link is read again, and must be as it is shown.
 * @param isClear Whether its verdict is, if that is known.
 */
export function Decisions({ link, version, isClear }: { link: Link; version?: string; isClear?: boolean }) {
  const isEngineer = useCaller().may("regulate");
  const id = link.id;

  async function asShown() {
    const stored = version ? { link, version } : await readLink(id);
    if (JSON.stringify(stored.link) !== JSON.stringify(link)) {
      throw new Error(t("This link has changed since it was shown. Close this, and look at it again."));
    }

    return { path: { id }, header: { "If-Match": stored.version } };
  }

  const closing = (verb: "reject" | "withdraw" | "retire") => ({
    reasonField: "reason",
    kind: "danger" as const,
    act: async ({ reason }: { reason: string }) => api.POST(`/api/v1/links/{id}/${verb}`, { params: await asShown(), body: { reason } }),
  });

  if (link.status === "licensed" && isEngineer) {
    return (
      <>
        <Ask
          label={t("Renew")}
          title={t("Renew {0}", id)}
          reasonField="reason"
          asksExpiry
          act={async ({ reason, expiresAt = "" }) =>
            api.POST("/api/v1/links/{id}/renew", { params: await asShown(), body: { reason, expiresAt } })
          }
        />
        <Ask label={t("Retire")} title={t("Retire {0}", id)} explanation={t("This cannot be undone.")} {...closing("retire")} />
      </>
    );
  }

  return link.status !== "proposed" ? null : isEngineer ? (
    <>
      <Ask
        hidden={isClear === false}
        label={t("Grant")}
        kind="primary"
        title={t("Grant {0}", id)}
        explainError={explainRefusedGrant}
        reasonField="reason"
        asksExpiry
        act={async ({ reason, expiresAt }) =>
          api.POST("/api/v1/links/{id}/grant", { params: await asShown(), body: { reason, expiresAt } })
        }
      />
      <Ask
        hidden={isClear}
        label={t("Grant with a waiver")}
        title={t("Grant {0} with a waiver", id)}
        explanation={t("The link is licensed whatever its verdict. Your name and reason go on its certificate.")}
        reasonField="waiver"
        explainError={explainRefusedGrant}
        asksExpiry
        act={async ({ reason, expiresAt }) =>
          api.POST("/api/v1/links/{id}/grant", { params: await asShown(), body: { waiver: reason, expiresAt } })
        }
      />
      <Ask label={t("Reject")} title={t("Reject {0}", id)} explanation={t("This cannot be undone.")} {...closing("reject")} />
    </>
  ) : (
    <Ask label={t("Withdraw")} title={t("Withdraw {0}", id)} explanation={t("This cannot be undone.")} {...closing("withdraw")} />
  );
}

function explainRefusedGrant(error: Error) {
  return error instanceof Problem && <Causes causes={error.causes} />;
}
