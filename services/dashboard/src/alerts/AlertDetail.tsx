import { useMemo } from "react";
import { useCaller } from "../api/caller";
import { api, atLeast, body, readAllPages } from "../api/client";
import { causeNames } from "../api/names";
import type { Alert, Cause, Schemas } from "../api/types";
import type { Point } from "../geometry/Point";
import { formatDecibels, formatQuantity, formatTime } from "../language/format";
import { t, type Phrase } from "../language/translate";
import { useMapFocus, type MapFocus } from "../map/mapFocus";
import { href, hrefAtShownTime, hrefBackToList, updateParameters, useAddress } from "../navigation/address";
import { isActive } from "../network/filter";
import { ConditionBadge } from "../network/LinkBadges";
import { endOf, linkOf, siteAt } from "../network/linkEnds";
import { useNetwork, type NetworkState } from "../network/NetworkState";
import { useLiveQuery } from "../network/useLiveQuery";
import { InterferingPath } from "../terrain/InterferingPath";
import { ConfirmButton } from "../ui/ConfirmButton";
import { Facts } from "../ui/Facts";
import { Notes } from "../ui/Notes";
import { PageTitle } from "../ui/PageTitle";
import { QueryResult } from "../ui/QueryResult";
import { Select } from "../ui/Select";
import { Causes } from "../verdicts/Causes";
import { AntennaAdvice } from "./AntennaAdvice";
import { Budget } from "./Budget";
import { Spectra } from "./Spectra";

type Picture = Schemas["ReceiverPicture"];

export function AlertDetail() {
  const { victim = "", from, asOf } = useAddress().parameters;
  const { links } = useNetwork();
  const id = linkOf(victim);
  const end = endOf(victim);
  const link = links?.get(id);

  const alert = useLiveQuery(["alert", victim, asOf], async (signal) => {
    const involved = await readAllPages((page) =>
      api.GET("/api/v1/alerts", { params: { query: { ...page, link: id, asOf, atLeast: atLeast() } }, signal }),
    );
    return involved.find((open) => open.victim === victim) ?? null;
  });
  const isExplained = !asOf && isActive(link?.status);
  const explanation = useLiveQuery(
    ["explanation", victim],
    (signal) =>
      body(api.GET("/api/v1/alerts/{id}/{end}/explanation", { params: { path: { id, end }, query: { atLeast: atLeast() } }, signal })),
    isExplained,
  );
  const picture = isExplained ? explanation.data : undefined;
  const chosen = Math.max(0, picture?.interferers.findIndex((interferer) => interferer.name === from) ?? 0);
  const culprits = alert.data?.culprits;

  const focus = useMemo(() => focusOnAlert(victim, culprits, picture, chosen, links), [victim, culprits, picture, chosen, links]);
  useMapFocus(focus);

  function whyNoAlert(): Phrase {
    if (asOf) {
      return "This receiver had no open alert at that time.";
    }

    return links && !link ? "The register has no such receiver." : "This receiver has no open alert.";
  }

  return (
    <>
      <PageTitle
        back={[t("Alerts"), hrefBackToList("alerts")]}
        actions={alert.data && <ConditionBadge condition={alert.data.acknowledgement ? "acknowledged" : "interfered"} />}
      >
        {victim}
      </PageTitle>
      <QueryResult query={alert}>
        {(open) =>
          open ? (
            <Summary alert={open} isPresent={!asOf} />
          ) : (
            <p className="notice" role="status">
              {t(whyNoAlert())}
            </p>
          )
        }
      </QueryResult>
      {isExplained && <QueryResult query={explanation}>{(loaded) => <Explanation picture={loaded} chosen={chosen} />}</QueryResult>}
    </>
  );
}

function focusOnAlert(
  victim: string,
  culprits: string[] | undefined,
  picture: Picture | undefined,
  chosen: number,
  links: NetworkState["links"],
): MapFocus {
  const interferer = picture?.interferers[chosen];
  const transmitters = new Set(culprits);
  if (interferer) {
    transmitters.add(interferer.name);
  }

  const positionOf = (end: string) => links?.get(linkOf(end))?.[endOf(end)];
  const to = positionOf(victim);
  const paths: [Point, Point][] = [];
  for (const transmitter of transmitters) {
    const from = positionOf(transmitter);
    if (from && to) {
      paths.push([from, to]);
    }
  }

  const antennas: MapFocus["antennas"] = [];
  if (picture) {
    antennas.push({ end: picture.victim, isVictim: true });
  }

  if (interferer) {
    antennas.push({ end: interferer, isVictim: false });
  }

  return {
    subject: `alert ${victim} ${interferer?.name ?? transmitters.size}`,
    links: [victim, ...transmitters].map(linkOf),
    paths,
    antennas,
  };
}

function Summary({ alert, isPresent }: { alert: Alert; isPresent: boolean }) {
  const caller = useCaller();
  const { links } = useNetwork();
  const id = linkOf(alert.victim);
  const end = endOf(alert.victim);
  const acknowledged = alert.acknowledgement;
  const parties = new Set([alert.victim, ...alert.culprits].map(linkOf));
  const movable = [...parties].filter((party) => links?.get(party)?.status === "proposed");
  const sums = alert.aggregates.map((sum): Cause => ({ ...sum, kind: "aggregate" }));
  const causes: Cause[] = [...alert.causes, ...sums];
  return (
    <>
      <Facts
        facts={[
          [t("Worst margin"), <strong className="margin">{formatDecibels(alert.worstMarginDb)}</strong>],
          [t("Link"), <a href={hrefAtShownTime("link", { id })}>{id}</a>],
          [t("Site"), siteAt(links?.get(id), end)],
          [t("Licensee"), links?.get(id)?.licensee],
          [t("Raised"), formatTime(alert.raisedAt)],
          [t("Acknowledged"), acknowledged && `${acknowledged.by}, ${formatTime(acknowledged.at)}: ${acknowledged.reason}`],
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
            <ConfirmButton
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

function Explanation({ picture, chosen }: { picture: Picture; chosen: number }) {
  const { cases, notEvaluated } = picture.explanation;
  const explained = cases[chosen];
  const interferer = picture.interferers[chosen];
  return (
    <>
      <Notes title={t("Not evaluated")} notes={notEvaluated.map((gap) => gap.reason)} />
      {explained && interferer && (
        <>
          <h2>{t("From transmit power to margin")}</h2>
          <Select
            label={t("Interferer")}
            value={interferer.name}
            onChange={(from) => updateParameters({ from })}
            options={cases.map(
              (found) => [found.case.interferer, `${found.case.interferer} (${formatDecibels(found.case.marginDb)})`] as const,
            )}
            hint={`${t(causeNames[explained.case.kind])}, ${formatQuantity(explained.case.distanceKm, "km")}`}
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
