import { imagesApi } from '../../../src-core/contract/images.ts';
import { Images } from '../../../src-core/project/records.ts';
import { handle, type BackendFeature } from '../api/feature.ts';
import { runTask } from '../jobs/pool.ts';
import { addImages } from './add-images.ts';
import { removeImage, setPlane, setRegion, setScale } from './edit-image.ts';
import { sourceOf } from './image-access.ts';
import { editSpecimen, moveImages } from './specimens.ts';

export const imagesBackend: BackendFeature = {
  handlers: [
    handle(imagesApi.add, ({ paths, specimen }, { project, job }) => addImages(project, paths, specimen, job)),
    handle(imagesApi.remove, ({ imageId }, { project }) => project.inTurn(async () => removeImage(project, imageId))),
    handle(imagesApi.move, ({ imageIds, specimen }, { project }) => moveImages(project, imageIds, specimen)),
    handle(imagesApi.setPlane, ({ imageId, plane }, { project }) =>
      project.inTurn(async () => setPlane(project, imageId, plane)),
    ),
    handle(imagesApi.setScale, async ({ imageIds, scale, source }, { project }) => {
      for (const imageId of imageIds) await setScale(project, imageId, scale, source);
    }),
    handle(imagesApi.setRegion, ({ imageId, region }, { project }) => setRegion(project, imageId, region)),
    handle(imagesApi.display, ({ imageId, plane }, { project }) => {
      const source = { ...sourceOf(project, project.get(Images, imageId)), plane };
      return runTask('readers', 'displayStatistics', { source }, { lane: 'view' });
    }),
    handle(imagesApi.editSpecimen, ({ specimenId, name, group }, { project }) =>
      editSpecimen(project, { id: specimenId, name, group }),
    ),
  ],
};
