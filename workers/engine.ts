import { expose } from 'comlink';
import wasmUrl from 'highs/runtime?url';
import { workshop } from '../src/pictures/jobs.ts';
import { holdForLife } from '../src/work/lifeline.ts';

expose({ ...workshop(async () => (await import('highs')).default({ locateFile: () => wasmUrl })), hold: holdForLife });
