import { api, atLeast, body, nullIfNotFound } from "../api/client";
import type { Schemas } from "../api/types";
import { formatDecibels, formatSignedDecibels } from "../language/format";
import { t } from "../language/translate";
import { href } from "../navigation/address";
import { endOf, linkOf } from "../network/linkEnds";
import { useLiveQuery } from "../network/useLiveQuery";
import { describeAntenna } from "../patterns/describe";
import { Facts } from "../ui/Facts";
import { QueryResult } from "../ui/QueryResult";

export function AntennaAdvice({ victim }: { victim: string }) {
  const path = { id: linkOf(victim), end: endOf(victim) };
  const advice = useLiveQuery(["advice", victim], (signal) =>
    nullIfNotFound(body(api.GET("/api/v1/alerts/{id}/{end}/advice", { params: { path, query: { atLeast: atLeast() } }, signal }))),
  );
  return (
    <>
      <h2>{t("Antenna advice")}</h2>
      <QueryResult query={advice}>{(given) => <Swaps advice={given} victim={victim} />}</QueryResult>
    </>
  );
}

function Swaps({ advice, victim }: { advice: Schemas["AntennaAdvice"] | null; victim: string }) {
  if (!advice) {
    return <p className="faint">{t("This receiver has no open alert.")}</p>;
  }

  if (advice.swaps.length === 0) {
    return (
      <p className="faint">
        {advice.patternsTried === 0
          ? t("The catalog has no antenna to try. One must state this band and enough gain, and be approved if the rules require it.")
          : t("No change of one antenna clears it without harm to others. Patterns tried: {0}.", advice.patternsTried)}
      </p>
    );
  }

  return (
    <>
      <p className="faint">{t("Any one of these clears the alert, on the same frequencies. The smallest comes first.")}</p>
      <ul className="items" aria-label={t("Antenna advice")}>
        {advice.swaps.map((swap) => (
          <Swap key={swap.end} swap={swap} isAtVictim={swap.end === victim} />
        ))}
      </ul>
    </>
  );
}

const Swap = ({ swap, isAtVictim }: { swap: Schemas["AntennaSwap"]; isAtVictim: boolean }) => (
  <li className="item">
    <a href={href("patterns", { id: swap.pattern })}>
      <strong>{swap.pattern}</strong>
    </a>
    <span className="faint">{describeAntenna(swap)}</span>
    <Facts
      facts={[
        [t(isAtVictim ? "At the victim" : "At the culprit"), <a href={href("link", { id: linkOf(swap.end) })}>{swap.end}</a>],
        [t("Change of gain"), formatSignedDecibels(swap.gainChangeDb)],
        [t("Margin afterwards"), swap.worstMarginDb == null ? t("No case remains") : formatDecibels(swap.worstMarginDb)],
      ]}
    />
  </li>
);
