import { expect, test } from "@playwright/test";
import { ESLint } from "eslint";
import { join } from "node:path";
import typescript from "typescript-eslint";

// The project's own configuration, without the rules that would load the whole program.
const eslint = new ESLint({ cwd: join(import.meta.dirname, "../.."), overrideConfig: typescript.configs.disableTypeChecked });

async function layerErrors(filePath: string, code: string) {
  const [result] = await eslint.lintText(code, { filePath });
  expect(result?.fatalErrorCount).toBe(0);
  return result!.messages
    .filter(({ ruleId, severity }) => ruleId === "local/folder-layers" && severity === 2)
    .map(({ messageId }) => messageId);
}

test("a cycle between two folders fails the linter, although no file is in a cycle", async () => {
  expect(await layerErrors("src/links/One.ts", 'import { two } from "../ui/Two";')).toEqual([]);
  expect(await layerErrors("src/ui/Three.ts", 'import { four } from "../links/Four";')).toEqual(["upward"]);
});

test("every way of importing from a higher layer fails the linter", async () => {
  for (const code of [
    'import type { View } from "../shell/views";',
    'import "../shell/views";',
    'export { views } from "../shell/views";',
    'export * from "../shell/views";',
    'export const views = import("../shell/views");',
    'export type View = import("../shell/views").View;',
    'import "./../ui/../shell/views";',
    'import "../shell";',
    'import "../main";',
  ]) {
    expect(await layerErrors("src/ui/Example.ts", code), code).toEqual(["upward"]);
  }

  expect(await layerErrors("src/ui/Example.ts", "export const load = (name: string) => import(`../shell/${name}`);")).toEqual(["computed"]);
});

test("a folder that has no layer fails the linter, and so does importing from it", async () => {
  expect(await layerErrors("src/reports/Example.ts", "export {};")).toEqual(["unlisted"]);
  expect(await layerErrors("src/ui/forms/Example.ts", "export {};")).toEqual(["unlisted"]);
  expect(await layerErrors("src/shell/Example.ts", 'import "../reports/Example";')).toEqual(["unlisted"]);
});

test("a file may import packages, its own folder and lower layers", async () => {
  expect(await layerErrors("src/ui/Example.ts", 'import "react"; import "./Badge"; import "../api/client";')).toEqual([]);
  expect(await layerErrors("src/main.tsx", 'import "./shell/App";')).toEqual([]);
});
