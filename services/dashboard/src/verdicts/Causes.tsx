import { causeNames } from "../api/names";
import type { Cause } from "../api/types";
import { decibels } from "../language/format";
import { t } from "../language/translate";
import { hrefThen } from "../navigation/address";
import { linkOf, useSituation } from "../network/situation";
import { Notes, Table, type Column } from "../ui/Lists";

/** LINK/a or LINK/b, which leads to its link if that is stored. */
function EndLink({ end }: { end: string }) {
  return useSituation().links?.has(linkOf(end)) ? <a href={hrefThen("link", { id: linkOf(end) })}>{end}</a> : <span>{end}</span>;
}

export function Causes({ causes, withVictims = true }: { causes: Cause[]; withVictims?: boolean }) {
  const cases = new Set(causes.map((cause) => cause.interferer && `${cause.victim} ${cause.interferer}`));
  const repeatsCase = ({ victim, contributors }: Cause) => contributors?.length === 1 && cases.has(`${victim} ${contributors[0]}`);
  const harms = causes.filter((cause) => cause.victim && !repeatsCase(cause));
  const victims: Column<Cause>[] = withVictims ? [[t("Victim"), (cause) => <EndLink end={cause.victim!} />]] : [];
  return (
    <>
      {(["notEvaluated", "unapproved"] as const).map((kind) => (
        <Notes key={kind} title={t(causeNames[kind])} notes={causes.flatMap((cause) => (cause.kind === kind && cause.reason) || [])} />
      ))}
      {harms.length > 0 && (
        <Table
          label={t("Harm")}
          items={harms}
          atOnce={6}
          columns={[
            ...victims,
            [
              t("Interferer"),
              (cause) => (
                <span className="row">
                  {(cause.interferer ? [cause.interferer] : cause.contributors)?.map((end) => (
                    <EndLink key={end} end={end} />
                  ))}
                </span>
              ),
            ],
            [t("Kind"), (cause) => t(causeNames[cause.kind])],
            [t("Margin"), (cause) => decibels(cause.marginDb), "number"],
          ]}
        />
      )}
    </>
  );
}
