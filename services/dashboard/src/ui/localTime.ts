/** As an input of the type datetime-local wants it. */
export const localTime = (unixMs: number) => new Date(unixMs - new Date(unixMs).getTimezoneOffset() * 60_000).toISOString().slice(0, 19);
