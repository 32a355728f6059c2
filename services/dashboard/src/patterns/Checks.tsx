import type { Schemas } from "../api/types";
import { decibels, degrees } from "../language/format";
import { t } from "../language/translate";
import { Badge } from "../ui/Badge";
import { Tick } from "../ui/Field";
import { Facts, Table } from "../ui/Lists";
import { maskTitle } from "./describe";
import { useOverlay } from "./overlay";

type Check = Schemas["AntennaCheck"];

const outcomes = {
  passes: ["good", "✓", "Passes"],
  fails: ["bad", "!", "Fails"],
  notEvaluated: ["unknown", "?", "Not evaluated"],
} as const;

/** With its cut, since the plot may be showing another. */
function worstAngleOf({ worstAngleDeg, worstMarginDb, cuts }: Check) {
  const worst = cuts.length > 1 && cuts.find(({ marginDb }) => marginDb === worstMarginDb);
  return (
    <>
      {degrees(worstAngleDeg)}
      {worst && <span className="faint"> {worst.cut}</span>}
    </>
  );
}

export function CheckBadge({ outcome }: Pick<Check, "outcome">) {
  const [tone, mark, name] = outcomes[outcome];
  return (
    <Badge tone={tone}>
      <span aria-hidden>{mark} </span>
      {t(name)}
    </Badge>
  );
}

/** @param hasGain Without it, a pattern cannot be set against a mask in dBi. */
export function Checks({ checks, hasGain }: { checks: Check[]; hasGain: boolean }) {
  const overlay = useOverlay("masks");
  const [first] = checks;
  if (!first) {
    return <p className="faint">{t("No built-in mask applies. A pattern needs a frequency, and a gain or a diameter, to have one.")}</p>;
  }

  const etsi = checks.find(({ mask }) => mask.name.startsWith("etsi-"));
  const inPart = first.classReachedInPart;
  return (
    <>
      {etsi && (
        <div className="stack tight">
          <Facts
            facts={[
              [
                t("Class reached"),
                <strong>{first.classReached ? t("ETSI class {0}", first.classReached) : t(hasGain ? "None" : "Not evaluated")}</strong>,
              ],
              [t("Reached in part"), inPart && t("ETSI class {0}, by the curves that it has", inPart)],
            ]}
          />
          <p className="faint" lang="en">
            {etsi.mask.notes?.join(" ")}
          </p>
        </div>
      )}
      <Table
        label={t("Masks")}
        items={checks}
        columns={[
          [
            t("Mask to plot"),
            ({ mask: { name, isRelative } }) => (
              <Tick
                label={maskTitle(name)}
                value={overlay.has(name)}
                onChange={() => overlay.toggle(name)}
                disabled={!overlay.has(name) && (overlay.isFull || !(hasGain || isRelative))}
              />
            ),
          ],
          [t("Verdict"), ({ outcome }) => <CheckBadge outcome={outcome} />],
          [t("Worst margin"), (check) => decibels(check.worstMarginDb), "number"],
          [t("Worst angle"), worstAngleOf, "number"],
        ]}
      />
      <details>
        <summary>{t("What each mask found")}</summary>
        <Facts
          facts={checks.map(({ mask, failures, notEvaluated }) => {
            const sentences = [...failures, ...notEvaluated, ...(mask.notes ?? []).filter((note) => !etsi?.mask.notes?.includes(note))];
            return [maskTitle(mask.name), sentences.length > 0 && <span lang="en">{sentences.join(" ")}</span>];
          })}
        />
      </details>
    </>
  );
}
