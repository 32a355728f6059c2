import { useDeferredValue, useMemo } from "react";
import { optionsOf, statusNames } from "../api/names";
import { t } from "../language/translate";
import { updateParameters, useAddress } from "../navigation/address";
import { Field } from "../ui/Field";
import { Select } from "../ui/Select";
import { bandOf, bands } from "./bands";
import { useNetwork, type NetworkState } from "./NetworkState";

export function Filters() {
  const links = useDeferredValue(useNetwork().links);
  const { parameters } = useAddress();
  const present = useMemo(() => bandsAndLicenseesOf(links), [links]);

  return (
    <search className="filters">
      <Field
        label={t("Search")}
        type="search"
        placeholder={t("Link, site or licensee")}
        value={parameters.q ?? ""}
        onChange={(q) => updateParameters({ q })}
      />
      <Select
        label={t("Band")}
        value={parameters.band ?? ""}
        onChange={(band) => updateParameters({ band })}
        options={[["", t("All")], ...bands.filter((band) => present.bands.has(band)).map((band) => [band, `${band} GHz`] as const)]}
      />
      <Select
        label={t("Licensee")}
        value={parameters.licensee ?? ""}
        onChange={(licensee) => updateParameters({ licensee })}
        options={[["", t("All")], ...present.licensees.map((name) => [name, name] as const)]}
      />
      <Select
        label={t("Status")}
        value={parameters.status ?? ""}
        onChange={(status) => updateParameters({ status })}
        options={[["", t("Active")], ...optionsOf(statusNames)]}
      />
    </search>
  );
}

function bandsAndLicenseesOf(links: NetworkState["links"]) {
  const frequenciesMHz = new Set<number>();
  const licensees = new Set<string>();
  for (const link of links?.values() ?? []) {
    frequenciesMHz.add(link.frequencyMHz);
    if (link.licensee) {
      licensees.add(link.licensee);
    }
  }

  return {
    bands: new Set(Array.from(frequenciesMHz, bandOf)),
    licensees: [...licensees].sort(new Intl.Collator().compare),
  };
}
