import { useMemo } from "react";
import { AlertRow } from "../alerts/AlertRow";
import { useCaller } from "../api/caller";
import { t } from "../language/translate";
import { useMapFocus } from "../map/mapFocus";
import { hrefBackToList, useAddress } from "../navigation/address";
import { isActive } from "../network/filter";
import { LinkBadges } from "../network/LinkBadges";
import { linkOf } from "../network/linkEnds";
import { MissingMarksNotice } from "../network/MissingMarksNotice";
import { useNetwork } from "../network/NetworkState";
import { useLiveQuery } from "../network/useLiveQuery";
import { HopDesign } from "../terrain/HopDesign";
import { Notes } from "../ui/Notes";
import { PageTitle } from "../ui/PageTitle";
import { QueryResult } from "../ui/QueryResult";
import { ShowMore } from "../ui/ShowMore";
import { LinkActions } from "./LinkActions";
import { LinkData } from "./LinkData";
import { LinkHistory } from "./LinkHistory";
import { readLink } from "./readLink";

export function LinkDetail() {
  const { id = "", asOf } = useAddress().parameters;
  const caller = useCaller();
  const { links } = useNetwork();

  // The slider can go back to before the link existed. That is not an error, so the server is not asked.
  const wasAbsent = Boolean(asOf) && links?.has(id) === false;
  const stored = useLiveQuery(["link", id, asOf], (signal) => readLink(id, asOf, signal), !wasAbsent);
  useMapFocus(useMemo(() => ({ subject: `link ${id}`, links: [id] }), [id]));
  return (
    <>
      <PageTitle back={[t("Links"), hrefBackToList("links")]} actions={<LinkBadges id={id} status={stored.data?.link.status} />}>
        {id}
      </PageTitle>
      {wasAbsent ? (
        <p className="notice">{t("This link was not in the register at that time.")}</p>
      ) : (
        <QueryResult query={stored}>
          {({ link, version }) => (
            <>
              {!asOf && <LinkActions link={link} version={version} />}
              <MissingMarksNotice />
              <LinkAlerts id={id} />
              <LinkData link={link} />
              {!asOf && isActive(link.status) && caller.may("watchAlerts") && <HopDesign id={id} />}
              {caller.may("readEverything") && <LinkHistory id={id} asOf={asOf} />}
            </>
          )}
        </QueryResult>
      )}
    </>
  );
}

function LinkAlerts({ id }: { id: string }) {
  const { alerts, notEvaluated } = useNetwork();
  const involved = useMemo(
    () => alerts?.filter((alert) => linkOf(alert.victim) === id || alert.culprits.some((end) => linkOf(end) === id)) ?? [],
    [alerts, id],
  );
  return (
    <>
      <Notes title={t("Not evaluated")} notes={notEvaluated?.items.filter((gap) => gap.subject === id).map((gap) => gap.reason)} />
      {involved.length > 0 && (
        <>
          <h2>{t("Alerts")}</h2>
          <ShowMore items={involved} atOnce={4}>
            {(some) => (
              <ul className="items">
                {some.map((alert) => (
                  <AlertRow key={alert.victim} alert={alert} />
                ))}
              </ul>
            )}
          </ShowMore>
        </>
      )}
    </>
  );
}
