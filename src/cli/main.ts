#!/usr/bin/env node
import { parseArgs } from 'node:util';
import { version } from '../../package.json';
import { solve } from '../index.ts';
import { PARTS } from '../methods/result.ts';
import type { Part } from '../methods/result.ts';
import { linkTo, openText } from '../setup/link.ts';
import { writeJson } from '../setup/read.ts';
import { InputError } from '../setup/setup.ts';
import { readSource } from './files.ts';
import type { Flags } from './fit.ts';
import { DEFAULT_PORT, serve } from './serve.ts';

const USAGE = `Usage:
  tailbound [--port N]                 serve the explorer on 127.0.0.1
  tailbound solve FILE|LINK|- [--only ${PARTS.join(',')}]
                                       print the result as JSON
  tailbound link FILE [--base URL]     print the setup's link
  tailbound fit TABLE --tail heavy|light|gaussian|rows [--columns A,B] [--threshold U] [--flip]
                [--sheet NAME] [--header ROW] [--decimal point|comma]
                [--delimiter comma|semicolon|tab|pipe|space|none]
                                       fit a law to a table of losses, and print its setup
`;

interface Command {
  flags: string[];
  /** What its one argument is, if it takes one. */
  argument?: string;
  run(flags: Flags, argument: string): Promise<string>;
}

const COMMANDS: Record<string, Command> = {
  serve: {
    flags: ['port'],
    async run({ port }) {
      if (port !== undefined && !(/^\d+$/.test(port) && Number(port) < 65536)) {
        throw new InputError(`--port is "${port}", but must be a whole number from 0 to 65535.`);
      }
      return `Tailbound is at ${await serve(port === undefined ? undefined : Number(port))}\n`;
    },
  },
  solve: {
    flags: ['only'],
    argument: 'a setup file, a link, or - for standard input',
    async run({ only }, source) {
      const parts = only?.split(',').map((part) => part.trim() as Part);
      return writeJson(await solve(await readSource(source), { only: parts }));
    },
  },
  fit: {
    flags: ['tail', 'columns', 'threshold', 'sheet', 'header', 'decimal', 'delimiter', 'flip'],
    argument: 'a CSV, TSV or xlsx file, or - for standard input',
    run: async (flags, path) => writeJson(await (await import('./fit.ts')).fit(flags, path)),
  },
  link: {
    flags: ['base'],
    argument: 'a setup file, or - for standard input',
    async run({ base = `http://127.0.0.1:${DEFAULT_PORT}/` }, source) {
      if (!URL.canParse(base))
        throw new InputError(
          `--base is "${base}", but must be a whole address, such as https://example.org/tailbound/.`,
        );
      const { setup, warnings } = openText(await readSource(source));
      for (const warning of warnings) process.stderr.write(`Warning: ${warning}\n`);
      return `${linkTo(setup, base)}\n`;
    },
  },
};

async function main(args: string[]): Promise<string> {
  if (args.includes('--help') || args.includes('-h') || args[0] === 'help') return USAGE;
  if (args[0] === '--version') return `${version}\n`;
  const [name, ...rest] = args.length === 0 || args[0].startsWith('-') ? ['serve', ...args] : args;
  if (!Object.hasOwn(COMMANDS, name)) throw new InputError(`"${name}" is not a command.\n${USAGE}`);
  const command = COMMANDS[name];
  const options = Object.fromEntries(
    command.flags.map((flag) => [flag, { type: flag === 'flip' ? 'boolean' : 'string' } as const]),
  );
  const { values, positionals } = parseArgs({ args: rest, options, allowPositionals: true });
  if (positionals.length !== (command.argument ? 1 : 0)) {
    throw new InputError(
      `${name} takes ${command.argument ? `one argument: ${command.argument}` : 'no argument'}.\n${USAGE}`,
    );
  }
  return command.run(values as Flags, positionals[0]);
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', () => process.exit());

main(process.argv.slice(2)).then(
  (output) => process.stdout.write(output),
  (error: NodeJS.ErrnoException) => {
    const badInput = error instanceof InputError || error.code?.startsWith('ERR_PARSE_ARGS');
    process.stderr.write(`${badInput ? error.message : error.stack}\n`);
    process.exitCode = badInput ? 2 : 1;
  },
);
