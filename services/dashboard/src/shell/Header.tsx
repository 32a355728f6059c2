import { accessKey, useCaller } from "../api/session";
import { roleNames } from "../language/names";
import { language, t } from "../language/translate";
import { useCell } from "../state";
import { href, hrefThen } from "./address";
import { theme } from "./theme";
import { views } from "./views";

export function Header({ section }: { section: string }) {
  const caller = useCaller();
  return (
    <header className="top">
      <a className="brand" href={href("")}>
        <img src="/icon.svg" alt="" /> AIEM
      </a>
      <nav aria-label={t("Sections")}>
        {[...views]
          .filter(([, view]) => !view.under && caller.may(view.needs))
          .map(([name, view]) => (
            <a key={name} href={view.map === "past" ? hrefThen(name) : href(name)} aria-current={name === section ? "page" : undefined}>
              {t(view.title)}
            </a>
          ))}
      </nav>
      <div className="row account">
        <span className="who" title={t(roleNames[caller.role])}>
          {caller.name}
        </span>
        <Preferences />
        <button className="quiet" onClick={() => accessKey.set("")}>
          {t("Sign out")}
        </button>
      </div>
    </header>
  );
}

export function Preferences() {
  const [other, isDark] = [useCell(language) === "es" ? "en" : "es", useCell(theme) === "dark"] as const;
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
