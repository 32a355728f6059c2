import { expect, test } from "@playwright/test";
import type { FeedEvent } from "../../src/api/types";
import { conditionsOf } from "../../src/network/conditions";
import { OpenAlerts } from "../../src/network/OpenAlerts";

function event(type: string, second: string, victim: string, acknowledgement?: object) {
  const at = `2027-01-01T00:00:${second}+00:00`;
  if (type === "InterferenceCleared") {
    return { type, at, victim } as FeedEvent;
  }

  return { type, at, victim, alert: { victim, worstMarginDb: -1, culprits: [], acknowledgement } } as unknown as FeedEvent;
}

test("the alerts end the same in whichever order their two feeds arrive", () => {
  const changes = [
    event("InterferenceDetected", "01", "waived"),
    event("InterferenceChanged", "02.000001", "back"),
    event("InterferenceCleared", "03.5", "gone"),
  ];
  const acknowledgements = [
    event("AlertAcknowledged", "01", "waived", {}),
    event("AlertAcknowledged", "02", "back", {}),
    event("AlertAcknowledged", "03.25", "gone", {}),
  ];

  for (const events of [
    [...changes, ...acknowledgements],
    [...acknowledgements, ...changes],
  ]) {
    const alerts = new OpenAlerts({ victims: [], worstMarginsDb: [], acknowledged: [], culprits: [] });
    for (const happened of events) {
      alerts.apply(happened);
    }

    expect(alerts.sorted().map((alert) => `${alert.victim} ${alert.acknowledged}`)).toEqual(["back false", "waived true"]);
  }
});

test("neither party to an acknowledged alert passes for clean", () => {
  const alerts = [{ victim: "Old/a", culprits: ["New/b"], worstMarginDb: -9, acknowledged: true }];
  expect(Object.fromEntries(conditionsOf(alerts, []))).toEqual({ Old: "acknowledged", New: "acknowledged" });
});
