import { causeNames } from "../api/names";
import type { Cause } from "../api/types";
import { formatDecibels } from "../language/format";
import { t } from "../language/translate";
import { hrefAtShownTime } from "../navigation/address";
import { linkOf } from "../network/linkEnds";
import { useNetwork } from "../network/NetworkState";
import { Notes } from "../ui/Notes";
import { Table, type Column } from "../ui/Table";

/** The name of an end, such as LINK/a. It is a hyperlink if that link is in the register. */
function EndLink({ end }: { end: string }) {
  const id = linkOf(end);
  const isStored = useNetwork().links?.has(id);
  return isStored ? <a href={hrefAtShownTime("link", { id })}>{end}</a> : <span>{end}</span>;
}

function Interferers({ cause }: { cause: Cause }) {
  const ends = cause.interferer ? [cause.interferer] : cause.contributors;
  return (
    <span className="row">
      {ends?.map((end) => (
        <EndLink key={end} end={end} />
      ))}
    </span>
  );
}

function reasonsOf(causes: Cause[], kind: Cause["kind"]): string[] {
  return causes.filter((cause) => cause.kind === kind && cause.reason).map((cause) => cause.reason!);
}

export function Causes({ causes, withVictims = true }: { causes: Cause[]; withVictims?: boolean }) {
  const cases = new Set(causes.map((cause) => cause.interferer && `${cause.victim} ${cause.interferer}`));
  const repeatsCase = ({ victim, contributors }: Cause) => contributors?.length === 1 && cases.has(`${victim} ${contributors[0]}`);
  const harms = causes.filter((cause) => cause.victim && !repeatsCase(cause));
  const columns: Column<Cause>[] = [
    [t("Interferer"), (cause) => <Interferers cause={cause} />],
    [t("Kind"), (cause) => t(causeNames[cause.kind])],
    [t("Margin"), (cause) => formatDecibels(cause.marginDb), "number"],
  ];
  if (withVictims) {
    columns.unshift([t("Victim"), (cause) => <EndLink end={cause.victim!} />]);
  }

  return (
    <>
      {(["notEvaluated", "unapproved"] as const).map((kind) => (
        <Notes key={kind} title={t(causeNames[kind])} notes={reasonsOf(causes, kind)} />
      ))}
      {harms.length > 0 && <Table label={t("Harm")} items={harms} atOnce={6} columns={columns} />}
    </>
  );
}
