import type { Schemas } from "../api/types";
import { formatDecibels, formatDegrees } from "../language/format";
import { t } from "../language/translate";
import { Checkbox } from "../ui/Checkbox";
import { Facts } from "../ui/Facts";
import { Table } from "../ui/Table";
import { CheckBadge } from "./CheckBadge";
import { maskTitle } from "./describe";
import { useOverlay } from "./useOverlay";

type Check = Schemas["AntennaCheck"];

/** Names the cut too, because the plot may be showing another one. */
function worstAngleOf({ worstAngleDeg, worstMarginDb, cuts }: Check) {
  const worst = cuts.find(({ marginDb }) => marginDb === worstMarginDb);
  return (
    <>
      {formatDegrees(worstAngleDeg)}
      {cuts.length > 1 && worst && <span className="faint"> {worst.cut}</span>}
    </>
  );
}

/** @param hasGain Whether the pattern states its gain. One that does not cannot be compared with a mask in dBi. */
export function MaskChecks({ checks, hasGain }: { checks: Check[]; hasGain: boolean }) {
  const overlay = useOverlay("masks");
  const [first] = checks;
  if (!first) {
    return <p className="faint">{t("No built-in mask applies. A pattern needs a frequency, and a gain or a diameter, to have one.")}</p>;
  }

  const etsi = checks.find(({ mask }) => mask.name.startsWith("etsi-"));
  const inPart = first.classReachedInPart;
  const noClass = t(hasGain ? "None" : "Not evaluated");
  return (
    <>
      {etsi && (
        <div className="stack tight">
          <Facts
            facts={[
              [t("Class reached"), <strong>{first.classReached ? t("ETSI class {0}", first.classReached) : noClass}</strong>],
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
              <Checkbox
                label={maskTitle(name)}
                value={overlay.has(name)}
                onChange={() => overlay.toggle(name)}
                disabled={!overlay.has(name) && (overlay.isFull || !(hasGain || isRelative))}
              />
            ),
          ],
          [t("Verdict"), ({ outcome }) => <CheckBadge outcome={outcome} />],
          [t("Worst margin"), (check) => formatDecibels(check.worstMarginDb), "number"],
          [t("Worst angle"), worstAngleOf, "number"],
        ]}
      />
      <details>
        <summary>{t("What each mask found")}</summary>
        <Facts
          facts={checks.map(({ mask, failures, notEvaluated }) => {
            const ownNotes = (mask.notes ?? []).filter((note) => !etsi?.mask.notes?.includes(note));
            const sentences = [...failures, ...notEvaluated, ...ownNotes];
            return [maskTitle(mask.name), sentences.length > 0 && <span lang="en">{sentences.join(" ")}</span>];
          })}
        />
      </details>
    </>
  );
}
