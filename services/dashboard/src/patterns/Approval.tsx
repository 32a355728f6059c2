import { api } from "../api/client";
import { useCaller } from "../api/session";
import type { Schemas } from "../api/types";
import { decibels, degrees, time } from "../language/format";
import { t } from "../language/translate";
import { Ask, type Answers, type Detail } from "../ui/Dialog";
import { numberFrom } from "../ui/Field";
import { Facts } from "../ui/Lists";
import { CheckBadge } from "./Checks";
import { maskTitle, type CatalogEntry } from "./describe";

export function Approval({ entry, checks }: { entry: CatalogEntry; checks?: Schemas["AntennaCheck"][] }) {
  const { approval } = entry;
  return (
    <>
      <h2>{t("Approval")}</h2>
      {approval ? <Given {...approval} /> : <p className="faint">{t("This version is not approved.")}</p>}
      {useCaller().may("regulate") && checks && <Decisions entry={entry} masks={checks.map(({ mask }) => mask.name)} />}
    </>
  );
}

const Given = ({ by, at, reason, waiver, check }: Schemas["Approval"]) => (
  <Facts
    facts={[
      [t("By"), `${by}, ${time(at)}`],
      [t("Reason"), reason !== waiver && reason],
      [t("Waiver"), waiver],
      [
        t("Mask"),
        <span className="row">
          {maskTitle(check.mask.name)} <CheckBadge outcome={check.outcome} />
        </span>,
      ],
      [t("Worst margin"), check.worstMarginDb != null && t("{0} at {1}", decibels(check.worstMarginDb), degrees(check.worstAngleDeg))],
      [t("Tolerance"), check.toleranceDb > 0 && decibels(check.toleranceDb)],
    ]}
  />
);

function Decisions({ entry: { id, version, approval }, masks }: { entry: CatalogEntry; masks: string[] }) {
  const details: Detail[] = [
    { field: "mask", label: t("Mask"), options: [["", maskTitle("etsi")], ...masks.map((name) => [name, maskTitle(name)] as const)] },
    { field: "toleranceDb", label: `${t("Tolerance")} (dB)`, placeholder: "0" },
  ];
  const approving = (reasonField: "reason" | "waiver") => ({
    reasonField,
    details,
    act: ({ reason, details: { mask, toleranceDb = "" } }: Answers) =>
      api.POST("/api/v1/patterns/{id}/approve", {
        // A version that has come since is not the one that the engineer looked at.
        params: { path: { id }, header: { "If-Match": `"${version}"` } },
        body: { mask: mask || undefined, toleranceDb: numberFrom(toleranceDb) as number | undefined, [reasonField]: reason },
      }),
  });
  return (
    <div className="row">
      <Ask
        hidden={Boolean(approval) || masks.length === 0}
        label={t("Approve")}
        kind="primary"
        title={t("Approve {0}", id)}
        explanation={t("It must pass the mask. The approval holds for this version only.")}
        {...approving("reason")}
      />
      <Ask
        hidden={Boolean(approval)}
        label={t("Approve with a waiver")}
        title={t("Approve {0} with a waiver", id)}
        explanation={t("It is approved whatever the mask finds. Your name and reason go on record.")}
        {...approving("waiver")}
      />
      <Ask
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
