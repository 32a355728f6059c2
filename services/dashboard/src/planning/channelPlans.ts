import { useQuery } from "@tanstack/react-query";
import { useCaller } from "../api/caller";
import { api, readAllPages } from "../api/client";
import type { Schemas } from "../api/types";

export const importedPlan = "imported";

export interface ChannelPlanChoices {
  /** Undefined for a role that may not list them. */
  fitting?: Schemas["ChannelPlan"][];
  /** Empty if there is none. */
  suggested: string;
}

export const readChannelPlans = () => readAllPages((query) => api.GET("/api/v1/channel-plans", { params: { query } }));

/** The plans that have a channel which one of these links could move to. The register's own come first. */
export function useChannelPlans(frequenciesMHz: number[], bandwidthMHz = 0): ChannelPlanChoices {
  const mayList = useCaller().may("readEverything");
  const plans = useQuery({ queryKey: ["channel-plans"], queryFn: readChannelPlans, enabled: mayList });
  if (!mayList) {
    return { suggested: importedPlan };
  }

  const distinctMHz = [...new Set(frequenciesMHz)];
  function fits({ lowMHz, widthMHz }: Schemas["Channel"]) {
    const isWideEnough = (widthMHz ?? Infinity) >= bandwidthMHz;
    return isWideEnough && distinctMHz.some((ownMHz) => Math.abs(lowMHz - ownMHz) <= ownMHz / 10);
  }

  const fitting = (plans.data ?? []).filter((plan) => plan.channels.some(fits));
  const own = fitting.filter((plan) => !plan.builtIn);
  const builtIn = fitting.filter((plan) => plan.builtIn);
  return { fitting: [...own, ...builtIn], suggested: own[0]?.name ?? "" };
}
