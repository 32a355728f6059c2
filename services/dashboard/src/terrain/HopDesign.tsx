import { api, atLeast, body, sendTo } from "../api/client";
import type { Schemas } from "../api/types";
import { decibels, figure } from "../language/format";
import { t, type Phrase } from "../language/translate";
import { useLiveQuery } from "../network/useLiveQuery";
import { SaveButton } from "../ui/Download";
import { Notes, Table } from "../ui/Lists";
import { Loaded } from "../ui/States";
import { ProfileChart } from "./ProfileChart";

type Direction = Schemas["DesignedDirection"];

const verdicts: Record<Schemas["DesignOutcome"], [Phrase, string]> = {
  meets: ["The path is clear, and meets its objective of {0} %.", "good"],
  fails: ["The hop lacks clearance, or misses its objective of {0} %.", "bad"],
  notEvaluated: ["It is not known whether the hop meets its objective of {0} %.", "warning"],
};

// Rounded down, so that a near miss does not read as met.
const percent = ({ percent, beyond }: Schemas["Availability"]) =>
  `${beyond ? (beyond === "above" ? "> " : "< ") : ""}${figure(Math.floor(percent * 1e5) / 1e5)}\u00a0%`;

const rows: [Phrase, (way: Direction) => string][] = [
  ["Received level", (way) => decibels(way.receivedLevelDbm, "dBm")],
  ["Fade margin", (way) => decibels(way.fadeMarginDb)],
  ["Threshold degradation", (way) => decibels(way.thresholdDegradationDb)],
  ["Availability, clean", (way) => percent(way.clean)],
  ["Availability, with interference", (way) => percent(way.withInterference)],
];

/** A link's profile and availability, with the rule set's climate. */
export function HopDesign({ id }: { id: string }) {
  const design = useLiveQuery(["design", id], (signal) =>
    body(api.GET("/api/v1/designs/{id}", { params: { path: { id }, query: { atLeast: atLeast() } }, signal })),
  );
  const worksheet = (format: string) => async () => (await sendTo(`designs/${encodeURIComponent(id)}?format=${format}`)).blob();
  return (
    <>
      <h2>{t("Profile and availability")}</h2>
      <Loaded query={design}>
        {({ outcome, objectivePercent, legs: [leg], directions, failures, notEvaluated, warnings, assumptions }) => (
          <>
            <p className={`notice ${verdicts[outcome][1]}`}>{t(verdicts[outcome][0], figure(objectivePercent))}</p>
            {leg?.profile && <ProfileChart from={`${id}/a`} to={`${id}/b`} profile={leg.profile} />}
            <Table
              label={t("Profile and availability")}
              items={rows}
              columns={[
                ["", ([name]) => <span className="faint">{t(name)}</span>],
                ...directions
                  .toSorted((one, other) => (one.receiver < other.receiver ? -1 : 1))
                  .map((way): [string, (row: (typeof rows)[number]) => string, "number"] => [
                    t("At {0}", way.receiver),
                    ([, cell]) => cell(way),
                    "number",
                  ]),
              ]}
            />
            <Notes title={t("Why it fails")} notes={failures} />
            <Notes title={t("Not evaluated")} notes={notEvaluated} />
            <Notes title={t("Warnings")} notes={warnings} />
            <details>
              <summary>{t("Models and assumptions")}</summary>
              <ul className="bullets faint" lang="en">
                {assumptions.map((assumption) => (
                  <li key={assumption}>{assumption}</li>
                ))}
              </ul>
            </details>
            <div className="row">
              <SaveButton label={t("Worksheet, as PDF")} fileName={`${id}.pdf`} content={worksheet("pdf")} />
              <SaveButton label={t("Worksheet, as a workbook")} fileName={`${id}.xlsx`} content={worksheet("xlsx")} />
            </div>
          </>
        )}
      </Loaded>
    </>
  );
}
