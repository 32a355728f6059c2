import type { UseInfiniteQueryResult } from "@tanstack/react-query";
import { useState, type ReactNode } from "react";
import { t } from "../language/translate";

/** Shows the first of a long list, and more on request. */
export function Some<T>({ items, atOnce = 50, children }: { items: readonly T[]; atOnce?: number; children: (shown: T[]) => ReactNode }) {
  const [count, setCount] = useState(atOnce);
  return (
    <>
      {children(items.slice(0, count))}
      {items.length > count && (
        <button type="button" onClick={() => setCount(count + atOnce)}>
          {t("Show more ({0} left)", items.length - count)}
        </button>
      )}
    </>
  );
}

/** For a list whose rest is still on the server. */
export const NextPage = ({ query }: { query: UseInfiniteQueryResult<unknown> }) =>
  query.hasNextPage && (
    <button type="button" onClick={() => void query.fetchNextPage({ cancelRefetch: false })}>
      {t(query.isFetchingNextPage ? "Loading…" : "Show more")}
    </button>
  );

export type Column<T> = [heading: string, cell: (item: T) => ReactNode, align?: "number"];

export function Table<T>({ label, items, columns, atOnce }: { label: string; items: readonly T[]; columns: Column<T>[]; atOnce?: number }) {
  return (
    <Some items={items} atOnce={atOnce}>
      {(shown) => (
        <div className="scrolls" role="group" aria-label={label} tabIndex={0}>
          <table aria-label={label}>
            <thead>
              <tr>
                {columns.map(([heading, , align], column) =>
                  heading ? (
                    <th key={column} scope="col" className={align}>
                      {heading}
                    </th>
                  ) : (
                    <td key={column} />
                  ),
                )}
              </tr>
            </thead>
            <tbody>
              {shown.map((item, row) => (
                <tr key={row}>
                  {columns.map(([, cell, align], column) => (
                    <td key={column} className={align}>
                      {cell(item)}
                    </td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
    </Some>
  );
}

/** Names and values. One with no value is left out. */
export const Facts = ({ facts }: { facts: [string, ReactNode][] }) => (
  <dl className="facts">
    {facts
      .filter(([, value]) => Boolean(value))
      .map(([name, value], index) => (
        <div key={index}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
  </dl>
);

export function Notes({ title, notes }: { title: string; notes: readonly string[] | undefined }) {
  return notes?.length ? (
    <div className="notice warning stack">
      <strong>{title}</strong>
      <Some items={notes} atOnce={10}>
        {(shown) => (
          <ul className="bullets">
            {shown.map((note, index) => (
              <li key={index}>{note}</li>
            ))}
          </ul>
        )}
      </Some>
    </div>
  ) : null;
}

export const Title = ({ children, back, actions }: { children: ReactNode; back?: [string, string]; actions?: ReactNode }) => (
  <div>
    {back && (
      <a className="back" href={back[1]}>
        <span aria-hidden>← </span>
        {back[0]}
      </a>
    )}
    <div className="row spread">
      <h1>{children}</h1>
      {actions && <div className="row">{actions}</div>}
    </div>
  </div>
);
