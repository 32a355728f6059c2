import { ApiError } from "../api/ApiError";
import { useCaller } from "../api/caller";
import { api } from "../api/client";
import type { Link } from "../api/types";
import { t } from "../language/translate";
import { ConfirmButton, type DialogAnswers } from "../ui/ConfirmButton";
import { Causes } from "../verdicts/Causes";
import { readLink } from "./readLink";

interface Props {
  link: Link;
  /** The link's ETag. Without it, the link is read again before a decision, and must be unchanged. */
  version?: string;
  /** Whether the link's verdict is clear, if that is known. */
  isClear?: boolean;
}

/** The buttons for what an applicant can decide about its own link, or an engineer about any link. */
export function Decisions({ link, version, isClear }: Props) {
  const isEngineer = useCaller().may("regulate");
  const { id } = link;

  /** Parameters that make a request apply only to the version that is shown. */
  async function shownVersion() {
    const stored = version ? { link, version } : await readLink(id);
    if (JSON.stringify(stored.link) !== JSON.stringify(link)) {
      throw new Error(t("This link has changed since it was shown. Close this, and look at it again."));
    }

    return { path: { id }, header: { "If-Match": stored.version } };
  }

  const irreversible = (verb: "reject" | "withdraw" | "retire") => ({
    reasonField: "reason",
    kind: "danger" as const,
    explanation: t("This cannot be undone."),
    act: async ({ reason }: DialogAnswers) => api.POST(`/api/v1/links/{id}/${verb}`, { params: await shownVersion(), body: { reason } }),
  });

  if (link.status === "licensed" && isEngineer) {
    return (
      <>
        <ConfirmButton
          label={t("Renew")}
          title={t("Renew {0}", id)}
          reasonField="reason"
          asksExpiry
          act={async ({ reason, expiresAt = "" }) =>
            api.POST("/api/v1/links/{id}/renew", { params: await shownVersion(), body: { reason, expiresAt } })
          }
        />
        <ConfirmButton label={t("Retire")} title={t("Retire {0}", id)} {...irreversible("retire")} />
      </>
    );
  }

  if (link.status !== "proposed") {
    return null;
  }

  if (!isEngineer) {
    return <ConfirmButton label={t("Withdraw")} title={t("Withdraw {0}", id)} {...irreversible("withdraw")} />;
  }

  return (
    <>
      <ConfirmButton
        hidden={isClear === false}
        label={t("Grant")}
        kind="primary"
        title={t("Grant {0}", id)}
        reasonField="reason"
        asksExpiry
        explainError={explainRefusedGrant}
        act={async ({ reason, expiresAt }) =>
          api.POST("/api/v1/links/{id}/grant", { params: await shownVersion(), body: { reason, expiresAt } })
        }
      />
      <ConfirmButton
        hidden={isClear}
        label={t("Grant with a waiver")}
        title={t("Grant {0} with a waiver", id)}
        explanation={t("The link is licensed whatever its verdict. Your name and reason go on its certificate.")}
        reasonField="waiver"
        asksExpiry
        explainError={explainRefusedGrant}
        act={async ({ reason, expiresAt }) =>
          api.POST("/api/v1/links/{id}/grant", { params: await shownVersion(), body: { waiver: reason, expiresAt } })
        }
      />
      <ConfirmButton label={t("Reject")} title={t("Reject {0}", id)} {...irreversible("reject")} />
    </>
  );
}

function explainRefusedGrant(error: Error) {
  return error instanceof ApiError && <Causes causes={error.causes} />;
}
