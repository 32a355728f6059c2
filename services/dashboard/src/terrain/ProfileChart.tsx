import type { Schemas } from "../api/types";
import { formatNumber } from "../language/format";
import { t } from "../language/translate";
import { Chart } from "../ui/Chart";
import type { Series } from "../ui/Series";

/** The Earth's bulge is added to the ground, so that the ray is straight. */
export function ProfileChart({ from, to, profile }: { from: string; to: string; profile: Schemas["ProfileDrawing"] }) {
  const along = (heightM: (point: number) => number) => profile.distancesKm.map((km, point) => [km, heightM(point)] as const);
  const topM = (point: number) => profile.groundM[point]! + (profile.clutterM?.[point] ?? 0);
  const ray = along((point) => profile.rayM[point]!);
  const masts = [0, ray.length - 1].map((point) => [ray[point]!, [ray[point]![0], profile.groundM[point]!] as const]);
  const grounds = profile.bulges.map(({ k, heightsM }, index) => ({
    name: t("Ground at k = {0}", formatNumber(k, 0, 2)),
    points: along((point) => topM(point) + heightsM[point]!),
    isGround: index === 0,
  }));
  const series: Series[] = [
    { name: t("Ray"), points: [ray[0]!, ray.at(-1)!] },
    { name: t("First Fresnel zone"), points: along((point) => profile.rayM[point]! - profile.fresnelRadiusM[point]!) },
    ...grounds,
  ];
  const allPoints = series.flatMap(({ points }) => points).concat(masts.flat());
  const heightsM = allPoints.map(([, heightM]) => heightM);
  const lowestM = Math.min(...heightsM);
  const highestM = Math.max(...heightsM);
  const spareM = 1 + (highestM - lowestM) / 20;
  return (
    <div className="profile">
      <p className="faint ends">
        <span>{from}</span>
        <span>{to}</span>
      </p>
      <Chart
        label={t("Profile from {0} to {1}", from, to)}
        posts={masts}
        x={{ title: t("Distance (km)"), min: 0, max: profile.distancesKm.at(-1)! }}
        y={{ title: t("Height (m)"), min: lowestM - spareM, max: highestM + spareM }}
        series={series}
      />
    </div>
  );
}
