import { remembered } from "../state";

export type Theme = "light" | "dark";

export const theme = remembered<Theme>("theme", matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light");
