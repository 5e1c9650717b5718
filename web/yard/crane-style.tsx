import type { VNode } from 'preact';

const STYLES = 4;

/** Neighbours differ in colour and in dash, and cranes never pass, so four styles are enough. */
export function craneClass(crane: number): string {
  return `crane crane-${((crane - 1) % STYLES) + 1}`;
}

export function CraneSwatch({ crane }: { crane: number }): VNode {
  return (
    <svg class={craneClass(crane)} width="44" height="12" aria-hidden="true">
      <path class="travel" d="M0 6h30" />
      <path class="work" d="M30 6h14" stroke-width="10" />
    </svg>
  );
}
