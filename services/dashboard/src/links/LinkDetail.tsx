import { useMemo } from "react";
import { AlertRow } from "../alerts/AlertRow";
import { api, body, sendTo } from "../api/client";
import { useCaller } from "../api/session";
import type { Link } from "../api/types";
import { figure, quantity, time } from "../language/format";
import { language, t } from "../language/translate";
import { useMapFocus } from "../map/focus";
import { href, hrefBack, hrefThen, useAddress } from "../navigation/address";
import { LinkBadges } from "../network/LinkBadges";
import { linkOf, useSituation } from "../network/situation";
import { Unmarked } from "../network/Unmarked";
import { useLiveQuery } from "../network/useLiveQuery";
import { HopDesign } from "../terrain/HopDesign";
import { SaveButton } from "../ui/Download";
import { Facts, Notes, Some, Table, Title } from "../ui/Lists";
import { Loaded } from "../ui/States";
import { Causes } from "../verdicts/Causes";
import { OutcomeBadge } from "../verdicts/OutcomeBadge";
import { useVerdict, Verdict } from "../verdicts/Verdict";
import { Decisions } from "./Decisions";
import { stationFields, valueAt, type LinkField } from "./fields";
import { History } from "./History";
import { readLink } from "./readLink";
import { actsFor, mayEdit } from "./rights";

export function LinkDetail() {
  const { id = "", asOf } = useAddress().parameters;
  const caller = useCaller();
  const { links } = useSituation();

  // Sliding to before a link was there is no mistake, and is not asked of the server.
  const wasAbsent = Boolean(asOf) && links?.has(id) === false;
  const stored = useLiveQuery(["link", id, asOf], (signal) => readLink(id, asOf, signal), !wasAbsent);
  useMapFocus(useMemo(() => ({ subject: `link ${id}`, links: [id] }), [id]));
  return (
    <>
      <Title back={[t("Links"), hrefBack("links")]} actions={<LinkBadges id={id} status={stored.data?.link.status} />}>
        {id}
      </Title>
      {wasAbsent ? (
        <p className="notice">{t("This link was not in the register at that time.")}</p>
      ) : (
        <Loaded query={stored}>
          {({ link, version }) => (
            <>
              {!asOf && <Actions link={link} version={version} />}
              <Unmarked />
              <Harm id={id} />
              <Data link={link} />
              {!asOf && (link.status === "proposed" || link.status === "licensed") && caller.may("watchAlerts") && <HopDesign id={id} />}
              {caller.may("readEverything") && <History id={id} asOf={asOf} />}
            </>
          )}
        </Loaded>
      )}
    </>
  );
}

function Actions({ link, version }: { link: Link; version: string }) {
  const caller = useCaller();
  const isOwn = actsFor(caller, link);
  const certificate = async () => (await sendTo(`links/${encodeURIComponent(link.id)}/certificate?lang=${language.get()}`)).blob();
  const isExamined = link.status === "proposed" && caller.may("readEverything");
  const examination = useLiveQuery(
    ["examination", link.id, version],
    async (signal) => {
      // The version is the position of the link's last event, which the verdict must reflect.
      const query = { atLeast: `links:${version.replace(/\D/g, "")}` };
      return (await body(api.GET("/api/v1/applications/{id}", { params: { path: { id: link.id }, query }, signal }))).examination;
    },
    isExamined,
  );

  // An applicant may not read the queue's verdict, but may study a link.
  const isStudied = link.status === "proposed" && isOwn && !isExamined;
  const verdict = useVerdict(link, isStudied);
  return (
    <>
      <div className="row">
        {link.status === "licensed" && (isOwn || caller.role !== "applicant") && (
          <SaveButton label={t("Certificate")} fileName={`${t("Certificate")} ${link.id}.pdf`} content={certificate} />
        )}
        {mayEdit(caller, link) && (
          <a className="button" href={href("edit", { id: link.id })}>
            {t("Edit")}
          </a>
        )}
        {isOwn && link.status === "licensed" && (
          <a className="button" href={href("edit", { replaces: link.id })}>
            {t("Apply for a change")}
          </a>
        )}
        {isOwn && <Decisions link={link} version={version} isClear={examination.data && examination.data.outcome === "clear"} />}
      </div>
      {isStudied && <Verdict query={verdict} />}
      {isExamined && examination.data && (
        <>
          <div className="row spread">
            <h2>{t("Verdict")}</h2>
            <OutcomeBadge outcome={examination.data.outcome} />
          </div>
          <Causes causes={examination.data.causes} />
        </>
      )}
    </>
  );
}

function Harm({ id }: { id: string }) {
  const { alerts, notEvaluated } = useSituation();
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
          <Some items={involved} atOnce={4}>
            {(some) => (
              <ul className="items">
                {some.map((alert) => (
                  <AlertRow key={alert.victim} alert={alert} />
                ))}
              </ul>
            )}
          </Some>
        </>
      )}
    </>
  );
}

function Data({ link }: { link: Link }) {
  const cell = (end: "a" | "b") => (field: LinkField) => {
    const value = valueAt(link[end], field.path);
    return typeof value === "number" ? (
      figure(value)
    ) : field.path === "antenna.pattern" && value ? (
      <a href={href("patterns", { id: value })}>{value}</a>
    ) : field.path === "antenna.model" && value ? (
      <a href={href("patterns", { q: value })}>{value}</a>
    ) : (
      (value ?? "–")
    );
  };
  return (
    <>
      <h2>{t("Data")}</h2>
      <Facts
        facts={[
          [t("Licensee"), link.licensee],
          [t("Call sign"), link.callSign],
          [t("Bandwidth"), quantity(link.bandwidthMHz, "MHz")],
          [t("Polarization"), t(link.polarization === "H" ? "Horizontal" : "Vertical")],
          [t("Replaces"), link.replaces && <a href={hrefThen("link", { id: link.replaces })}>{link.replaces}</a>],
          [t("Expires"), link.expiresAt && time(link.expiresAt)],
          ...Object.entries(link.notes ?? {}),
        ]}
      />
      <Table
        label={t("Stations")}
        items={stationFields.filter(({ path }) => (valueAt(link.a, path) ?? valueAt(link.b, path)) !== undefined)}
        columns={[
          ["", (field) => <span className="faint">{`${t(field.name)}${field.unit ? ` (${field.unit})` : ""}`}</span>],
          [t("Station {0}", "A"), cell("a")],
          [t("Station {0}", "B"), cell("b")],
        ]}
      />
    </>
  );
}
