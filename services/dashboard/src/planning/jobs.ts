import type { PlanJob, Schemas } from "../api/types";
import type { Phrase } from "../language/translate";

export const objectiveNames: Record<Schemas["PlanObjective"], Phrase> = {
  "fewest-changes": "Fewest changes",
  "fewest-channels": "Fewest channels",
  "widest-margin": "Widest margin",
  "least-harm": "Least harm",
};

const stateNames: Record<Schemas["PlanJobState"] | Schemas["PlanOutcome"], Phrase> = {
  queued: "Queued",
  running: "Running",
  paused: "Paused",
  completed: "Completed",
  cancelled: "Cancelled",
  failed: "Failed",
  optimal: "Proved best",
  feasible: "Best found in the time",
  infeasible: "Proved impossible",
  unknown: "None found in the time",
};

export const stateOf = (job: PlanJob): Phrase => (job.appliedAt ? "Applied" : stateNames[job.plan?.outcome ?? job.state]);

export const objectiveOf = (job: PlanJob) => objectiveNames[job.request.objective ?? "fewest-changes"];

export const isQueuedOrRunning = (job: PlanJob) => job.state === "queued" || job.state === "running";
