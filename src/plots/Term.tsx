// Words and symbols that show their glossary entry on hover, tap and focus, in the page's one tooltip.
import { memo, useEffect, useLayoutEffect, useRef } from 'react';
import type { HTMLAttributes, PointerEvent, ReactNode, SyntheticEvent } from 'react';
import { create } from 'zustand';
import { clamp } from '../numerics/vectors.ts';
import type * as Definitions from './Definition.tsx';
import { Prose, withPowers } from './marks/Text.tsx';
import { splitAtSymbols } from './symbols.ts';
import { withTheoremLinks } from './TheoremLink.tsx';
import styles from './Term.module.css';

interface TooltipState {
  anchor?: Element;
  terms: string[];
  /** A click or a tap holds the tooltip open, so that the terms inside it can be looked up. */
  held?: boolean;
  definitions?: typeof Definitions;
}

const useTooltip = create<TooltipState>(() => ({ terms: [] }));
const hide = (): void => useTooltip.setState({ anchor: undefined, held: false });

/** The definitions are no part of the first load. If they cannot be fetched, the next hover tries again. */
export const loadGlossary = (): Promise<void> =>
  import('./Definition.tsx').then((definitions) => useTooltip.setState({ definitions }), hide);

/** Makes an HTML or SVG element explain these entries of the glossary. */
export function useExplaining(terms: string[]): HTMLAttributes<Element> {
  const definitions = useTooltip((tooltip) => tooltip.definitions);
  const show = ({ currentTarget }: SyntheticEvent, held = false): void => {
    useTooltip.setState({ anchor: currentTarget, terms, held });
    if (!definitions) void loadGlossary();
  };
  const hovers = ({ pointerType }: PointerEvent): boolean => pointerType !== 'touch' && !useTooltip.getState().held;
  return {
    tabIndex: 0,
    'aria-description': definitions && terms.map(definitions.meaningOf).join(' '),
    onPointerEnter: (event) => hovers(event) && show(event),
    onPointerLeave: (event) => hovers(event) && hide(),
    onFocus: show,
    onBlur: hide,
    onClick(event) {
      // A tap asks for the meaning, and must not also work the label or the plot beneath.
      event.preventDefault();
      event.stopPropagation();
      show(event, true);
    },
  };
}

export const Term = memo(function Term({ term, text = term }: { term: string; text?: string }): ReactNode {
  return (
    <span className={styles.term} {...useExplaining([term])}>
      <Prose text={text} />
    </span>
  );
});

/** A text in which each symbol of the glossary has a tooltip. */
export const WithSymbols = memo(function WithSymbols({ text }: { text: string }): ReactNode {
  return splitAtSymbols(text).map((phrase, i) =>
    phrase.term ? <Term key={i} term={phrase.term} text={phrase.text} /> : phrase.text,
  );
});

function withTerms(text: string): ReactNode {
  return text.split(/\[(.+?)\]/).map((part, i) => {
    if (i % 2 === 0) return withTheoremLinks(part, (stretch, key) => <WithSymbols key={key} text={stretch} />);
    const [words, term = words] = part.split('|');
    return <Term key={i} term={term} text={words} />;
  });
}

/**
 * Like `WithSymbols`, but [term] or [other words|term] also gets a tooltip, and ^{…} is raised. Not for users' text,
 * which has no markup.
 */
export const Explained = memo(function Explained({ text }: { text: string }): ReactNode {
  return withPowers(text, withTerms);
});

const TOOLTIP_ID = 'tooltip';
const GAP = 6;

export function Tooltip(): ReactNode {
  const { anchor, terms, held, definitions } = useTooltip();
  const element = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const tip = element.current;
    if (!anchor || !tip) return;
    let frame = 0;
    // The anchor may scroll, move with its plot or leave the page, and no one event reports all three.
    const follow = (): void => {
      if (!anchor.isConnected) return hide();
      const { left, top, bottom } = anchor.getBoundingClientRect();
      const fitsBelow = bottom + tip.offsetHeight + 2 * GAP < innerHeight;
      tip.style.left = `${clamp(left, GAP, document.documentElement.clientWidth - tip.offsetWidth - GAP)}px`;
      tip.style.top = `${fitsBelow ? bottom + GAP : Math.max(GAP, top - tip.offsetHeight - GAP)}px`;
      frame = requestAnimationFrame(follow);
    };
    follow();
    anchor.setAttribute('aria-describedby', TOOLTIP_ID);
    return () => {
      cancelAnimationFrame(frame);
      anchor.removeAttribute('aria-describedby');
    };
  }, [anchor, definitions]);
  useEffect(() => {
    if (!anchor) return;
    const listening = new AbortController();
    const options = { signal: listening.signal, capture: true };
    const isInside = (target: Node): boolean => anchor.contains(target) || Boolean(element.current?.contains(target));
    addEventListener('pointerdown', ({ target }) => !isInside(target as Node) && hide(), options);
    addEventListener('keydown', ({ key }) => key === 'Escape' && hide(), options);
    return () => listening.abort();
  }, [anchor]);
  return (
    anchor &&
    definitions && (
      <div
        ref={element}
        id={TOOLTIP_ID}
        role="tooltip"
        className={`${styles.tooltip} ${held ? styles.held : ''}`}
        // The anchor keeps the focus, since losing it closes the tooltip.
        onMouseDown={(event) => event.preventDefault()}
      >
        <definitions.Entries key={terms.join()} names={terms} />
        {!held && <small>Click to hold this open, and look up its terms.</small>}
      </div>
    )
  );
}
