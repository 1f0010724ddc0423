import { computed, type ComputedRef } from 'vue';
import { surveysApi, type GridView } from '../../src-core/contract/surveys.ts';
import type { SurveyView } from '../../src-core/project/view.ts';
import { useQuery } from '../api/use-query.ts';

/** The fields of a survey; null until those of this very survey have arrived. */
export function useGrid(survey: () => SurveyView | null): ComputedRef<GridView | null> {
  const { data, loading } = useQuery(surveysApi.grid, () => {
    const shown = survey();
    // A reference accepts every field, and undoing it takes that back.
    return shown && { surveyId: shown.id, reference: shown.progress.reference };
  });
  return computed(() => (!loading.value && data.value?.surveyId === survey()?.id ? data.value : null));
}
