import { accessKey } from "../api/accessKey";
import { useCaller } from "../api/caller";
import { roleNames } from "../api/names";
import { t } from "../language/translate";
import { href, hrefAtShownTime } from "../navigation/address";
import { Preferences } from "./Preferences";
import { views } from "./views";

export function Header({ section }: { section: string }) {
  const caller = useCaller();
  const menu = [...views].filter(([, view]) => !view.under && caller.may(view.needs));
  return (
    <header className="top">
      <a className="brand" href={href("")}>
        <img src="/icon.svg" alt="" /> AIEM
      </a>
      <nav aria-label={t("Sections")}>
        {menu.map(([name, view]) => (
          <a
            key={name}
            href={view.map === "past" ? hrefAtShownTime(name) : href(name)}
            aria-current={name === section ? "page" : undefined}
          >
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
