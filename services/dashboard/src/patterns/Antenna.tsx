import { useQuery } from "@tanstack/react-query";
import { api, body, nullIfNotFound, readAllPages } from "../api/client";
import type { Schemas } from "../api/types";
import { formatTime } from "../language/format";
import { t } from "../language/translate";
import { updateParameters, useAddress } from "../navigation/address";
import { Badge } from "../ui/Badge";
import { EmptyState } from "../ui/EmptyState";
import { Facts } from "../ui/Facts";
import { QueryResult } from "../ui/QueryResult";
import { Select } from "../ui/Select";
import { Approval } from "./Approval";
import { describeBand, formatIfStated, type CatalogEntry } from "./describe";
import { MaskChecks } from "./MaskChecks";
import { PatternUsers } from "./PatternUsers";
import { Plots } from "./Plots";

/** All that the catalog knows of one pattern. */
export function Antenna({ id }: { id: string }) {
  const entry = useQuery({
    queryKey: ["antenna", id],
    queryFn: () => nullIfNotFound(body(api.GET("/api/v1/antennas/{id}", { params: { path: { id } } }))),
  });
  return (
    <QueryResult query={entry}>
      {(known) => (known ? <AntennaVersions entry={known} /> : <EmptyState title={t("The catalog has no pattern {0}.", id)} />)}
    </QueryResult>
  );
}

function AntennaVersions({ entry }: { entry: CatalogEntry }) {
  const { id } = entry;
  const { version } = useAddress().parameters;
  const versions = useQuery({
    queryKey: ["versions", id, entry.version],
    queryFn: () => readAllPages((query) => api.GET("/api/v1/patterns/{id}/versions", { params: { path: { id }, query } })),
  });
  const checks = useQuery({
    queryKey: ["checks", id, entry.version],
    queryFn: async () => {
      const page = await body(api.GET("/api/v1/antennas/{id}/checks", { params: { path: { id } } }));
      return page.items;
    },
  });
  return (
    <QueryResult query={versions}>
      {(all) => {
        const chosen = all.find((known) => `${known.version}` === version) ?? all.at(-1)!;
        const isLatest = chosen === all.at(-1);
        const masks = checks.data?.map(({ mask }) => mask) ?? [];
        return (
          <>
            <div className="row spread">
              <h2>{id}</h2>
              {isLatest && <Badge tone={entry.approval ? "good" : "plain"}>{t(entry.approval ? "Approved" : "Not approved")}</Badge>}
            </div>
            <div className="plots">
              <PatternFacts pattern={chosen.pattern} />
              <Select
                label={t("Version")}
                value={`${chosen.version}`}
                onChange={(number) => updateParameters({ version: number })}
                options={all.map((known) => [`${known.version}`, `${known.version} · ${formatTime(known.at)} · ${known.actor}`] as const)}
              />
            </div>
            <Plots pattern={chosen.pattern} masks={isLatest ? masks : []} />
            {isLatest ? (
              <>
                <h2>{t("Masks")}</h2>
                <QueryResult query={checks}>{(loaded) => <MaskChecks checks={loaded} hasGain={entry.gainDbi != null} />}</QueryResult>
                <Approval entry={entry} checks={checks.data} />
              </>
            ) : (
              <p className="notice">{t("The masks and the approval are shown only for the latest version.")}</p>
            )}
            <PatternUsers entry={entry} />
          </>
        );
      }}
    </QueryResult>
  );
}

const PatternFacts = ({ pattern }: { pattern: Schemas["Pattern"] }) => (
  <Facts
    facts={[
      [t("Maker"), pattern.maker],
      [t("Model"), pattern.model],
      [t("Band"), describeBand(pattern)],
      [t("Measured at"), formatIfStated(pattern.frequencyMHz, "MHz")],
      [t("Antenna gain"), formatIfStated(pattern.gainDbi, "dBi") ?? t("Not stated")],
      [t("Diameter"), formatIfStated(pattern.diameterM, "m")],
      [t("Construction"), pattern.type],
    ]}
  />
);
