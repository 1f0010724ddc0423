import { onScopeDispose, shallowRef, watch, type Ref } from 'vue';

export function useElementSize(
  element: Readonly<Ref<HTMLElement | null>>,
): Readonly<Ref<{ width: number; height: number }>> {
  const size = shallowRef({ width: 0, height: 0 });
  const observer = new ResizeObserver(
    ([{ contentRect }]) => (size.value = { width: contentRect.width, height: contentRect.height }),
  );
  watch(element, (now) => now && observer.observe(now));
  onScopeDispose(() => observer.disconnect());
  return size;
}
