import { InputError } from '../../../../src-core/errors.ts';
import { curveShape } from '../../../../src-core/geometry/shape.ts';
import { quoteCell } from '../../../../src-core/tables/table.ts';
import { annotationsOf, PIXEL_CENTRE, type Annotations } from '../annotations.ts';

/** A `//` heading, and the values on the lines below it. */
interface Section {
  readonly heading: string;
  readonly line: number;
  readonly values: string[];
}

/** A tracing's segments are joined in order. Its type, such as Axon, is its class. */
export function parseNeuronJ(text: string, name: string): Annotations {
  if (!text.startsWith('// NeuronJ Data File')) throw new InputError(`${name} is not a NeuronJ data file.`);
  const sections = sectionsOf(text);
  if (!sections.at(-1)?.heading.startsWith('End of')) throw new InputError(`${name} is cut short.`);
  // Names alternate with colours.
  const types = sections.find(({ heading }) => heading.startsWith('Type names'))?.values ?? [];
  const tracings: { className: string; path: number[] }[] = [];
  for (const section of sections) {
    if (section.heading.startsWith('Tracing')) {
      tracings.push({ className: types[2 * Number(section.values[1])] ?? '', path: [] });
    } else if (section.heading.startsWith('Segment') && tracings.length > 0) {
      for (const value of coordinatesOf(section, name)) tracings[tracings.length - 1].path.push(value + PIXEL_CENTRE);
    } else if (!/^(NeuronJ|Parameters|Type names|Cluster names|End of)/.test(section.heading)) {
      throw new InputError(`${name}, line ${section.line}: the heading ${quoteCell(section.heading)} is out of place.`);
    }
  }
  const objects = tracings.map(({ className, path }) => ({
    shapes: path.length > 0 ? [curveShape([path])] : [],
    points: path.length / 2,
    className,
  }));
  return annotationsOf(name, objects, { format: 'NeuronJ' });
}

function sectionsOf(text: string): Section[] {
  const sections: Section[] = [];
  text.split(/\r\n?|\n/).forEach((content, index) => {
    if (content.startsWith('//')) sections.push({ heading: content.slice(2).trim(), line: index + 1, values: [] });
    else if (content.trim() !== '') sections[sections.length - 1].values.push(content.trim());
  });
  return sections;
}

function coordinatesOf({ values, line }: Section, name: string): number[] {
  const numbers = values.map(Number);
  if (numbers.length % 2 === 0 && numbers.every(Number.isFinite)) return numbers;
  throw new InputError(`${name}, line ${line}: the segment is not a list of x and y values.`);
}
