import { memo } from 'react';
import type { ReactNode, SVGProps } from 'react';
import { symbolsIn } from '../symbols.ts';
import { useExplaining } from '../Term.tsx';
import { SvgText } from './Text.tsx';
import termStyles from '../Term.module.css';

interface CaptionProps extends SVGProps<SVGTextElement> {
  text: string;
  font: number;
  /** Leaves the symbols unexplained. */
  plain?: boolean;
}

/** Text on a plot, with a tooltip for any glossary symbols. Other text is left to the figure's description to read out. */
export const Caption = memo(function Caption({
  text,
  font,
  plain,
  className = '',
  ...placing
}: CaptionProps): ReactNode {
  const terms = plain ? [] : symbolsIn(text);
  const explaining = useExplaining(terms);
  const role =
    terms.length > 0
      ? { ...explaining, className: `${className} ${termStyles.term}` }
      : { className, 'aria-hidden': true };
  return (
    <text {...placing} {...role}>
      <SvgText text={text} font={font} />
    </text>
  );
});
