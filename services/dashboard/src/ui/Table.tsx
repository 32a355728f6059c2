import type { ReactNode } from "react";
import { ShowMore } from "./ShowMore";

export type Column<T> = [heading: string, cell: (item: T) => ReactNode, align?: "number"];

export function Table<T>({ label, items, columns, atOnce }: { label: string; items: readonly T[]; columns: Column<T>[]; atOnce?: number }) {
  return (
    <ShowMore items={items} atOnce={atOnce}>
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
    </ShowMore>
  );
}
