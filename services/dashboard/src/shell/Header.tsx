import { roleNames } from "../api/names";
import { accessKey, useCaller } from "../api/session";
import { t } from "../language/translate";
import { href, hrefThen } from "../navigation/address";
import { Preferences } from "./Preferences";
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
