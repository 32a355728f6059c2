import type { Caller } from "../api/caller";
import type { Link } from "../api/types";

/** An engineer acts for every licensee, and an applicant for its own. */
export const actsFor = (caller: Caller, link: Partial<Link>) =>
  caller.may("regulate") || (caller.may("apply") && link.licensee === caller.licensee);

export const mayEdit = (caller: Caller, link: Partial<Link>) =>
  caller.may("regulate") || (actsFor(caller, link) && link.status === "proposed");
