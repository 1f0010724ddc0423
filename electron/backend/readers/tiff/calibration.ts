import type { StoredImage } from '../stored-image.ts';
import { inMicrometres, setting } from '../text.ts';
import { TAG, type Directory } from './directory.ts';

type Findings = Pick<StoredImage, 'calibration' | 'specimenRows' | 'mayHaveDataBar' | 'notes'>;
/** Null when the directory is not this vendor's. */
type VendorReader = (directory: Directory) => Findings | null;

const MICROMETRES_PER_INCH = 25_400;
const SCANNER_DPI = [1440, 1600, 2400, 2540, 2880, 3200, 3600, 4000, 4800, 6400, 7200, 9600];

/** Whether a pixel size is that of a screen, a printer or a flat-bed scanner. */
export function isPrintResolution(micrometres: number): boolean {
  const dpi = MICROMETRES_PER_INCH / micrometres;
  return dpi < 1250 || SCANNER_DPI.some((standard) => Math.abs(dpi / standard - 1) < 1e-3);
}

const fei: VendorReader = (directory) => {
  const text = directory.text(34682) || directory.text(34680);
  if (!setting(text, 'PixelWidth')) return null;
  // The tags outlive a resizing or cropping of the picture, and one cannot tell which it was.
  const width = directory.number(TAG.width);
  if (Number(setting(text, 'ResolutionX') ?? width) !== width) {
    return {
      mayHaveDataBar: true,
      notes: ["The picture's size has changed since it was scanned, so its scale is not used."],
    };
  }
  const [x, y] = ['PixelWidth', 'PixelHeight'].map((name) => inMicrometres(setting(text, name), 'm'));
  const specimenRows = Number(setting(text, 'ResolutionY'));
  return { calibration: { x, y, source: 'FEI SEM metadata' }, specimenRows, mayHaveDataBar: !specimenRows };
};

/** The fourth line is the pixel size in metres that a picture 1024 pixels wide would have. */
const zeissSem: VendorReader = (directory) => {
  if (!directory.has(34118)) return null;
  const size = (inMicrometres(directory.text(34118).split('\n')[3], 'm') * 1024) / directory.number(TAG.width);
  return { calibration: { x: size, y: size, source: 'Zeiss SEM metadata' }, mayHaveDataBar: true };
};

const tescan: VendorReader = (directory) => {
  const text = directory.bytes(50431).toString('latin1');
  const [x, y] = ['PixelSizeX', 'PixelSizeY'].map((name) => inMicrometres(setting(text, name), 'm'));
  return x > 0 ? { calibration: { x, y, source: 'Tescan SEM metadata' }, mayHaveDataBar: true } : null;
};

/** A header lists blocks; that of type 1 holds a power of ten and the pixel sizes in that many metres. */
const olympusSis: VendorReader = (directory) => {
  const { file } = directory.tiff;
  const start = directory.position(33560);
  if (!start || start + 60 > file.size) return null;
  const header = file.bytes(start, 60);
  if (header.toString('latin1', 0, 4) !== 'SIS0') return null;
  const entries = file.bytes(start + 60, 8 * header.readUInt16LE(58));
  for (let at = 0; at < entries.length; at += 8) {
    if (entries.readInt16LE(at) !== 1) continue;
    const block = file.bytes(entries.readUInt32LE(at + 4), 28);
    const [x, y] = [12, 20].map((position) => block.readDoubleLE(position) * 10 ** (block.readInt16LE(10) + 6));
    return { calibration: { x, y, source: 'Olympus SIS metadata' } };
  }
  return null;
};

/** Version 2 of the header holds the pixel sizes at the specimen, in nanometres. */
const tvips: VendorReader = (directory) => {
  const start = directory.position(37706);
  if (!start) return null;
  const { file } = directory.tiff;
  if (file.bytes(start, 4).readInt32LE() !== 2) return null;
  const [x, y] = [2968, 2972].map((at) => file.bytes(start + at, 4).readFloatLE() / 1000);
  return { calibration: { x, y, source: 'TVIPS metadata' } };
};

const gatan: VendorReader = (directory) => {
  if (!directory.has(65009) || !directory.has(65003)) return null;
  const [x, y] = [0, 1].map((axis) => inMicrometres(directory.number(65009 + axis), directory.text(65003 + axis)));
  return { calibration: { x, y, source: 'Gatan metadata' } };
};

const aperio: VendorReader = (directory) => {
  const description = directory.text(TAG.description);
  const size = inMicrometres(setting(description, 'MPP'), 'µm');
  return description.startsWith('Aperio') && size > 0
    ? { calibration: { x: size, y: size, source: 'Aperio metadata' } }
    : null;
};

const metaMorph: VendorReader = (directory) => {
  const description = directory.text(TAG.description);
  const property = (name: string): string | undefined =>
    new RegExp(`id="spatial-calibration-${name}" type="\\w+" value="([^"]*)"`).exec(description)?.[1];
  if (!property('state')) return null;
  const [x, y] = ['x', 'y'].map((axis) => inMicrometres(property(axis), property('units')));
  return { calibration: property('state') === 'on' ? { x, y, source: 'MetaMorph metadata' } : null };
};

const VENDORS = [fei, zeissSem, tescan, olympusSis, tvips, gatan, aperio, metaMorph];

/** Microscopes give pixels per centimetre. Dots per inch are never taken as a calibration. */
function fromResolution(directory: Directory): Findings {
  const unit = directory.number(TAG.resolutionUnit, 2);
  const micrometres = unit === 3 ? 1e4 : unit === 2 ? MICROMETRES_PER_INCH : NaN;
  const x = micrometres / directory.number(TAG.xResolution);
  const y = micrometres / directory.number(TAG.yResolution, directory.number(TAG.xResolution));
  if (!(x > 0) || isPrintResolution(x)) return {};
  if (unit === 3) return { calibration: { x, y, source: 'TIFF resolution tags' } };
  return {
    notes: [`The file's dpi value would mean ${Number(x.toPrecision(5))} µm per pixel; it is not used as a scale.`],
  };
}

/** Vendor tags, of this directory or else of its `twins`, come before the resolution tags. */
export function readCalibration(directory: Directory, twins: readonly Directory[]): Findings {
  for (const candidate of [directory, ...twins]) {
    for (const vendor of VENDORS) {
      const findings = vendor(candidate);
      if (findings) return findings;
    }
  }
  return fromResolution(directory);
}
