import { crc32 } from 'node:zlib';
import { unzipSync, type Unzipped } from 'fflate';
import { InputError, isInputError } from '../../../src-core/errors.ts';

const DIRECTORY_RECORD = { signature: 'PK\x01\x02', checksum: 16, nameLength: 28, localHeader: 42, name: 46 };
const LOCAL_NAME = 30;
const SEE_ZIP64 = 0xffffffff;

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 8;
}

/** The wanted entries of an archive. Their stated sizes are added up first, and none is unpacked past its own. */
export function unzip(
  bytes: Uint8Array,
  name: string,
  maxBytes: number,
  wanted: (entry: string) => boolean = () => true,
): Unzipped {
  try {
    const checksums = listedChecksums(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
    let [total, listed] = [0, 0];
    unzipSync(bytes, {
      filter: (entry) => {
        if (++listed > checksums.length) throw new RangeError('A broken directory');
        if (wanted(entry.name) && (total += entry.originalSize) > maxBytes) {
          throw new InputError(`${name} unpacks to more than ${maxBytes / 1e6} MB, the limit for its kind of file.`);
        }
        return false;
      },
    });
    const entries = unzipSync(bytes, { filter: (entry) => wanted(entry.name) });
    const known = new Set(checksums);
    if (!Object.values(entries).every((content) => known.has(crc32(content)))) throw new RangeError('A wrong checksum');
    return entries;
  } catch (error) {
    throw isInputError(error) ? error : new InputError(`${name} is damaged or cut short, and cannot be unpacked.`);
  }
}

/** From each directory record whose name agrees with its entry's. fflate checks neither, and would unpack wrong numbers. */
function listedChecksums(bytes: Buffer): number[] {
  const checksums: number[] = [];
  const { signature, checksum, nameLength, localHeader, name } = DIRECTORY_RECORD;
  for (let at = bytes.indexOf(signature); at >= 0 && at + name <= bytes.length; at = bytes.indexOf(signature, at + 4)) {
    const nameAt = (start: number): Buffer => bytes.subarray(start, start + bytes.readUInt16LE(at + nameLength));
    const local = bytes.readUInt32LE(at + localHeader);
    if (local === SEE_ZIP64 || nameAt(at + name).equals(nameAt(local + LOCAL_NAME))) {
      checksums.push(bytes.readUInt32LE(at + checksum));
    }
  }
  return checksums;
}
