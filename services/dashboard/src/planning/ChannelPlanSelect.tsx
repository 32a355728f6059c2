import { t } from "../language/translate";
import { Field } from "../ui/Field";
import { Select } from "../ui/Select";
import type { ChannelPlanChoices } from "./channelPlans";

export function ChannelPlanSelect({
  plans,
  value,
  onChange,
  error,
}: {
  plans: ChannelPlanChoices;
  value: string;
  onChange: (name: string) => void;
  error?: string;
}) {
  const shared = { label: t("Channel plan"), value, onChange, error };
  if (!plans.fitting) {
    return <Field {...shared} hint={t("The name of one of the regulator's channel plans.")} />;
  }

  const chosen = plans.fitting.find((plan) => plan.name === value);
  const warning = chosen?.checked === false ? t("Its frequencies have not been compared with the standard.") : undefined;
  const options = plans.fitting.map((plan) => [plan.name, plan.name] as const);
  return (
    <Select {...shared} options={[["", t("Choose one")], ...options]} hint={[chosen?.description, warning].filter(Boolean).join(" ")} />
  );
}
