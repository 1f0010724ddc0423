import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../../../support/scratch.ts';

const folder = scratchFolder();
export const scratchPath = (name) => join(folder, name);

export function saved(name, content = SAMPLES[name]) {
  writeFileSync(scratchPath(name), content);
  return scratchPath(name);
}

const square = (from, to) => [
  [from, from],
  [to, from],
  [to, to],
  [from, to],
  [from, from],
];
const marker = (x, y, z) => `<Marker><MarkerX>${x}</MarkerX><MarkerY>${y}</MarkerY><MarkerZ>${z}</MarkerZ></Marker>`;

export const SAMPLES = {
  // Saved by ImageJ 1.52's own encoder.
  'rois.zip': readFileSync(join(import.meta.dirname, '../../../fixtures/annotations/imagej-rois.zip')),
  'qupath.geojson': JSON.stringify([
    {
      type: 'Feature',
      geometry: { type: 'Polygon', coordinates: [square(0, 10), square(2, 4)] },
      properties: { objectType: 'annotation', classification: { name: 'Tumor' } },
    },
    {
      type: 'Feature',
      geometry: {
        type: 'MultiPoint',
        coordinates: [
          [1, 2],
          [3, 4],
        ],
      },
      properties: null,
    },
    {
      type: 'Feature',
      geometry: {
        type: 'LineString',
        coordinates: [
          [0, 0],
          [3, 4],
        ],
      },
    },
  ]),
  'markers.xml': `<?xml version="1.0"?><CellCounter_Marker_File><Image_Properties><X_Calibration>250</X_Calibration>
    <Y_Calibration>500</Y_Calibration><Calibration_Unit>nm</Calibration_Unit></Image_Properties><Marker_Data>
    <Marker_Type><Type>1</Type><Name>Neuron</Name>${marker(3, 4, 1)}</Marker_Type><Marker_Type><Type>2</Type></Marker_Type>
    <Marker_Type><Type>3</Type>${marker(5, 6, 2)}</Marker_Type></Marker_Data></CellCounter_Marker_File>`,
  'tree.swc': '# a fork\n1 1 0 0 0 1 -1\n2 3 3 4 0 1 1\n4 3 6 8 12 1 2\n3 3 3 6 0 1 2\n',
  'tracing.ndf': [
    ...['// NeuronJ Data File - DO NOT CHANGE', '1.4.3', '// Type names and colors', 'Default', 4, 'Axon', 7],
    ...[
      '// Tracing N1',
      1,
      1,
      0,
      'Default',
      '// Segment 1 of Tracing N1',
      0,
      0,
      3,
      4,
      '// Segment 2 of Tracing N1',
      3,
      9,
    ],
    '// End of NeuronJ Data File',
  ].join('\n'),
  'napari.csv': 'index,axis-0,axis-1,axis-2\n0,7,20,10\n',
  'shapes.csv': `index,shape-type,vertex-index,axis-0,axis-1\n${['0,0', '0,20', '10,20', '10,0'].map((corner, i) => `0,ellipse,${i},${corner}`).join('\n')}`,
  'curves.csv': 'Curve;X (nm);Y (nm)\na;0;0\nb;0;0\na;3000;4000\nb;0;500,5\n',
  'Results.csv': ' ,Area,X,Y\n1,10,1.5,2.5\n2,20,,\n',
};
