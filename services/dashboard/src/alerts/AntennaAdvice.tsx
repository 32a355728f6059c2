import { api, atLeast, body, unlessAbsent } from "../api/client";
import type { Schemas } from "../api/types";
import { decibels, signedDecibels } from "../language/format";
import { t } from "../language/translate";
import { href } from "../navigation/address";
import { endOf, linkOf } from "../network/situation";
import { useLiveQuery } from "../network/useLiveQuery";
import { summaryOf } from "../patterns/describe";
import { Facts } from "../ui/Lists";
import { Loaded } from "../ui/States";

export function AntennaAdvice({ victim }: { victim: string }) {
  const path = { id: linkOf(victim), end: endOf(victim) };
  const advice = useLiveQuery(["advice", victim], (signal) =>
    unlessAbsent(body(api.GET("/api/v1/alerts/{id}/{end}/advice", { params: { path, query: { atLeast: atLeast() } }, signal }))),
  );
  return (
    <>
      <h2>{t("Antenna advice")}</h2>
      <Loaded query={advice}>
        {(given) =>
          !given ? (
            <p className="faint">{t("This receiver has no open alert.")}</p>
          ) : given.swaps.length === 0 ? (
            <p className="faint">
              {given.patternsTried === 0
                ? t("The catalog has no antenna to try. One must state this band and enough gain, and be approved if the rules require it.")
                : t("No change of one antenna clears it without harm to others. Patterns tried: {0}.", given.patternsTried)}
            </p>
          ) : (
            <>
              <p className="faint">{t("Any one of these clears the alert, on the same frequencies. The smallest comes first.")}</p>
              <ul className="items" aria-label={t("Antenna advice")}>
                {given.swaps.map((swap) => (
                  <Swap key={swap.end} swap={swap} isAtVictim={swap.end === victim} />
                ))}
              </ul>
            </>
          )
        }
      </Loaded>
    </>
  );
}

const Swap = ({ swap, isAtVictim }: { swap: Schemas["AntennaSwap"]; isAtVictim: boolean }) => (
  <li className="item">
    <a href={href("patterns", { id: swap.pattern })}>
      <strong>{swap.pattern}</strong>
    </a>
    <span className="faint">{summaryOf(swap)}</span>
    <Facts
      facts={[
        [t(isAtVictim ? "At the victim" : "At the culprit"), <a href={href("link", { id: linkOf(swap.end) })}>{swap.end}</a>],
        [t("Change of gain"), signedDecibels(swap.gainChangeDb)],
        [t("Margin afterwards"), swap.worstMarginDb == null ? t("No case remains") : decibels(swap.worstMarginDb)],
      ]}
    />
  </li>
);
