import { api, atLeast, body, readFile } from "../api/client";
import type { Schemas } from "../api/types";
import { formatDecibels, formatNumber } from "../language/format";
import { t, type Phrase } from "../language/translate";
import { useLiveQuery } from "../network/useLiveQuery";
import { DownloadButton } from "../ui/DownloadButton";
import { Notes } from "../ui/Notes";
import { QueryResult } from "../ui/QueryResult";
import { Table, type Column } from "../ui/Table";
import { ProfileChart } from "./ProfileChart";

type Direction = Schemas["DesignedDirection"];

const verdicts: Record<Schemas["DesignOutcome"], [Phrase, string]> = {
  meets: ["The path is clear, and meets its objective of {0} %.", "good"],
  fails: ["The hop lacks clearance, or misses its objective of {0} %.", "bad"],
  notEvaluated: ["It is not known whether the hop meets its objective of {0} %.", "warning"],
};

const boundSigns = { above: "> ", below: "< " };

function formatAvailability({ percent, beyond }: Schemas["Availability"]): string {
  // Rounded down, so that a near miss does not read as met.
  const roundedPercent = Math.floor(percent * 1e5) / 1e5;
  const sign = beyond ? boundSigns[beyond] : "";
  return `${sign}${formatNumber(roundedPercent)}\u00a0%`;
}

type Measure = [name: Phrase, valueOf: (direction: Direction) => string];

const measures: Measure[] = [
  ["Received level", (direction) => formatDecibels(direction.receivedLevelDbm, "dBm")],
  ["Fade margin", (direction) => formatDecibels(direction.fadeMarginDb)],
  ["Threshold degradation", (direction) => formatDecibels(direction.thresholdDegradationDb)],
  ["Availability, clean", (direction) => formatAvailability(direction.clean)],
  ["Availability, with interference", (direction) => formatAvailability(direction.withInterference)],
];

/** A link's profile and availability, with the rule set's climate. */
export function HopDesign({ id }: { id: string }) {
  const design = useLiveQuery(["design", id], (signal) =>
    body(api.GET("/api/v1/designs/{id}", { params: { path: { id }, query: { atLeast: atLeast() } }, signal })),
  );
  const worksheet = (format: string) => () => readFile(`designs/${encodeURIComponent(id)}?format=${format}`);
  return (
    <>
      <h2>{t("Profile and availability")}</h2>
      <QueryResult query={design}>
        {({ outcome, objectivePercent, legs: [leg], directions, failures, notEvaluated, warnings, assumptions }) => (
          <>
            <p className={`notice ${verdicts[outcome][1]}`}>{t(verdicts[outcome][0], formatNumber(objectivePercent))}</p>
            {leg?.profile && <ProfileChart from={`${id}/a`} to={`${id}/b`} profile={leg.profile} />}
            <Table label={t("Profile and availability")} items={measures} columns={columnsOf(directions)} />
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
              <DownloadButton label={t("Worksheet, as PDF")} fileName={`${id}.pdf`} content={worksheet("pdf")} />
              <DownloadButton label={t("Worksheet, as a workbook")} fileName={`${id}.xlsx`} content={worksheet("xlsx")} />
            </div>
          </>
        )}
      </QueryResult>
    </>
  );
}

function columnsOf(directions: Direction[]): Column<Measure>[] {
  const columns: Column<Measure>[] = [["", ([name]) => <span className="faint">{t(name)}</span>]];
  const byReceiver = directions.toSorted((one, other) => (one.receiver < other.receiver ? -1 : 1));
  for (const direction of byReceiver) {
    columns.push([t("At {0}", direction.receiver), ([, valueOf]) => valueOf(direction), "number"]);
  }

  return columns;
}
