import { errorOf } from "../api/ApiError";
import { fallbackNames, keysOf } from "../api/names";
import { t } from "../language/translate";
import { PatternField } from "../patterns/PatternField";
import { Checkbox } from "../ui/Checkbox";
import { Select } from "../ui/Select";
import { fromCatalog, type RulesDraft } from "./RulesDraft";

interface Props {
  draft: RulesDraft;
  change: (changes: RulesDraft) => void;
  error: Error | null;
  isClassic: boolean;
  readOnly: boolean;
}

export function AntennaFields({ draft, change, error, isClassic, readOnly }: Props) {
  const fieldProps = (path: string) => ({
    value: draft[path] ?? "",
    onChange: (text: string) => change({ [path]: text }),
    error: errorOf(error, path),
  });
  const defaultFallback = fallbackNames[isClassic ? "none" : "f699"];
  const builtInOptions = keysOf(fallbackNames).map((name) => [name, t(...fallbackNames[name])] as const);
  return (
    <fieldset className="stack">
      <legend>{t("Antennas")}</legend>
      <div className="plots">
        <Select
          label={t("Fallback pattern")}
          hint={t("For an antenna that names no pattern, and whose model matches none.")}
          {...fieldProps("antennas.fallback")}
          disabled={readOnly}
          options={[["", `${t("Default")}: ${t(...defaultFallback)}`], ...builtInOptions, [fromCatalog, t("A pattern of the catalog")]]}
        />
        <div>
          {draft["antennas.fallback"] === fromCatalog && (
            <PatternField
              label={t("Pattern of the catalog")}
              {...fieldProps("antennas.fallbackPattern")}
              required
              pattern=".*\S.*"
              readOnly={readOnly}
            />
          )}
        </div>
      </div>
      <Checkbox
        label={t("A grant needs approved antennas, or a waiver")}
        value={draft["antennas.requireApproval"] === "true"}
        onChange={(isNeeded) => change({ "antennas.requireApproval": isNeeded ? "true" : "" })}
        disabled={readOnly}
      />
    </fieldset>
  );
}
