import { detectionsApi } from '../../../src-core/contract/detections.ts';
import { InputError } from '../../../src-core/errors.ts';
import { findDetector } from '../../../src-core/features.ts';
import { boxOfSize, pixelsWithin } from '../../../src-core/geometry/box.ts';
import { sumOf } from '../../../src-core/math/statistics.ts';
import { Detections, Images } from '../../../src-core/project/records.ts';
import { handle, type BackendFeature } from '../api/feature.ts';
import { detectAll, segmentImage } from './detect.ts';
import { shapesInView } from './shapes-in-view.ts';

export const detectionsBackend: BackendFeature = {
  handlers: [
    handle(detectionsApi.preview, async ({ imageId, detector, settings, window }, { project }) => {
      const image = project.get(Images, imageId);
      const box = pixelsWithin(window, boxOfSize(image.info));
      if (box.width * box.height === 0) throw new InputError('No part of the image is in view.');
      // Not cancellable: ending a worker would cost more than the preview does.
      const { chunks, parameters, warnings } = await segmentImage(
        project,
        image,
        { detector: findDetector(detector), settings },
        {},
        box,
      );
      return { ...shapesInView(chunks, box), count: sumOf(chunks, ({ count }) => count), parameters, warnings };
    }),
    handle(detectionsApi.run, ({ imageIds, detector, settings }, { project, job }) =>
      detectAll(project, imageIds, { detector: findDetector(detector), settings }, job),
    ),
    handle(detectionsApi.inView, ({ detectionId, box }, { project }) =>
      shapesInView(project.shapes.chunksMeeting(project.get(Detections, detectionId).shapes, box), box),
    ),
  ],
};
