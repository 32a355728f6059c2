import { useQuery } from "@tanstack/react-query";
import { api, everyPage } from "../api/client";
import { useCaller } from "../api/session";
import type { Schemas } from "../api/types";
import { t } from "../language/translate";
import { Choice, Field } from "../ui/Field";

export const importedPlan = "imported";

interface Plans {
  /** Undefined for a role that may not list them. */
  fitting?: Schemas["ChannelPlan"][];
  /** Empty if there is none. */
  suggested: string;
}

export const readChannelPlans = () => everyPage((query) => api.GET("/api/v1/channel-plans", { params: { query } }));

/** The plans that have a channel which one of these links could move to. The register's own come first. */
export function useChannelPlans(frequenciesMHz: number[], bandwidthMHz = 0): Plans {
  const mayList = useCaller().may("readEverything");
  const plans = useQuery({ queryKey: ["channel-plans"], queryFn: readChannelPlans, enabled: mayList });
  const distinctMHz = [...new Set(frequenciesMHz)];
  const fitting = (plans.data ?? [])
    .filter((plan) =>
      plan.channels.some(
        ({ lowMHz, widthMHz }) =>
          (widthMHz ?? Infinity) >= bandwidthMHz && distinctMHz.some((ownMHz) => Math.abs(lowMHz - ownMHz) <= ownMHz / 10),
      ),
    )
    .sort((one, other) => Number(Boolean(one.builtIn)) - Number(Boolean(other.builtIn)));
  return mayList ? { fitting, suggested: fitting.find((plan) => !plan.builtIn)?.name ?? "" } : { suggested: importedPlan };
}

export function ChannelPlanChoice({
  plans,
  value,
  onChange,
  error,
}: {
  plans: Plans;
  value: string;
  onChange: (name: string) => void;
  error?: string;
}) {
  const shared = { label: t("Channel plan"), value, onChange, error };
  const chosen = plans.fitting?.find((plan) => plan.name === value);
  return plans.fitting ? (
    <Choice
      {...shared}
      options={[["", t("Choose one")], ...plans.fitting.map((plan) => [plan.name, plan.name] as const)]}
      hint={[chosen?.description, chosen?.checked === false && t("Its frequencies have not been compared with the standard.")]
        .filter(Boolean)
        .join(" ")}
    />
  ) : (
    <Field {...shared} hint={t("The name of one of the regulator's channel plans.")} />
  );
}
