import type { UseQueryResult } from "@tanstack/react-query";
import { Component, type ReactNode } from "react";
import { Problem } from "../api/client";
import { t } from "../language/translate";

export const Loading = () => (
  <p className="loading" role="status">
    {t("Loading…")}
  </p>
);

export function Empty({ title, level = 2, children }: { title: string; level?: 1 | 2; children?: ReactNode }) {
  const Heading = `h${level}` as const;
  return (
    <div className="empty stack">
      <Heading>{title}</Heading>
      {children}
    </div>
  );
}

const mostProblemsShown = 200;

/**
 * @param shownElsewhere Fields whose errors stand beside them.
 * @param retry Only for a read.
 */
export function Failure({ error, shownElsewhere = [], retry }: { error?: Error | null; shownElsewhere?: string[]; retry?: () => void }) {
  if (!error) {
    return null;
  }

  const fields = Object.entries(error instanceof Problem ? error.errors : {});
  const others = fields.filter(([field]) => !shownElsewhere.includes(field)).flatMap(([, messages]) => messages);
  const isAboutFields = error instanceof Problem && error.status === 400 && fields.length > 0 && !retry;
  return (
    <div className="notice bad stack" role="alert">
      <p>
        {!isAboutFields
          ? error.message
          : others.length === 0
            ? t("Nothing was stored. Correct the marked fields.")
            : t("Nothing was stored, because of this:")}
      </p>
      {others.length > 0 && (
        <ul className="bullets">
          {others.slice(0, mostProblemsShown).map((message, index) => (
            <li key={index}>{message}</li>
          ))}
          {others.length > mostProblemsShown && <li>{t("and {0} more", others.length - mostProblemsShown)}</li>}
        </ul>
      )}
      {retry && <button onClick={retry}>{t("Try again")}</button>}
    </div>
  );
}

/** What was read once stays on the screen if a later read fails. */
export function Loaded<T>({ query, children }: { query: UseQueryResult<T>; children: (data: T) => ReactNode }) {
  return (
    <>
      <Failure error={query.error} retry={() => void query.refetch()} />
      {query.data !== undefined ? children(query.data) : !query.isError && <Loading />}
    </>
  );
}

/** Keeps a fault in one part from blanking the page. */
export class Boundary extends Component<{ children: ReactNode }, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError = (error: Error) => ({ error });

  override render() {
    return this.state.error ? <Failure error={this.state.error} retry={() => location.reload()} /> : this.props.children;
  }
}
