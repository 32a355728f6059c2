import { useCaller } from "../api/session";
import { t } from "../language/translate";
import { useSituation } from "./situation";

/** Says so whenever a link without a mark may not be clean. */
export function Unmarked() {
  const caller = useCaller();
  const { notEvaluated } = useSituation();
  const count = notEvaluated ? notEvaluated.count - notEvaluated.items.length : 0;
  return !caller.may("watchAlerts") ? (
    <p className="notice">{t("Your role does not see alerts, so no link is marked for harm.")}</p>
  ) : (
    count > 0 && <p className="notice unknown">{t("Not evaluated, but not marked here: {0}", count)}</p>
  );
}
