import { describe, expect, test } from 'vitest';
import { GLOSSARY } from '../src/lessons/glossary.ts';
import { LESSONS, stepSetup } from '../src/lessons/index.ts';
import { fragmentOf, openLink } from '../src/setup/link.ts';
import { checkView } from '../src/setup/view.ts';
import { solved } from './support.js';

describe.each(Object.keys(LESSONS))('the lesson %s', (name) => {
  test.each(LESSONS[name].steps.map((step, i) => ({ ...step, i })))(
    '$title: the engine bears the answer out',
    (step) => {
      const { text, holds } = step.reveal(step.evidence.map((setup) => solved(setup, ...step.parts)));
      expect(holds, text).toBe(true);
      expect(text).not.toMatch(/NaN|undefined|–\s|\(\)/);
      for (const [, term] of `${step.text} ${step.question} ${text}`.matchAll(/\[(.+?)\]/g))
        expect(GLOSSARY).toHaveProperty([term]);
      for (const setup of [null, 0].map((guess) => stepSetup(name, step.i, guess)))
        expect(checkView(openLink(fragmentOf(setup)))).toEqual({ setup, warnings: [] });
    },
  );
});
