import * as fc from 'fast-check';

const TELLING_BYTES = [0, 0xff, 0x7f, 0x80, ...Buffer.from('\n",;-.e9[{<')];

/** Damaged copies of a file: a few bytes changed, inserted or removed, and sometimes the end cut off. */
export function damagedCopies(original) {
  const byte = fc.oneof(fc.constantFrom(...TELLING_BYTES), fc.nat(255));
  const edit = fc.tuple(fc.nat(original.length - 1), fc.constantFrom(1, 1, 1, 0, 3), fc.option(byte, { freq: 8 }));
  return fc
    .tuple(fc.array(fc.noBias(edit), { minLength: 1, maxLength: 4 }), fc.boolean(), fc.nat(4 * original.length))
    .map(([edits, cut, length]) => {
      const bytes = [...original];
      for (const [at, removed, value] of edits) bytes.splice(at, removed, ...(value === null ? [] : [value]));
      return Buffer.from(cut ? bytes.slice(0, length) : bytes);
    });
}
