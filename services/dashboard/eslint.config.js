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

// One step to a statement, so that a reader never has to work out what runs when.
const plainCode = {
  curly: "error",
  "no-cond-assign": ["error", "always"],
  "no-multi-assign": "error",
  "no-nested-ternary": "error",
  "no-return-assign": ["error", "always"],
  "no-sequences": ["error", { allowInParentheses: false }],
  "no-unneeded-ternary": "error",
  // As a statement, it marks a promise that is deliberately not awaited.
  "no-void": ["error", { allowAsStatement: true }],
  "@typescript-eslint/no-unused-expressions": ["error", { allowShortCircuit: false, allowTernary: false, enforceForJSX: true }],
  "no-restricted-syntax": [
    "error",
    { selector: "ConditionalExpression ConditionalExpression", message: "Use early returns, a lookup table or a named value." },
    { selector: ":not(ExpressionStatement, ForStatement) > AssignmentExpression", message: "Assign in a statement of its own." },
    {
      selector:
        ":matches(VariableDeclarator[id.type=ArrayPattern][init.type=ArrayExpression], AssignmentExpression[left.type=ArrayPattern])",
      message: "Assign one value in each statement.",
    },
    {
      selector: "SpreadElement > :matches(ConditionalExpression, LogicalExpression[operator='&&'])",
      message: "Add the item in an if statement.",
    },
    { selector: "ForOfStatement > ConditionalExpression.right", message: "Put the loop in an if statement." },
    {
      selector: ":matches(Identifier, JSXIdentifier)[name=/^(dangerouslySetInnerHTML|innerHTML|outerHTML|insertAdjacentHTML|setHTML)$/]",
      message: "Users' text stays text.",
    },
  ],
};

export default defineConfig(
  js.configs.recommended,
  typescript.configs.recommended,
  { rules: plainCode },
  {
    files: ["src/**/*.{ts,tsx}"],
    extends: [typescript.configs.recommendedTypeChecked, hooks.configs.flat.recommended],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { local: { rules: { "folder-layers": folderLayers } } },
    rules: {
      "local/folder-layers": ["error", { root: join(import.meta.dirname, "src"), layers }],
      "@typescript-eslint/no-meaningless-void-operator": "error",
    },
  },
);
