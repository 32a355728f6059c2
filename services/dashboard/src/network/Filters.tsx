import { useDeferredValue, useMemo } from "react";
import { keysOf, statusNames } from "../api/names";
import { t } from "../language/translate";
import { amend, useAddress } from "../navigation/address";
import { Choice, Field } from "../ui/Field";
import { bandOf, bands, filterOf } from "./filter";
import { useSituation } from "./situation";

/** The filter in the address. It may lag behind the keyboard. */
export function useFilter() {
  const { q, band, licensee, status } = useDeferredValue(useAddress().parameters);
  return useMemo(() => filterOf({ q, band, licensee, status }), [q, band, licensee, status]);
}

export function Filters() {
  const links = useDeferredValue(useSituation().links);
  const { parameters } = useAddress();
  const present = useMemo(() => {
    const all = [...(links?.values() ?? [])];
    return {
      bands: new Set([...new Set(all.map((link) => link.frequencyMHz))].map(bandOf)),
      licensees: [...new Set(all.map((link) => link.licensee))].filter(Boolean).sort(new Intl.Collator().compare),
    };
  }, [links]);

  return (
    <search className="filters">
      <Field
        label={t("Search")}
        type="search"
        placeholder={t("Link, site or licensee")}
        value={parameters.q ?? ""}
        onChange={(q) => amend({ q })}
      />
      <Choice
        label={t("Band")}
        value={parameters.band ?? ""}
        onChange={(band) => amend({ band })}
        options={[["", t("All")], ...bands.filter((band) => present.bands.has(band)).map((band) => [band, `${band} GHz`] as const)]}
      />
      <Choice
        label={t("Licensee")}
        value={parameters.licensee ?? ""}
        onChange={(licensee) => amend({ licensee })}
        options={[["", t("All")], ...present.licensees.map((name) => [name, name] as const)]}
      />
      <Choice
        label={t("Status")}
        value={parameters.status ?? ""}
        onChange={(status) => amend({ status })}
        options={[["", t("Active")], ...keysOf(statusNames).map((status) => [status, t(statusNames[status])] as const)]}
      />
    </search>
  );
}
