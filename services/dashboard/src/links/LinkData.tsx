import type { ReactNode } from "react";
import type { Link, Station } from "../api/types";
import { formatNumber, formatQuantity, formatTime } from "../language/format";
import { t } from "../language/translate";
import { href, hrefAtShownTime } from "../navigation/address";
import { Facts } from "../ui/Facts";
import { Table } from "../ui/Table";
import { labelOf, stationFields, valueAt, type LinkField } from "./fields";

export function LinkData({ link }: { link: Link }) {
  return (
    <>
      <h2>{t("Data")}</h2>
      <Facts
        facts={[
          [t("Licensee"), link.licensee],
          [t("Call sign"), link.callSign],
          [t("Bandwidth"), formatQuantity(link.bandwidthMHz, "MHz")],
          [t("Polarization"), t(link.polarization === "H" ? "Horizontal" : "Vertical")],
          [t("Replaces"), link.replaces && <a href={hrefAtShownTime("link", { id: link.replaces })}>{link.replaces}</a>],
          [t("Expires"), link.expiresAt && formatTime(link.expiresAt)],
          ...Object.entries(link.notes ?? {}),
        ]}
      />
      <Table
        label={t("Stations")}
        items={stationFields.filter(({ path }) => (valueAt(link.a, path) ?? valueAt(link.b, path)) !== undefined)}
        columns={[
          ["", (field) => <span className="faint">{labelOf(field)}</span>],
          [t("Station {0}", "A"), (field) => stationValue(link.a, field)],
          [t("Station {0}", "B"), (field) => stationValue(link.b, field)],
        ]}
      />
    </>
  );
}

function stationValue(station: Station, { path }: LinkField): ReactNode {
  const value = valueAt(station, path);
  if (typeof value === "number") {
    return formatNumber(value);
  }

  if (value && path === "antenna.pattern") {
    return <a href={href("patterns", { id: value })}>{value}</a>;
  }

  if (value && path === "antenna.model") {
    return <a href={href("patterns", { q: value })}>{value}</a>;
  }

  return value ?? "–";
}
