import { useState, type ReactNode } from "react";
import { t } from "../language/translate";

/** Shows the first of a long list, and more on request. */
export function ShowMore<T>({
  items,
  atOnce = 50,
  children,
}: {
  items: readonly T[];
  atOnce?: number;
  children: (shown: T[]) => ReactNode;
}) {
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
