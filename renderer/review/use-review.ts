import { onScopeDispose, reactive, ref, shallowRef, type Ref, type ShallowRef } from 'vue';
import { surveysApi, type GridView, type ReviewApi, type ReviewState } from '../../src-core/contract/surveys.ts';
import type { Point } from '../../src-core/geometry/box.ts';
import { editForClick, type MarkPlace } from '../../src-core/survey/marks.ts';
import { call } from '../api/client.ts';
import { createTurns } from '../api/turns.ts';
import { useNotices } from '../app/notices.ts';
import { useWorkspace } from '../app/workspace.ts';

/** How near a click must be to a mark, on the screen. */
export const CLICK_REACH_PX = 12;

export interface ReviewSession {
  readonly state: ShallowRef<ReviewState | null>;
  readonly accepted: ReadonlySet<number>;
  readonly markerClass: Ref<number>;
  /** `reach` is how near a click must be to a mark, in image pixels. */
  click(point: Point, reach: number, cut: boolean): Promise<void>;
  accept(): Promise<void>;
  undo(): Promise<void>;
  go(index: number): Promise<void>;
}

/** Sends the reviewer's actions one after another, and shows only what the backend has stored. */
export function useReview(
  { surveyId, fields, accepted: acceptedAtStart }: GridView,
  placeMark: (index: number, point: Point) => MarkPlace | null,
  api: ReviewApi = surveysApi,
): ReviewSession {
  const workspace = useWorkspace();
  const state = shallowRef<ReviewState | null>(null);
  const accepted = reactive(new Set(acceptedAtStart));
  const markerClass = ref(0);
  const inTurn = createTurns();

  function enqueue(action: (current: ReviewState | null) => Promise<ReviewState> | null): Promise<void> {
    return inTurn(async () => {
      const before = state.value;
      const after = await action(before);
      if (!after) return;
      state.value = after;
      accepted[after.field.accepted ? 'add' : 'delete'](after.field.index);
      // A result has appeared or gone stale.
      if (before && (before.progress.accepted === fields.length) !== (after.progress.accepted === fields.length))
        await workspace.refresh();
    });
  }

  /** An action meant for a field that has meanwhile been left is dropped. */
  function inShownField(action: (field: ReviewState['field']) => Promise<ReviewState> | null): Promise<void> {
    const shown = state.value?.field.index;
    return enqueue((current) => (current && current.field.index === shown ? action(current.field) : null));
  }

  /** The class and the plane in focus are read at once: they may have changed by the time the click has its turn. */
  async function click(point: Point, reach: number, cut: boolean): Promise<void> {
    if (!state.value) return;
    const placed = placeMark(state.value.field.index, point);
    const made = { point, placed, reach, cut, markerClass: markerClass.value };
    await inShownField(({ index, marks }) => {
      const edit = editForClick(marks, made);
      return edit && call(api.edit, { surveyId, index, edit });
    });
  }

  if (fields.length > 0) void enqueue(() => call(api.show, { surveyId }));
  onScopeDispose(() => void inTurn(workspace.refresh));

  return {
    state,
    accepted,
    markerClass,
    click,
    accept: () =>
      inShownField(async ({ index }) => {
        const next = await useNotices().attempt(api.accept.name, call(api.accept, { surveyId, index }));
        accepted.add(index);
        return next;
      }),
    undo: () => enqueue((current) => (current?.progress.lastEvent ? call(api.undo, { surveyId }) : null)),
    go: (index) => enqueue(() => (index >= 0 && index < fields.length ? call(api.show, { surveyId, index }) : null)),
  };
}
