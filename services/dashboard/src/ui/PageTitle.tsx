import type { ReactNode } from "react";

export const PageTitle = ({ children, back, actions }: { children: ReactNode; back?: [string, string]; actions?: ReactNode }) => (
  <div>
    {back && (
      <a className="back" href={back[1]}>
        <span aria-hidden>← </span>
        {back[0]}
      </a>
    )}
    <div className="row spread">
      <h1>{children}</h1>
      {actions && <div className="row">{actions}</div>}
    </div>
  </div>
);
