import type { RuleSet } from "../api/types";

export interface StoredRules {
  rules: RuleSet;
  version: string;
}

export const withVersion = ({ data, response }: { data?: RuleSet; response: Response }): StoredRules => ({
  rules: data!,
  version: response.headers.get("ETag")!,
});
