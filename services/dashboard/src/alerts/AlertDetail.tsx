import { useMemo } from "react";
import { api, atLeast, body, everyPage } from "../api/client";
import { causeNames } from "../api/names";
import { useCaller } from "../api/session";
import type { Alert, Cause, Schemas } from "../api/types";
import type { Point } from "../geometry/geometry";
import { decibels, quantity, time } from "../language/format";
import { t } from "../language/translate";
import { useMapFocus, type Focus } from "../map/focus";
import { amend, href, hrefBack, hrefThen, useAddress } from "../navigation/address";
import { ConditionBadge } from "../network/LinkBadges";
import { endOf, linkOf, useSituation } from "../network/situation";
import { useLiveQuery } from "../network/useLiveQuery";
import { InterferingPath } from "../terrain/InterferingPath";
import { Ask } from "../ui/Dialog";
import { Choice } from "../ui/Field";
import { Facts, Notes, Title } from "../ui/Lists";
import { Loaded } from "../ui/States";
import { Causes } from "../verdicts/Causes";
import { AntennaAdvice } from "./AntennaAdvice";
import { Budget } from "./Budget";
import { Spectra } from "./Spectra";

type Picture = Schemas["ReceiverPicture"];

export function AlertDetail() {
  const { victim = "", from, asOf } = useAddress().parameters;
  const { links } = useSituation();
  const id = linkOf(victim);
  const end = endOf(victim);
  const link = links?.get(id);

  const alert = useLiveQuery(["alert", victim, asOf], async (signal) => {
    const involved = await everyPage((page) =>
      api.GET("/api/v1/alerts", { params: { query: { ...page, link: id, asOf, atLeast: atLeast() } }, signal }),
    );
    return involved.find((open) => open.victim === victim) ?? null;
  });
  const isExplained = !asOf && (link?.status === "licensed" || link?.status === "proposed");
  const explanation = useLiveQuery(
    ["explanation", victim],
    (signal) =>
      body(api.GET("/api/v1/alerts/{id}/{end}/explanation", { params: { path: { id, end }, query: { atLeast: atLeast() } }, signal })),
    isExplained,
  );
  const picture = isExplained ? explanation.data : undefined;
  const chosen = Math.max(0, picture?.interferers.findIndex((interferer) => interferer.name === from) ?? 0);
  const culprits = alert.data?.culprits;

  useMapFocus(
    useMemo((): Focus => {
      const interferer = picture?.interferers[chosen];
      const ends = [...new Set([...(culprits ?? []), ...(interferer ? [interferer.name] : [])])];
      const placeOf = (name: string) => links?.get(linkOf(name))?.[endOf(name)];
      return {
        subject: `alert ${victim} ${interferer?.name ?? ends.length}`,
        links: [victim, ...ends].map(linkOf),
        paths: ends.map((name) => [placeOf(name), placeOf(victim)]).filter((path): path is [Point, Point] => path.every(Boolean)),
        antennas: picture && [{ end: picture.victim, isVictim: true }, ...(interferer ? [{ end: interferer, isVictim: false }] : [])],
      };
    }, [victim, culprits, picture, chosen, links]),
  );

  return (
    <>
      <Title
        back={[t("Alerts"), hrefBack("alerts")]}
        actions={alert.data && <ConditionBadge condition={alert.data.acknowledgement ? "acknowledged" : "interfered"} />}
      >
        {victim}
      </Title>
      <Loaded query={alert}>
        {(open) =>
          open ? (
            <Summary alert={open} isPresent={!asOf} />
          ) : (
            <p className="notice" role="status">
              {t(
                asOf
                  ? "This receiver had no open alert at that time."
                  : links && !link
                    ? "The register has no such receiver."
                    : "This receiver has no open alert.",
              )}
            </p>
          )
        }
      </Loaded>
      {isExplained && <Loaded query={explanation}>{(loaded) => <Explained picture={loaded} chosen={chosen} />}</Loaded>}
    </>
  );
}

function Summary({ alert, isPresent }: { alert: Alert; isPresent: boolean }) {
  const caller = useCaller();
  const { links } = useSituation();
  const id = linkOf(alert.victim);
  const end = endOf(alert.victim);
  const acknowledged = alert.acknowledgement;
  const movable = [...new Set([alert.victim, ...alert.culprits].map(linkOf))].filter((party) => links?.get(party)?.status === "proposed");
  const causes: Cause[] = [...alert.causes, ...alert.aggregates.map((sum) => ({ ...sum, kind: "aggregate" as const }))];
  return (
    <>
      <Facts
        facts={[
          [t("Worst margin"), <strong className="margin">{decibels(alert.worstMarginDb)}</strong>],
          [t("Link"), <a href={hrefThen("link", { id })}>{id}</a>],
          [t("Site"), links?.get(id)?.sites[end === "a" ? 0 : 1]],
          [t("Licensee"), links?.get(id)?.licensee],
          [t("Raised"), time(alert.raisedAt)],
          [t("Acknowledged"), acknowledged && `${acknowledged.by}, ${time(acknowledged.at)}: ${acknowledged.reason}`],
        ]}
      />
      {isPresent && caller.may("regulate") && (
        <div className="row">
          {movable.length > 0 && (
            <a className="button primary" href={href("planning", { links: movable.slice(0, 50).join("/") })}>
              {t("Find frequencies")}
            </a>
          )}
          {!acknowledged && (
            <Ask
              label={t("Acknowledge")}
              title={t("Acknowledge {0}", alert.victim)}
              explanation={t("It goes to the end of the list, until it gains a culprit or worsens by 1 dB.")}
              reasonField="reason"
              act={({ reason }) => api.POST("/api/v1/alerts/{id}/{end}/acknowledge", { params: { path: { id, end } }, body: { reason } })}
            />
          )}
        </div>
      )}
      <h2>{t("Culprits")}</h2>
      <Causes causes={causes} withVictims={false} />
      {isPresent ? (
        <AntennaAdvice victim={alert.victim} />
      ) : (
        <p className="faint">{t("The terms and the patterns are shown only for the present.")}</p>
      )}
    </>
  );
}

function Explained({ picture, chosen }: { picture: Picture; chosen: number }) {
  const { cases, notEvaluated } = picture.explanation;
  const explained = cases[chosen];
  const interferer = picture.interferers[chosen];
  return (
    <>
      <Notes title={t("Not evaluated")} notes={notEvaluated.map((gap) => gap.reason)} />
      {explained && interferer && (
        <>
          <h2>{t("From transmit power to margin")}</h2>
          <Choice
            label={t("Interferer")}
            value={interferer.name}
            onChange={(from) => amend({ from })}
            options={cases.map((found) => [found.case.interferer, `${found.case.interferer} (${decibels(found.case.marginDb)})`] as const)}
            hint={`${t(causeNames[explained.case.kind])}, ${quantity(explained.case.distanceKm, "km")}`}
          />
          <Budget explained={explained} />
          {explained.case.kind !== "sameTower" && <InterferingPath victim={picture.victim.name} from={interferer.name} />}
          <h2>{t("Spectra")}</h2>
          <Spectra victim={picture.victim} interferer={interferer} />
        </>
      )}
    </>
  );
}
