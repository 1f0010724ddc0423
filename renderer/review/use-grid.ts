import { computed, type ComputedRef } from 'vue';
import { surveysApi, type GridView } from '../../src-core/contract/surveys.ts';
import type { SurveyView } from '../../src-core/project/view.ts';
import { useQuery } from '../api/use-query.ts';

/** The fields of a survey; null until those of this very survey have arrived. */
export function useGrid(survey: () => SurveyView | null): ComputedRef<GridView | null> {
  const { data } = useQuery(surveysApi.grid, () => {
    const surveyId = survey()?.id;
    return surveyId ? { surveyId } : null;
  });
  return computed(() => (data.value?.surveyId === survey()?.id ? data.value : null));
}
