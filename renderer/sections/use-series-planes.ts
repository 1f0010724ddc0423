import { watch } from 'vue';
import { slicesOf, useSections, type FocusPlane } from './sections.ts';

type Browsed =
  { kind: 'stack'; imageId: string } | { kind: 'images'; sections: readonly { imageId: string; number: number }[] };

/** Lets the viewer step through the slices or the sections of a series, starting in its middle. */
export function useSeriesPlanes(series: () => Browsed | null): void {
  const sections = useSections();

  function planesOf(browsed: Browsed | null): FocusPlane[] {
    if (browsed?.kind !== 'images') {
      const image = sections.imageOf(browsed?.imageId);
      return image ? slicesOf(image) : [];
    }
    return browsed.sections
      .toSorted((a, b) => a.number - b.number)
      .flatMap(({ imageId, number }) => {
        const image = sections.imageOf(imageId);
        return image ? [{ imageId, z: image.plane.z, label: `Section ${number}: ${image.name}` }] : [];
      });
  }

  watch(
    () => JSON.stringify(planesOf(series())),
    () => {
      const planes = planesOf(series());
      sections.showPlanes(planes, planes.length >> 1);
    },
    { immediate: true },
  );
}
