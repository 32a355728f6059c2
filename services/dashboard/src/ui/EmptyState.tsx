import type { ReactNode } from "react";

export function EmptyState({ title, level = 2, children }: { title: string; level?: 1 | 2; children?: ReactNode }) {
  const Heading = `h${level}` as const;
  return (
    <div className="empty stack">
      <Heading>{title}</Heading>
      {children}
    </div>
  );
}
