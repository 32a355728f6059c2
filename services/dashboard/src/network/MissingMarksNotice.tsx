import { useCaller } from "../api/caller";
import { t } from "../language/translate";
import { useNetwork } from "./NetworkState";

/** Warns whenever a link without a mark may not be clean. */
export function MissingMarksNotice() {
  const caller = useCaller();
  const { notEvaluated } = useNetwork();
  if (!caller.may("watchAlerts")) {
    return <p className="notice">{t("Your role does not see alerts, so no link is marked for harm.")}</p>;
  }

  const unmarked = notEvaluated ? notEvaluated.count - notEvaluated.items.length : 0;
  return unmarked > 0 && <p className="notice unknown">{t("Not evaluated, but not marked here: {0}", unmarked)}</p>;
}
