import { InputError } from '../../setup/setup.ts';

export const DELIMITERS = { tab: '\t', semicolon: ';', pipe: '|', comma: ',', space: ' ', none: '\x1f' };
export type Delimiter = keyof typeof DELIMITERS;
export type Decimal = 'point' | 'comma';

/** Whatever is left out is worked out from the table. */
export interface ReadOptions {
  /** A name, or a number from 1. */
  sheet?: string;
  delimiter?: Delimiter;
  decimal?: Decimal;
  /** The row that holds the names, from 1; 0 for none. */
  header?: number;
}

export interface Selection {
  /** Names, or numbers from 1. */
  columns?: string[];
  /** For returns, whose negative values are the losses. */
  flip?: boolean;
}

/** A table that can be read in more than one way. The page asks, and the command names the flag. */
export class Ambiguity extends InputError {
  constructor(
    message: string,
    readonly option: keyof ReadOptions,
    readonly answers: [value: string | number, label: string][],
  ) {
    super(message);
  }
}

export type RawCell = string | number;

/** Visits the rows in order, until `visit` returns false. */
export type RowSource = (visit: (cells: RawCell[], row: number) => boolean | void) => void;
