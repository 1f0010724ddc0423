export const AWKWARD = `<b>Müller & "Søn's"</b> <img src="notes.png"> </style> αβγ`;
export const HASH = '0123456789abcdef'.repeat(4);
const range = (count) => Array.from({ length: count }, (_, i) => i);

export const CHARTS = {
  categories: {
    x: { label: 'Density (/mm²)', includeZero: true },
    y: { label: '' },
    layers: [
      {
        kind: 'dots',
        points: [
          { x: 1.2e6, y: AWKWARD },
          { x: 2e6, y: '2024' },
        ],
      },
      { kind: 'intervals-x', points: [{ y: AWKWARD, low: 1e6, high: 1.5e6 }] },
      { kind: 'rule-x', at: 1.6e6 },
    ],
  },
  log: {
    x: { label: 'Frames', log: true },
    y: { label: '√variance & γ (10⁻⁴ µm²)', log: true },
    layers: [
      { kind: 'band', series: 'Model', points: [1, 10, 300].map((x) => ({ x, low: 0.005 / x, high: 0.02 / x })) },
      { kind: 'line', series: 'Model', points: [1, 10, 300].map((x) => ({ x, y: 0.01 / x })) },
      { kind: 'dots', series: AWKWARD, points: [2, 20, 200].map((x) => ({ x, y: 0.012 / x })) },
      { kind: 'rule-y', series: 'Target', at: 0.001 },
    ],
  },
  bars: {
    x: { label: 'Diameter (µm)' },
    y: { label: 'Profiles' },
    layers: [{ kind: 'bars', bars: range(12).map((i) => ({ from: i, to: i + 1, y: i * (12 - i) })) }],
  },
  groups: {
    x: { label: 'Specimen' },
    y: { label: 'Difference' },
    layers: ['Left', 'Right'].flatMap((series, k) => [
      { kind: 'dots', series, points: range(9).map((i) => ({ x: `Hippocampus ${i}`, y: i - 3 * k })) },
      {
        kind: 'intervals-y',
        series,
        points: range(9).map((i) => ({ x: `Hippocampus ${i}`, low: i - 4, high: i + 1 })),
      },
    ]),
  },
  polygon: {
    x: { label: 'x' },
    y: { label: 'y' },
    equalAxes: true,
    layers: [
      {
        kind: 'polygon',
        points: [
          { x: -1, y: -1 },
          { x: 1, y: -1 },
          { x: 1, y: 1 },
          { x: -1, y: 1 },
        ],
      },
    ],
  },
};

export function sampleDocument(pictures) {
  const results = [
    { kind: 'paragraph', text: `${AWKWARD} CE = √Var / N, −1.2 × 10⁻⁴ µm², 細胞. `.repeat(3) },
    ...['note', 'warning', 'code'].map((tone) => ({ kind: 'paragraph', tone, text: `A ${tone}: ${HASH}${HASH}` })),
    {
      kind: 'facts',
      facts: [
        ['Operator', AWKWARD],
        ['Head', HASH],
      ],
    },
    { kind: 'pictures', caption: AWKWARD, pictures: pictures.slice(0, 1) },
    { kind: 'pictures', caption: 'Side by side', pictures: pictures.slice(1) },
  ];
  const charts = Object.entries(CHARTS).map(([caption, chart]) => ({ kind: 'chart', caption, chart }));
  const rows = range(45).map((i) => [
    `mouse_${i}_left_hippocampus_section_004_DAPI.ome.tiff`,
    `${i * 37}`,
    '4.2%',
    HASH,
  ]);
  const table = { kind: 'table', caption: 'Images', columns: ['File', 'Count', 'CE', 'SHA-256'], rows };
  return {
    title: 'Nuclei in the dentate gyrus',
    subtitle: AWKWARD,
    footer: `Audit head ${HASH} </style>`,
    sections: [
      { title: 'Results', blocks: results },
      { title: 'Charts', blocks: charts },
      { title: 'Record', blocks: [{ kind: 'heading', text: AWKWARD }, table] },
    ],
  };
}
