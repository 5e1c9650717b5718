import type { ComponentChildren, VNode } from 'preact';
import { useEffect } from 'preact/hooks';

interface Props {
  title: string;
  badge?: ComponentChildren;
  actions?: ComponentChildren;
  children?: ComponentChildren;
}

export function Heading({ title, badge, actions, children }: Props): VNode {
  useEffect(() => {
    document.title = `${title} · yardplan`;
  }, [title]);
  return (
    <header class="heading">
      <div>
        <div class="row">
          <h1>{title}</h1>
          {badge}
        </div>
        {children && <p class="quiet">{children}</p>}
      </div>
      {actions && <div class="row">{actions}</div>}
    </header>
  );
}
