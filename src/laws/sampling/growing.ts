// One endless sequence of scenarios, of which any first k can be searched. A lazy tree (see `sample.ts`) draws its
// points largest first, so it has no order of arrival; this file gives it one.
//
// The scenarios 1 … 16, 17 … 64, 65 … 256 and so on form independent blocks. Each is an ordinary tree, whose points are
// given positions by a random permutation that ignores their values. So the first k are k independent draws, and a
// larger k only adds to them. See "One growing sample" in docs/mathematics.md.
//
// Every constant here decides the draws of released links, and must not change.
import { once } from '../../numerics/memo.ts';
import type { Random } from '../../numerics/random.ts';
import { lazyPermutation } from '../../numerics/shuffle.ts';
import type { Vector } from '../../numerics/vectors.ts';
import type { Law } from '../law.ts';
import { Sample } from './sample.ts';
import type { Cell, Contents, SampleTree } from './sample.ts';

const FIRST_BLOCK = 16;
const GROWTH = 4;
/**
 * Up to this size a block's positions are dealt without replacement, so the first k hold exactly k points. Above
 * it each position is uniform and independent, which changes a probability about the sample by a share of order 1/k.
 */
const LARGEST_SHUFFLED = 2 ** 24;

interface Numbering {
  /** The position of the block's point with this rank in the tree, or a fresh uniform one from the stream. */
  positionOf(rank: number, random: Random): number;
  /** Converts a size to the measure that all blocks share. */
  sizeOf(size: number): number;
}

/**
 * A cell whose points carry their position. Its own points take the first ranks and its parts the rest in turn, so a
 * point's rank follows from the counts alone, whichever other cells have been opened.
 */
class NumberedCell implements Cell {
  readonly size: number;
  readonly count: number;
  contents?: Contents = undefined;

  constructor(
    private readonly cell: Cell,
    private readonly numbering: Numbering,
    private readonly firstRank: number,
    private readonly parentStream: Random,
    private readonly label: number,
  ) {
    this.size = numbering.sizeOf(cell.size);
    this.count = cell.count;
  }

  bound(row: Vector): number {
    return this.cell.bound(row);
  }

  copy(): Cell | undefined {
    const cell = this.cell.copy?.();
    return cell && new NumberedCell(cell, this.numbering, this.firstRank, this.parentStream, this.label);
  }

  open(): Contents {
    const { numbering } = this;
    const random = this.parentStream.fork(this.label);
    const contents = this.cell.open();
    let rank = this.firstRank;
    const points = contents.points.map(({ z, size }) => ({
      z,
      size: numbering.sizeOf(size),
      position: numbering.positionOf(rank++, random),
    }));
    const cells = contents.cells.map((part, i) => {
      const numbered = new NumberedCell(part, numbering, rank, random, i);
      rank += part.count;
      return numbered;
    });
    return { points, cells };
  }
}

/** The number of scenarios in the blocks up to and including this one. */
const endOfBlock = (index: number): number => (index < 0 ? 0 : FIRST_BLOCK * GROWTH ** index);

export class GrowingSample {
  private readonly blocks: SampleTree[] = [];
  private readonly pointStreams: Random;
  private readonly shuffleStreams: Random;
  private readonly positionStreams: Random;

  constructor(
    private readonly law: Pick<Law, 'sample'>,
    random: Random,
  ) {
    this.pointStreams = random.fork(0);
    this.shuffleStreams = random.fork(1);
    this.positionStreams = random.fork(2);
  }

  /** The first `count` scenarios. */
  first(count: number): Sample {
    return new Sample(this.blocksUpTo(count), count);
  }

  /** The blocks that hold the first `count` scenarios, in order. What a search has drawn of them is kept. */
  blocksUpTo(count: number): SampleTree[] {
    const needed: SampleTree[] = [];
    for (let index = 0; endOfBlock(index - 1) < count; index++) needed.push((this.blocks[index] ??= this.block(index)));
    return needed;
  }

  private block(index: number): SampleTree {
    const start = endOfBlock(index - 1);
    const count = endOfBlock(index) - start;
    const { affine, root, commonSize } = this.law.sample(count, this.pointStreams.fork(index));
    const shuffle = once(() => lazyPermutation(count, this.shuffleStreams.fork(index)));
    const numbering: Numbering = {
      positionOf: (rank, random) =>
        start + (count <= LARGEST_SHUFFLED ? shuffle()(rank) + 1 : Math.ceil(count * random.uniform())),
      sizeOf: commonSize ?? ((size) => size),
    };
    return { affine, root: new NumberedCell(root, numbering, 0, this.positionStreams, index) };
  }
}
