import type { ReactNode } from "react";

export type Tone = "bad" | "warning" | "unknown" | "good" | "plain" | "info";

export const Badge = ({ tone, children }: { tone: Tone; children: ReactNode }) => <span className={`badge ${tone}`}>{children}</span>;
