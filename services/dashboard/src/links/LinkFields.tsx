import { errorOf } from "../api/ApiError";
import { useCaller } from "../api/caller";
import { t } from "../language/translate";
import type { End } from "../network/linkEnds";
import { PatternField } from "../patterns/PatternField";
import { Field } from "../ui/Field";
import { Select } from "../ui/Select";
import { fieldsOf, labelOf, linkFields, type LinkField } from "./fields";
import type { LinkDraft } from "./LinkDraft";

interface Props {
  draft: LinkDraft;
  change: (changes: LinkDraft) => void;
  error: Error | null;
  isStored: boolean;
  isIdTaken: boolean;
  picking?: End;
  setPicking: (end?: End) => void;
}

export function LinkFields({ draft, change, error, isStored, isIdTaken, picking, setPicking }: Props) {
  const isEngineer = useCaller().may("regulate");

  function input(field: LinkField) {
    const { path } = field;
    const shared = {
      label: labelOf(field),
      value: draft[path] ?? "",
      onChange: (text: string) => change({ [path]: text }),
      error: path === "id" && isIdTaken ? t("Another link has this id.") : errorOf(error, path),
    };
    switch (path) {
      case "polarization":
        return (
          <Select
            key={path}
            {...shared}
            options={[
              ["V", t("Vertical")],
              ["H", t("Horizontal")],
            ]}
          />
        );
      case "status":
        if (isStored || !isEngineer) {
          return null;
        }

        return (
          <Select
            key={path}
            {...shared}
            options={[
              ["proposed", t("Proposed")],
              ["licensed", t("Licensed, without examination")],
            ]}
          />
        );
      case "a.antenna.pattern":
      case "b.antenna.pattern":
        return <PatternField key={path} {...shared} placeholder={t("By model, or the fallback")} />;
      default:
        return (
          <Field
            key={path}
            {...shared}
            readOnly={(path === "id" && isStored) || (path === "licensee" && !isEngineer)}
            placeholder={path === "expiresAt" ? "2030-12-31" : undefined}
          />
        );
    }
  }

  function group(fields: LinkField[]) {
    const rare = fields.filter((field) => field.isRare);
    return (
      <>
        <div className="pairs">{fields.filter((field) => !field.isRare).map(input)}</div>
        <details open={rare.some(({ path }) => errorOf(error, path)) || undefined}>
          <summary>{t("More")}</summary>
          <div className="pairs">{rare.map(input)}</div>
        </details>
      </>
    );
  }

  return (
    <>
      {group(linkFields)}
      {(["a", "b"] as const).map((end) => (
        <fieldset key={end} className="stack">
          <legend>{t("Station {0}", end.toUpperCase())}</legend>
          <button type="button" aria-pressed={picking === end} onClick={() => setPicking(picking === end ? undefined : end)}>
            {t(picking === end ? "Click the map to place {0}" : "Place {0} on the map", end.toUpperCase())}
          </button>
          {group(fieldsOf(end))}
        </fieldset>
      ))}
    </>
  );
}
