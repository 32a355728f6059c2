import { persistedStore } from "../state/persistedStore";

export type Theme = "light" | "dark";

export const theme = persistedStore<Theme>("theme", matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light");
