import { Component, Suspense } from 'react';
import type { ReactNode } from 'react';

interface GuardProps {
  /** The contents are tried again when this changes. */
  of: unknown;
  children: ReactNode;
}

/** Waits for contents that load on demand, and keeps their failure from taking the page with it. */
export class Guard extends Component<GuardProps, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error): { error: Error } {
    return { error };
  }

  override componentDidUpdate({ of }: GuardProps): void {
    if (this.state.error && of !== this.props.of) this.setState({ error: undefined });
  }

  override render(): ReactNode {
    const { error } = this.state;
    if (error)
      return (
        <p role="alert" className="banner alert">
          This part of the page failed: {error.message} Your setup is safe in the address bar; reloading may help.
        </p>
      );
    return <Suspense>{this.props.children}</Suspense>;
  }
}
