import { language, t } from "../language/translate";
import { useStore } from "../state/Store";
import { theme } from "../ui/theme";

export function Preferences() {
  const [other, isDark] = [useStore(language) === "es" ? "en" : "es", useStore(theme) === "dark"] as const;
  return (
    <>
      <button className="quiet" lang={other} onClick={() => language.set(other)}>
        {other === "es" ? "Español" : "English"}
      </button>
      <button className="quiet" onClick={() => theme.set(isDark ? "light" : "dark")}>
        {t(isDark ? "Light" : "Dark")}
      </button>
    </>
  );
}
