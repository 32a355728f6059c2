import { fallbackNames, keysOf } from "../api/names";
import { t } from "../language/translate";
import { PatternField } from "../patterns/PatternField";
import { Choice, errorOf, Tick } from "../ui/Field";
import { fromCatalog, type RulesDraft } from "./settings";

interface Props {
  draft: RulesDraft;
  change: (changes: RulesDraft) => void;
  error: Error | null;
  isClassic: boolean;
  readOnly: boolean;
}

export function AntennaFields({ draft, change, error, isClassic, readOnly }: Props) {
  const bound = (path: string) => ({
    value: draft[path] ?? "",
    onChange: (text: string) => change({ [path]: text }),
    error: errorOf(error, path),
  });
  return (
    <fieldset className="stack">
      <legend>{t("Antennas")}</legend>
      <div className="plots">
        <Choice
          label={t("Fallback pattern")}
          hint={t("For an antenna that names no pattern, and whose model matches none.")}
          {...bound("antennas.fallback")}
          disabled={readOnly}
          options={[
            ["", `${t("Default")}: ${t(...fallbackNames[isClassic ? "none" : "f699"])}`],
            ...keysOf(fallbackNames).map((name) => [name, t(...fallbackNames[name])] as const),
            [fromCatalog, t("A pattern of the catalog")],
          ]}
        />
        <div>
          {draft["antennas.fallback"] === fromCatalog && (
            <PatternField
              label={t("Pattern of the catalog")}
              {...bound("antennas.fallbackPattern")}
              required
              pattern=".*\S.*"
              readOnly={readOnly}
            />
          )}
        </div>
      </div>
      <Tick
        label={t("A grant needs approved antennas, or a waiver")}
        value={draft["antennas.requireApproval"] === "true"}
        onChange={(isNeeded) => change({ "antennas.requireApproval": isNeeded ? "true" : "" })}
        disabled={readOnly}
      />
    </fieldset>
  );
}
