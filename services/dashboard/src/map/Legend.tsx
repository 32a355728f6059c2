import { useCaller } from "../api/session";
import { t } from "../language/translate";
import { looks } from "../network/linkStyles";
import { conditions } from "../network/situation";
import type { Theme } from "../ui/theme";
import { patternDepthDb } from "./features";
import { backdrops } from "./mapColours";

const hasRoom = matchMedia("(min-width: 60rem)").matches;

export function Legend({ theme, hasAntennas }: { theme: Theme; hasAntennas: boolean }) {
  const shown = [...(useCaller().may("watchAlerts") ? conditions : []), "licensed", "proposed"] as const;
  return (
    <details className="card legend" open={hasRoom}>
      <summary>{t("Legend")}</summary>
      <ul>
        {shown.map((name) => (
          <li key={name}>
            <svg viewBox="0 0 28 12" aria-hidden>
              <path
                d="M0 6h28"
                stroke={looks[name][theme]}
                strokeWidth={looks[name].widthPx}
                strokeDasharray={name === "proposed" ? "6 3" : undefined}
              />
            </svg>
            {looks[name].mark} {t(looks[name].name)}
          </li>
        ))}
        {hasAntennas && (
          <>
            <li>
              <svg viewBox="0 0 28 12" aria-hidden>
                <path d="M2 6h26" stroke={backdrops[theme].ink} strokeWidth={3} strokeLinecap="round" strokeDasharray="0 6" />
              </svg>
              {t("Interfering path")}
            </li>
            <li>
              <svg viewBox="0 0 28 12" aria-hidden>
                <path d="M28 6 8 2a4 4 0 1 0 0 8z" stroke={looks.interfered[theme]} fill={looks.interfered[theme]} fillOpacity={0.2} />
              </svg>
              {t("Pattern, 0 to −{0} dB", patternDepthDb)}
            </li>
          </>
        )}
      </ul>
    </details>
  );
}
