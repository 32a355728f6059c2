import { Component, type ReactNode } from "react";
import { ErrorNotice } from "./ErrorNotice";

/** Keeps a fault in one part from blanking the page. */
export class ErrorBoundary extends Component<{ children: ReactNode }, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError = (error: Error) => ({ error });

  override render() {
    return this.state.error ? <ErrorNotice error={this.state.error} retry={() => location.reload()} /> : this.props.children;
  }
}
