import { onScopeDispose, reactive, ref, shallowRef, type Ref, type ShallowRef } from 'vue';
import { surveysApi, type GridView, type ReviewApi, type ReviewState } from '../../src-core/contract/surveys.ts';
import type { Point } from '../../src-core/geometry/box.ts';
import { editForClick, type MarkPlace } from '../../src-core/survey/marks.ts';
import { call } from '../api/client.ts';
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
  let queue: Promise<unknown> = Promise.resolve();

  function enqueue(action: (current: ReviewState | null) => Promise<ReviewState> | null): Promise<void> {
    const done = queue.then(async () => {
      const before = state.value;
      const after = await action(before);
      if (!after) return;
      state.value = after;
      accepted[after.field.accepted ? 'add' : 'delete'](after.field.index);
      // A result has appeared or gone stale.
      if (before && (before.progress.accepted === fields.length) !== (after.progress.accepted === fields.length))
        await workspace.refresh();
    });
    queue = done.catch(() => undefined);
    // A promise of its own, which nothing has caught yet, so that a refusal reaches the notices.
    return done.then(() => undefined);
  }

  /** An action meant for a field that has meanwhile been left is dropped. */
  function inShownField(action: (field: ReviewState['field']) => Promise<ReviewState> | null): Promise<void> {
    const shown = state.value?.field.index;
    return enqueue((current) => (current && current.field.index === shown ? action(current.field) : null));
  }

  if (fields.length > 0) void enqueue(() => call(api.show, { surveyId }));
  onScopeDispose(() => void queue.then(workspace.refresh));

  return {
    state,
    accepted,
    markerClass,
    click: (point, reach, cut) =>
      inShownField(({ index, marks }) => {
        const placed = placeMark(index, point);
        const edit = editForClick(marks, { point, placed, reach, cut, markerClass: markerClass.value });
        return edit && call(api.edit, { surveyId, index, edit });
      }),
    accept: () =>
      inShownField(async ({ index }) => {
        const next = await call(api.accept, { surveyId, index });
        accepted.add(index);
        return next;
      }),
    undo: () => enqueue((current) => (current?.progress.lastEvent ? call(api.undo, { surveyId }) : null)),
    go: (index) => enqueue(() => (index >= 0 && index < fields.length ? call(api.show, { surveyId, index }) : null)),
  };
}
