import { useCaller } from "../api/caller";
import { api } from "../api/client";
import type { Schemas } from "../api/types";
import { formatDecibels, formatDegrees, formatTime } from "../language/format";
import { parseNumber } from "../language/parseNumber";
import { t } from "../language/translate";
import { ConfirmButton, type DialogAnswers, type DialogField } from "../ui/ConfirmButton";
import { Facts } from "../ui/Facts";
import { CheckBadge } from "./CheckBadge";
import { maskTitle, type CatalogEntry } from "./describe";

export function Approval({ entry, checks }: { entry: CatalogEntry; checks?: Schemas["AntennaCheck"][] }) {
  const { approval } = entry;
  const isEngineer = useCaller().may("regulate");
  return (
    <>
      <h2>{t("Approval")}</h2>
      {approval ? <ApprovalFacts {...approval} /> : <p className="faint">{t("This version is not approved.")}</p>}
      {isEngineer && checks && <ApprovalButtons entry={entry} masks={checks.map(({ mask }) => mask.name)} />}
    </>
  );
}

const ApprovalFacts = ({ by, at, reason, waiver, check }: Schemas["Approval"]) => (
  <Facts
    facts={[
      [t("By"), `${by}, ${formatTime(at)}`],
      [t("Reason"), reason !== waiver && reason],
      [t("Waiver"), waiver],
      [
        t("Mask"),
        <span className="row">
          {maskTitle(check.mask.name)} <CheckBadge outcome={check.outcome} />
        </span>,
      ],
      [
        t("Worst margin"),
        check.worstMarginDb != null && t("{0} at {1}", formatDecibels(check.worstMarginDb), formatDegrees(check.worstAngleDeg)),
      ],
      [t("Tolerance"), check.toleranceDb > 0 && formatDecibels(check.toleranceDb)],
    ]}
  />
);

function ApprovalButtons({ entry: { id, version, approval }, masks }: { entry: CatalogEntry; masks: string[] }) {
  const details: DialogField[] = [
    { field: "mask", label: t("Mask"), options: [["", maskTitle("etsi")], ...masks.map((name) => [name, maskTitle(name)] as const)] },
    { field: "toleranceDb", label: `${t("Tolerance")} (dB)`, placeholder: "0" },
  ];
  const approving = (reasonField: "reason" | "waiver") => ({
    reasonField,
    details,
    act: ({ reason, details: { mask, toleranceDb = "" } }: DialogAnswers) =>
      api.POST("/api/v1/patterns/{id}/approve", {
        // The approval applies only to the version that the engineer looked at.
        params: { path: { id }, header: { "If-Match": `"${version}"` } },
        body: { mask: mask || undefined, toleranceDb: parseNumber(toleranceDb) as number | undefined, [reasonField]: reason },
      }),
  });
  return (
    <div className="row">
      <ConfirmButton
        hidden={Boolean(approval) || masks.length === 0}
        label={t("Approve")}
        kind="primary"
        title={t("Approve {0}", id)}
        explanation={t("It must pass the mask. The approval holds for this version only.")}
        {...approving("reason")}
      />
      <ConfirmButton
        hidden={Boolean(approval)}
        label={t("Approve with a waiver")}
        title={t("Approve {0} with a waiver", id)}
        explanation={t("It is approved whatever the mask finds. Your name and reason go on record.")}
        {...approving("waiver")}
      />
      <ConfirmButton
        hidden={!approval}
        label={t("Withdraw the approval")}
        kind="danger"
        title={t("Withdraw the approval of {0}", id)}
        explanation={t("The licences that use it stand.")}
        reasonField="reason"
        act={({ reason }) => api.POST("/api/v1/patterns/{id}/withdraw-approval", { params: { path: { id } }, body: { reason } })}
      />
    </div>
  );
}
