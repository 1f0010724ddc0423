import { unzipSync, type Unzipped } from 'fflate';
import { InputError, isInputError } from '../../../src-core/errors.ts';
import { MAX_BYTES, tooLarge } from './read-file.ts';

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 8;
}

/** The wanted entries of an archive. Their stated sizes are added up first, and none is unpacked past its own. */
export function unzip(bytes: Uint8Array, name: string, wanted: (entry: string) => boolean = () => true): Unzipped {
  let [total, entries] = [0, 0];
  try {
    unzipSync(bytes, {
      filter: (entry) => {
        // A directory record takes at least 46 bytes.
        if (++entries > bytes.length / 46) throw new RangeError('More entries than the archive can hold');
        if (wanted(entry.name) && (total += entry.originalSize) > MAX_BYTES) throw tooLarge(name);
        return false;
      },
    });
    return unzipSync(bytes, { filter: (entry) => wanted(entry.name) });
  } catch (error) {
    throw isInputError(error) ? error : new InputError(`${name} is damaged or cut short, and cannot be unpacked.`);
  }
}
