/** Each export of these modules is a function `(input, progress)` that `runTask` can run in a worker. */
export const taskModules = {
  results: () => import('../results/tasks.ts'),
  readers: () => import('../readers/tasks.ts'),
  annotations: () => import('../annotations/tasks.ts'),
  export: () => import('../export/tasks.ts'),
  particles: () => import('../segmentation/particles/tasks.ts'),
  curves: () => import('../segmentation/curves/tasks.ts'),
  phase: () => import('../segmentation/phase/tasks.ts'),
  classifier: () => import('../segmentation/classifier/tasks.ts'),
  sections: () => import('../sections/tasks.ts'),
  design: () => import('../design/tasks.ts'),
  booleanModel: () => import('../boolean-model/tasks.ts'),
  maps: () => import('../maps/tasks.ts'),
  record: () => import('../record/tasks.ts'),
};
