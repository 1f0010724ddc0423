import { computed, type ComputedRef } from 'vue';
import { auditApi } from '../../src-core/contract/audit.ts';
import { formatTime } from '../../src-core/units/format.ts';
import { useQuery } from '../api/use-query.ts';

type Choices = ComputedRef<{ value: string; label: string }[]>;

/** The sessions (newest first), operators and actions on the trail, as lists to choose from. */
export function useAuditOverview(): { sessions: Choices; operators: Choices; actions: Choices } {
  const { data } = useQuery(auditApi.overview, () => ({}));
  const plain = (values: string[] = []): { value: string; label: string }[] =>
    [...new Set(values)].sort().map((value) => ({ value, label: value }));
  return {
    sessions: computed(() =>
      [...Map.groupBy(data.value?.sessions ?? [], ({ session }) => session)]
        .map(([value, parts], i) => ({
          value,
          label: `${i + 1}: ${formatTime(parts[0].start)}, ${parts.map((part) => part.operator).join(', ')}`,
        }))
        .reverse(),
    ),
    operators: computed(() => plain(data.value?.sessions.map(({ operator }) => operator))),
    actions: computed(() => plain(data.value?.actions.map(({ action }) => action))),
  };
}
