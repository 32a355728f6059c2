import { useCaller } from "../api/caller";
import { t } from "../language/translate";
import { href } from "../navigation/address";
import { EmptyState } from "../ui/EmptyState";
import { useNetwork } from "./NetworkState";

export function EmptyRegister() {
  const caller = useCaller();
  const { asOf } = useNetwork();
  if (asOf) {
    return <EmptyState title={t("The register was empty at that time.")} />;
  }

  return (
    <EmptyState title={t("The register is empty.")}>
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
    </EmptyState>
  );
}
