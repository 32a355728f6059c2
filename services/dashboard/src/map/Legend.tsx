import { useCaller } from "../api/caller";
import { t } from "../language/translate";
import { conditions } from "../network/conditions";
import { linkStyles } from "../network/linkStyles";
import type { Theme } from "../ui/theme";
import { patternDepthDb } from "./features";
import { mapColours } from "./mapColours";

const hasRoom = matchMedia("(min-width: 60rem)").matches;

export function Legend({ theme, hasAntennas }: { theme: Theme; hasAntennas: boolean }) {
  const shownConditions = useCaller().may("watchAlerts") ? conditions : [];
  const shown = [...shownConditions, "licensed", "proposed"] as const;
  return (
    <details className="card legend" open={hasRoom}>
      <summary>{t("Legend")}</summary>
      <ul>
        {shown.map((name) => (
          <li key={name}>
            <svg viewBox="0 0 28 12" aria-hidden>
              <path
                d="M0 6h28"
                stroke={linkStyles[name][theme]}
                strokeWidth={linkStyles[name].widthPx}
                strokeDasharray={name === "proposed" ? "6 3" : undefined}
              />
            </svg>
            {linkStyles[name].mark} {t(linkStyles[name].name)}
          </li>
        ))}
        {hasAntennas && (
          <>
            <li>
              <svg viewBox="0 0 28 12" aria-hidden>
                <path d="M2 6h26" stroke={mapColours[theme].ink} strokeWidth={3} strokeLinecap="round" strokeDasharray="0 6" />
              </svg>
              {t("Interfering path")}
            </li>
            <li>
              <svg viewBox="0 0 28 12" aria-hidden>
                <path
                  d="M28 6 8 2a4 4 0 1 0 0 8z"
                  stroke={linkStyles.interfered[theme]}
                  fill={linkStyles.interfered[theme]}
                  fillOpacity={0.2}
                />
              </svg>
              {t("Pattern, 0 to −{0} dB", patternDepthDb)}
            </li>
          </>
        )}
      </ul>
    </details>
  );
}
