import { t } from "../language/translate";

export const Loading = () => (
  <p className="loading" role="status">
    {t("Loading…")}
  </p>
);
