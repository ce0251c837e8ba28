// Links and files as released versions wrote them.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { openLink } from '../src/setup/link.ts';
import { parseSetup } from '../src/setup/read.ts';
import { checkView } from '../src/setup/view.ts';
import { examples, links } from './fixtures/v1/links.json';
import { solved } from './support.js';

/** Where a stored profit was sampled, the `relativeError` that its release reported with it. */
const STORED_ERRORS = { 'every-view-choice': 1.05e-4 };

test.each(Object.entries(links))(
  'version 1, %s: the link and the file open whole, with the same draw',
  (name, { link, exact, firstDraw }) => {
    const text = readFileSync(`test/fixtures/v1/${name}.json`, 'utf8');
    const setup = JSON.parse(text);
    for (const opened of [openLink(link), parseSetup(text)]) expect(checkView(opened)).toEqual({ setup, warnings: [] });
    const result = solved({ ...setup, sampling: { ...setup.sampling, replications: 1 } }, 'exact', 'scenario');
    const error = Math.hypot(result.exact.relativeError, STORED_ERRORS[name] ?? 0);
    expect(result.exact.value).toBeWithin(1e-6 + 5 * error, exact);
    expect(result.scenario.value).toBeWithin(1e-7, firstDraw);
  },
);

test.each(examples)('version 1: #example=%s opens', (name) => {
  expect(checkView(openLink(`#example=${name}`)).warnings).toEqual([]);
});
