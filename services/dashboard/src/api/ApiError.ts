import { t } from "../language/translate";
import type { Cause, Schemas } from "./types";

/** A call that failed. Its status is 0 if there was no answer. */
export class ApiError extends Error {
  readonly errors: Record<string, string[]>;
  readonly causes: Cause[];

  constructor(
    readonly status: number,
    details?: Partial<Schemas["ProblemAnswer"]>,
  ) {
    super(details?.detail ?? defaultMessage(status));
    this.errors = details?.errors ?? {};
    this.causes = details?.causes ?? [];
  }
}

function defaultMessage(status: number): string {
  return status === 0 ? t("The server cannot be reached.") : t("The server answered {0}.", status);
}

export const hasStatus = (error: unknown, status: number) => error instanceof ApiError && error.status === status;

/** The server's messages, by the field or cell that they are about. */
export const fieldErrorsOf = (error: Error | null | undefined) => (error instanceof ApiError ? error.errors : {});

/** The server's message for one field, without the JSON path that it starts with, because it is shown beside the field. */
export function errorOf(error: Error | null | undefined, field: string): string | undefined {
  const messages = fieldErrorsOf(error)[field];
  return messages?.map((message) => message.replace(/^body, \$\.\S+( \(.*?\))?: /, "")).join(" ");
}
