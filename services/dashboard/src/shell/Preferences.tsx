import { language, t } from "../language/translate";
import { useStore } from "../state/Store";
import { theme } from "../ui/theme";

export function Preferences() {
  const otherLanguage = useStore(language) === "es" ? "en" : "es";
  const isDark = useStore(theme) === "dark";
  return (
    <>
      <button className="quiet" lang={otherLanguage} onClick={() => language.set(otherLanguage)}>
        {otherLanguage === "es" ? "Español" : "English"}
      </button>
      <button className="quiet" onClick={() => theme.set(isDark ? "light" : "dark")}>
        {t(isDark ? "Light" : "Dark")}
      </button>
    </>
  );
}
