import { computed } from 'vue';
import type { Settings } from '../../src-core/analysis/controls.ts';
import { detectionsApi, type DetectionPreview } from '../../src-core/contract/detections.ts';
import { boxOfSize, centreOf, inflate, pixelsWithin, ringOfBox } from '../../src-core/geometry/box.ts';
import type { ImageView } from '../../src-core/project/view.ts';
import type { Target } from '../../src-core/survey/targets.ts';
import { useQuery, type Query } from '../api/use-query.ts';
import { shapeDrawings } from '../viewer/layers.ts';
import { useLayer, useViewer } from '../viewer/viewer.ts';

/** A larger view is previewed in its middle only, to stay quick. */
const PREVIEW_SIDE = 1024;

export interface PreviewRequest {
  readonly image: ImageView;
  readonly target: Target;
  readonly detector: string;
  readonly settings: Settings;
}

/** Detects in the part of the image that is in view, and draws what it finds. */
export function usePreview(request: () => PreviewRequest | null): Query<DetectionPreview> {
  const viewer = useViewer();
  const window = computed(() => {
    const image = request()?.image;
    if (!image || !viewer.visible) return null;
    const inView = pixelsWithin(viewer.visible, boxOfSize(image.info));
    return pixelsWithin(inflate({ ...centreOf(inView), width: 0, height: 0 }, PREVIEW_SIDE / 2), inView);
  });
  const query = useQuery(detectionsApi.preview, () => {
    const wanted = request();
    return (
      wanted &&
      window.value && {
        imageId: wanted.image.id,
        detector: wanted.detector,
        settings: wanted.settings,
        window: window.value,
      }
    );
  });
  useLayer(() => {
    const wanted = request();
    if (!wanted || !window.value || !query.data.value) return [];
    return [
      ...shapeDrawings(query.data.value, wanted.target),
      { kind: 'area', rings: [ringOfBox(window.value)], colour: 'muted' },
    ];
  }, -2);
  return query;
}
