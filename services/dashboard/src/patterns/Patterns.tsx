import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { api, everyPage } from "../api/client";
import { useCaller } from "../api/session";
import type { Schemas } from "../api/types";
import { time } from "../language/format";
import { t } from "../language/translate";
import { amend, href, useAddress } from "../shell/address";
import { Chart } from "../ui/Chart";
import { Download } from "../ui/Download";
import { Choice, Field } from "../ui/Field";
import { Some, Title } from "../ui/Lists";
import { Empty, Loaded } from "../ui/States";
import { curvesOf, floorDbOf } from "./curves";
import { PolarPlot } from "./PolarPlot";

type Pattern = Schemas["Pattern"];

export const readPatterns = () => everyPage((query) => api.GET("/api/v1/patterns", { params: { query } }));

const rowsOf = (patterns: Pattern[]) => [
  [t("Pattern"), t("Curve"), t("Angle (°)"), t("Relative gain (dB)")],
  ...patterns.flatMap(({ id, curves }) =>
    Object.entries(curves).flatMap(([name, points]) => (points ?? []).map((point) => [id, name, ...point])),
  ),
];

export function Patterns() {
  const [{ id, q = "" }, isEngineer] = [useAddress().parameters, useCaller().may("regulate")];
  const patterns = useQuery({ queryKey: ["patterns"], queryFn: readPatterns });
  const listed = patterns.data?.filter((pattern) => pattern.id.toLowerCase().includes(q.toLowerCase())) ?? [];
  const shown = id ?? listed[0]?.id;
  return (
    <>
      <Title actions={listed.length > 0 && <Download name="patterns" rows={() => rowsOf(listed)} />}>{t("Patterns")}</Title>
      <Loaded query={patterns}>
        {(all) =>
          all.length === 0 && !id ? (
            <Empty title={t("The catalog is empty.")}>{isEngineer && <a href={href("import")}>{t("Import a file")}</a>}</Empty>
          ) : (
            <div className="beside">
              <div className="stack">
                <Field label={t("Search")} type="search" value={q} onChange={(text) => amend({ q: text })} />
                <Some items={listed} atOnce={15}>
                  {(some) => (
                    <ul className="items" aria-label={t("Patterns")}>
                      {some.map((pattern) => (
                        <li key={pattern.id}>
                          <a
                            className="item"
                            href={href("patterns", { id: pattern.id, q })}
                            aria-current={pattern.id === shown || undefined}
                          >
                            {pattern.id}
                          </a>
                        </li>
                      ))}
                    </ul>
                  )}
                </Some>
              </div>
              <div className="stack">
                {all.some((pattern) => pattern.id === shown) ? (
                  <Plots key={shown} id={shown!} />
                ) : (
                  <Empty title={shown ? t("The catalog has no pattern {0}.", shown) : t("No pattern meets the search.")} />
                )}
              </div>
            </div>
          )
        }
      </Loaded>
    </>
  );
}

function Plots({ id }: { id: string }) {
  const versions = useQuery({
    queryKey: ["versions", id],
    queryFn: () => everyPage((query) => api.GET("/api/v1/patterns/{id}/versions", { params: { path: { id }, query } })),
  });
  const { version } = useAddress().parameters;
  const [spanDeg, setSpanDeg] = useState("180");
  return (
    <Loaded query={versions}>
      {(all) => {
        const chosen = all.find((known) => `${known.version}` === version) ?? all.at(-1)!;
        const series = curvesOf(chosen.pattern);
        const floorDb = floorDbOf(series);
        return (
          <>
            <h2>{id}</h2>
            <div className="pairs">
              <Choice
                label={t("Version")}
                value={`${chosen.version}`}
                onChange={(number) => amend({ version: number })}
                options={all.map((known) => [`${known.version}`, `${known.version} · ${time(known.at)} · ${known.actor}`] as const)}
              />
              <Choice
                label={t("Span")}
                value={spanDeg}
                onChange={setSpanDeg}
                options={["180", "60", "15"].map((span) => [span, `±${span}°`] as const)}
              />
            </div>
            <div className="plots">
              <PolarPlot label={t("Polar plot of {0}", id)} series={series} floorDb={floorDb} />
              <Chart
                label={t("Rectangular plot of {0}", id)}
                x={{ title: t("Angle (°)"), least: -Number(spanDeg), most: Number(spanDeg), step: Number(spanDeg) / 3 }}
                y={{ title: t("Relative gain (dB)"), least: floorDb, most: 0, step: 20 }}
                series={series}
              />
            </div>
          </>
        );
      }}
    </Loaded>
  );
}
