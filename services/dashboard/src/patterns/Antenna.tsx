import { useQuery } from "@tanstack/react-query";
import { api, body, everyPage, unlessAbsent } from "../api/client";
import type { Schemas } from "../api/types";
import { time } from "../language/format";
import { t } from "../language/translate";
import { amend, useAddress } from "../navigation/address";
import { Badge } from "../ui/Badge";
import { Choice } from "../ui/Field";
import { Facts } from "../ui/Lists";
import { Empty, Loaded } from "../ui/States";
import { Approval } from "./Approval";
import { Checks } from "./Checks";
import { describeBand, stated, type CatalogEntry } from "./describe";
import { Plots } from "./Plots";
import { Users } from "./Users";

/** All that the catalog knows of one pattern. */
export function Antenna({ id }: { id: string }) {
  const entry = useQuery({
    queryKey: ["antenna", id],
    queryFn: () => unlessAbsent(body(api.GET("/api/v1/antennas/{id}", { params: { path: { id } } }))),
  });
  return (
    <Loaded query={entry}>
      {(known) => (known ? <Known entry={known} /> : <Empty title={t("The catalog has no pattern {0}.", id)} />)}
    </Loaded>
  );
}

function Known({ entry }: { entry: CatalogEntry }) {
  const { id } = entry;
  const { version } = useAddress().parameters;
  const versions = useQuery({
    queryKey: ["versions", id, entry.version],
    queryFn: () => everyPage((query) => api.GET("/api/v1/patterns/{id}/versions", { params: { path: { id }, query } })),
  });
  const checks = useQuery({
    queryKey: ["checks", id, entry.version],
    queryFn: async () => (await body(api.GET("/api/v1/antennas/{id}/checks", { params: { path: { id } } }))).items,
  });
  return (
    <Loaded query={versions}>
      {(all) => {
        const chosen = all.find((known) => `${known.version}` === version) ?? all.at(-1)!;
        const isLatest = chosen === all.at(-1);
        return (
          <>
            <div className="row spread">
              <h2>{id}</h2>
              {isLatest && <Badge tone={entry.approval ? "good" : "plain"}>{t(entry.approval ? "Approved" : "Not approved")}</Badge>}
            </div>
            <div className="plots">
              <Stated pattern={chosen.pattern} />
              <Choice
                label={t("Version")}
                value={`${chosen.version}`}
                onChange={(number) => amend({ version: number })}
                options={all.map((known) => [`${known.version}`, `${known.version} · ${time(known.at)} · ${known.actor}`] as const)}
              />
            </div>
            <Plots pattern={chosen.pattern} masks={isLatest ? (checks.data?.map(({ mask }) => mask) ?? []) : []} />
            {isLatest ? (
              <>
                <h2>{t("Masks")}</h2>
                <Loaded query={checks}>{(held) => <Checks checks={held} hasGain={entry.gainDbi != null} />}</Loaded>
                <Approval entry={entry} checks={checks.data} />
              </>
            ) : (
              <p className="notice">{t("The masks and the approval are shown only for the latest version.")}</p>
            )}
            <Users entry={entry} />
          </>
        );
      }}
    </Loaded>
  );
}

const Stated = ({ pattern }: { pattern: Schemas["Pattern"] }) => (
  <Facts
    facts={[
      [t("Maker"), pattern.maker],
      [t("Model"), pattern.model],
      [t("Band"), describeBand(pattern)],
      [t("Measured at"), stated(pattern.frequencyMHz, "MHz")],
      [t("Antenna gain"), stated(pattern.gainDbi, "dBi") ?? t("Not stated")],
      [t("Diameter"), stated(pattern.diameterM, "m")],
      [t("Construction"), pattern.type],
    ]}
  />
);
