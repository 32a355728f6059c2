import { useMutation } from "@tanstack/react-query";
import { ApiError } from "../api/ApiError";
import type { Link } from "../api/types";
import { studyLink } from "../verdicts/useVerdict";

/** Studies a link against the register. Errors are renamed to the link's own fields, so that the form shows them as it does on saving. */
export function useWhatIfStudy() {
  return useMutation({
    meta: { storesNothing: true },
    mutationFn: async (link: Link) => {
      try {
        return await studyLink(link);
      } catch (error) {
        if (!(error instanceof ApiError)) {
          throw error;
        }

        const errors = Object.entries(error.errors).map(([path, messages]) => [path.replace("links[0].", ""), messages] as const);
        throw new ApiError(error.status, { detail: error.message, errors: Object.fromEntries(errors) });
      }
    },
  });
}
