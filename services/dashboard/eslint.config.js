import js from "@eslint/js";
import hooks from "eslint-plugin-react-hooks";
import { defineConfig } from "eslint/config";
import { join } from "node:path";
import typescript from "typescript-eslint";
import { folderLayers } from "./tools/folderLayers.js";

// The folders of src/, lowest first. Each may import only from those before it.
const layers = [
  // These know nothing of any screen.
  "styles",
  "state",
  "geometry",
  "language",
  "navigation",
  "api",
  "ui",

  // Several screens share these.
  "network",
  "verdicts",
  "map",
  "terrain",

  // The screens.
  "patterns",
  "planning",
  "alerts",
  "links",
  "applications",
  "importing",
  "rules",
  "administration",

  // These put the screens together.
  "shell",
  ".",
];

export default defineConfig(js.configs.recommended, typescript.configs.recommended, {
  files: ["src/**/*.{ts,tsx}"],
  extends: [typescript.configs.recommendedTypeChecked, hooks.configs.flat.recommended],
  languageOptions: { parserOptions: { projectService: true } },
  plugins: { local: { rules: { "folder-layers": folderLayers } } },
  rules: {
    "local/folder-layers": ["error", { root: join(import.meta.dirname, "src"), layers }],
    "no-restricted-syntax": [
      "error",
      {
        selector: ":matches(Identifier, JSXIdentifier)[name=/^(dangerouslySetInnerHTML|innerHTML|outerHTML|insertAdjacentHTML|setHTML)$/]",
        message: "Users' text stays text.",
      },
    ],
  },
});
