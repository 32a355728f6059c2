import { useEffect, useState } from "react";

/** What was typed, once the typing pauses. */
export function useSettled(text: string, pauseMs = 250): string {
  const [settled, settle] = useState(text);
  useEffect(() => {
    const typing = setTimeout(() => settle(text), pauseMs);
    return () => clearTimeout(typing);
  }, [text, pauseMs]);
  return settled;
}
