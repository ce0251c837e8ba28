import { memo } from 'react';
import type { ReactNode } from 'react';
import { swatchPath } from './methods.ts';
import type { Ink } from './methods.ts';

/** A method's marker, in a line of text. */
export const Swatch = memo(function Swatch({ ink }: { ink: Ink }): ReactNode {
  return (
    <svg className={`swatch ink-${ink}`} viewBox="-8 -8 16 16" aria-hidden>
      <path className="solid" d={swatchPath(ink)} />
    </svg>
  );
});
