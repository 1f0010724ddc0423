import { checkCounts, checkLimit, LIMITS } from '../limits.ts';
import { damaged } from '../refusal.ts';
import type { Calibration } from '../stored-image.ts';
import { inMicrometres } from '../text.ts';
import { parseXml, select, type XmlElement } from '../xml.ts';

/** A run of planes that lie in successive directories of one file. */
export interface PlaneRun {
  /** Undefined for the file that holds the XML. */
  readonly fileName?: string;
  readonly directory: number;
  /** Undefined for as many as there are. */
  readonly count?: number;
  readonly first: Readonly<Record<Axis, number>>;
}

export type Axis = 'C' | 'Z' | 'T';

export interface OmeImage {
  readonly name?: string;
  readonly pixels: XmlElement;
  readonly runs: readonly PlaneRun[];
}

export interface OmeDocument {
  readonly images: readonly OmeImage[];
  /** Where the metadata are, if this file has only pixels. */
  readonly metadataFile?: string;
}

export function parseOmeXml(xml: string): OmeDocument {
  const root = select(parseXml(xml), 'OME').at(0);
  if (!root) throw damaged('its OME-XML has no root');
  const runOf = (element: XmlElement): PlaneRun => {
    const { IFD, PlaneCount, NumPlanes, FirstC = 0, FirstZ = 0, FirstT = 0 } = element.attributes;
    const uuid = select(element, 'UUID').at(0);
    const count = PlaneCount ?? NumPlanes ?? (IFD === undefined ? undefined : 1);
    return {
      // The UUID still finds this file after it has been renamed.
      fileName: uuid?.text && uuid.text === root.attributes.UUID ? undefined : uuid?.attributes.FileName,
      directory: Number(IFD ?? 0),
      count: count === undefined ? undefined : Number(count),
      first: { C: Number(FirstC), Z: Number(FirstZ), T: Number(FirstT) },
    };
  };
  const images = select(root, 'Image').flatMap((image) =>
    select(image, 'Pixels').map((pixels) => ({
      name: image.attributes.Name,
      pixels,
      runs: select(pixels, 'TiffData').map(runOf),
    })),
  );
  return { images, metadataFile: select(root, 'BinaryOnly').at(0)?.attributes.MetadataFile };
}

export function omeCalibration({ pixels: { attributes } }: OmeImage): Calibration {
  const [x, y, z] = ['X', 'Y', 'Z'].map((axis) =>
    inMicrometres(attributes[`PhysicalSize${axis}`], attributes[`PhysicalSize${axis}Unit`] ?? 'µm'),
  );
  return { x, y: attributes.PhysicalSizeY === undefined ? x : y, z, source: 'OME-XML' };
}

export interface OmeShape {
  /** C counts pages, each of which may hold several samples. */
  readonly sizes: Readonly<Record<Axis, number>>;
  /** The place of a page in the image's dimension order. */
  rank(position: Readonly<Record<Axis, number>>): number;
}

export function omeShape({ pixels: { attributes } }: OmeImage, samplesPerPage: number): OmeShape {
  const [channels, Z, T] = ['C', 'Z', 'T'].map((axis) => Number(attributes[`Size${axis}`] ?? 1));
  const sizes = { C: Math.ceil(channels / samplesPerPage), Z, T };
  checkCounts(sizes.C, Z, T);
  checkLimit(sizes.C * Z * T, LIMITS.planes, 'planes');
  const order = [...(attributes.DimensionOrder ?? '').slice(2)] as Axis[];
  if (order.toSorted().join('') !== 'CTZ') throw damaged('its OME-XML gives no order of dimensions');
  return { sizes, rank: (position) => order.reduceRight((rank, axis) => rank * sizes[axis] + position[axis], 0) };
}
