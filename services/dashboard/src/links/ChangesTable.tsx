import { statusNames } from "../api/names";
import type { LinkStatus, Schemas } from "../api/types";
import { formatNumber, formatTime } from "../language/format";
import { t } from "../language/translate";
import { Table } from "../ui/Table";
import { allFields } from "./fields";

function fieldName(path: string): string {
  const field = allFields.find((known) => known.path === path);
  if (!field) {
    return path.replace(/^notes\./, "");
  }

  const end = /^([ab])\./.exec(path)?.[1];
  return end ? `${t(field.name)} ${end.toUpperCase()}` : t(field.name);
}

function formatValue(path: string, value: unknown): string {
  if (typeof value !== "string") {
    return formatNumber(value as number | undefined);
  }

  switch (path) {
    case "status":
      return t(statusNames[value as LinkStatus]);
    case "expiresAt":
      return formatTime(value);
    default:
      return value;
  }
}

export const ChangesTable = ({ changes }: { changes: Schemas["FieldChange"][] }) => (
  <Table
    label={t("Changes")}
    items={changes}
    columns={[
      [t("Field"), (change) => fieldName(change.field)],
      [t("Before"), (change) => formatValue(change.field, change.before)],
      [t("After"), (change) => formatValue(change.field, change.after)],
    ]}
  />
);

/** A row of the table as one line of text. */
export function describeChange({ field, before, after }: Schemas["FieldChange"]): string {
  return `${fieldName(field)}: ${formatValue(field, before)} → ${formatValue(field, after)}`;
}
