import { useCaller } from "../api/session";
import { t } from "../language/translate";
import { href } from "../navigation/address";
import { Empty } from "../ui/States";
import { useSituation } from "./situation";

export function EmptyRegister() {
  const caller = useCaller();
  const { asOf } = useSituation();
  return asOf ? (
    <Empty title={t("The register was empty at that time.")} />
  ) : (
    <Empty title={t("The register is empty.")}>
      <p>{t("It can be loaded from a workbook, a CSV table, a study or the FCC's licences, here or with this command:")}</p>
      <code>aiem import FILE</code>
      {caller.may("apply") && (
        <div className="row">
          <a className="button primary" href={href("import")}>
            {t("Import a file")}
          </a>
          <a className="button" href={href("edit")}>
            {t("New link")}
          </a>
        </div>
      )}
    </Empty>
  );
}
