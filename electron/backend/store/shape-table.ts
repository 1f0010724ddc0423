import { createHash } from 'node:crypto';
import { boxesMeet, type Box } from '../../../src-core/geometry/box.ts';
import { boundsOf } from '../../../src-core/geometry/path.ts';
import { unpackChunk, type ShapeChunk } from '../../../src-core/geometry/shape-chunks.ts';
import type { NumberedShape } from '../../../src-core/geometry/shape.ts';
import type { Statements } from './database.ts';

export interface StoredChunk extends ShapeChunk {
  readonly firstId: number;
}

type ChunkRow = Box & Omit<StoredChunk, 'bounds'>;

const SELECT_CHUNKS = `SELECT first_id AS firstId, count, bytes, min_x AS x, min_y AS y, max_x - min_x AS width, max_y - min_y AS height`;

const EVERYWHERE: Box = { x: -1e30, y: -1e30, width: 2e30, height: 2e30 };

function digestOfChunks(chunks: Iterable<ShapeChunk>): string {
  const hash = createHash('sha256');
  for (const { bytes } of chunks) hash.update(bytes);
  return hash.digest('hex');
}

/** Sets of shapes, stored once under their digest and found through an R*Tree. */
export class ShapeTable {
  readonly #sql: Statements;

  constructor(sql: Statements) {
    this.#sql = sql;
  }

  put(chunks: readonly ShapeChunk[]): string {
    const digest = digestOfChunks(chunks);
    const { changes, lastInsertRowid: set } = this.#sql('INSERT OR IGNORE INTO shape_sets (digest) VALUES (?)').run(
      digest,
    );
    if (changes === 0) return digest;
    let firstId = 0;
    for (const { bounds, count, bytes } of chunks) {
      const { lastInsertRowid: id } = this.#sql('INSERT INTO shape_chunks VALUES (NULL, ?, ?, ?, ?)').run(
        set,
        firstId,
        count,
        bytes,
      );
      const { x, y, width, height } = bounds;
      this.#sql('INSERT INTO shape_bounds VALUES (?, ?, ?, ?, ?, ?, ?)').run(id, set, set, x, x + width, y, y + height);
      firstId += count;
    }
    return digest;
  }

  /** The whole set, in order. */
  chunks(digest: string): StoredChunk[] {
    const rows = this.#sql(
      `${SELECT_CHUNKS} FROM shape_chunks JOIN shape_bounds USING (id) WHERE shape_set = ? ORDER BY first_id`,
    ).all(this.#setOf(digest));
    return (rows as ChunkRow[]).map(toChunk);
  }

  chunksMeeting(digest: string, box: Box): StoredChunk[] {
    const rows = this.#sql(
      `${SELECT_CHUNKS} FROM shape_bounds CROSS JOIN shape_chunks USING (id)
       WHERE min_set <= @set AND max_set >= @set
         AND max_x >= @x AND min_x <= @x + @width AND max_y >= @y AND min_y <= @y + @height
       ORDER BY first_id`,
    ).all({ ...box, set: this.#setOf(digest) });
    return (rows as ChunkRow[]).map(toChunk);
  }

  /** The shapes whose bounding boxes meet the box. */
  find(digest: string, box: Box): NumberedShape[] {
    return this.chunksMeeting(digest, box)
      .flatMap(({ bytes, firstId }) => unpackChunk(bytes, firstId))
      .filter(({ paths }) => boxesMeet(boundsOf(paths), box));
  }

  /** Whether the set still has its digest, and its numbering and index still lead to every shape. */
  isIntact(digest: string): boolean {
    const chunks = this.chunks(digest);
    if (digestOfChunks(chunks) !== digest) return false;
    let nextId = 0;
    for (const { bytes, bounds, firstId, count } of chunks) {
      const shapes = unpackChunk(bytes, firstId);
      const { x, y, width, height } = boundsOf(shapes.flatMap(({ paths }) => paths));
      const covered =
        x >= bounds.x &&
        y >= bounds.y &&
        x + width <= bounds.x + bounds.width &&
        y + height <= bounds.y + bounds.height;
      if (!covered || firstId !== nextId || count !== shapes.length) return false;
      nextId += count;
    }
    const indexed = this.chunksMeeting(digest, EVERYWHERE);
    return (
      digestOfChunks(indexed) === digest &&
      indexed.length === chunks.length &&
      indexed.every(({ firstId }, i) => firstId === chunks[i].firstId)
    );
  }

  #setOf(digest: string): number | null {
    return (this.#sql('SELECT id FROM shape_sets WHERE digest = ?').pluck().get(digest) as number | undefined) ?? null;
  }
}

function toChunk({ firstId, count, bytes, ...bounds }: ChunkRow): StoredChunk {
  return { firstId, count, bytes, bounds };
}
