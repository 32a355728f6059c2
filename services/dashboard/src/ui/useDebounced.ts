import { useEffect, useState } from "react";

/** What was typed, once the typing pauses. */
export function useDebounced(text: string, pauseMs = 250): string {
  const [debounced, setDebounced] = useState(text);
  useEffect(() => {
    const timer = setTimeout(() => setDebounced(text), pauseMs);
    return () => clearTimeout(timer);
  }, [text, pauseMs]);
  return debounced;
}
