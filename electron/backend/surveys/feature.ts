import { surveysApi } from '../../../src-core/contract/surveys.ts';
import { Surveys } from '../../../src-core/project/records.ts';
import { handle, type BackendFeature } from '../api/feature.ts';
import { drawSeed } from '../seed.ts';
import { drawGrid } from './draw-grid.ts';
import { reviewHandlers } from './field-reviewer.ts';
import { acceptedFields } from './field-reviews.ts';
import { Review } from './review.ts';
import { fieldsOf } from './survey-state.ts';

export const surveysBackend: BackendFeature = {
  handlers: [
    handle(surveysApi.draw, (request, { project }) => void drawGrid(project, request, drawSeed())),
    handle(surveysApi.grid, ({ surveyId }, { project }) => ({
      surveyId,
      fields: fieldsOf(project, project.get(Surveys, surveyId)),
      accepted: acceptedFields(project, surveyId),
    })),
    ...reviewHandlers(surveysApi, (project, surveyId) => new Review(project, surveyId)),
  ],
};
