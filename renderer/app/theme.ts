import { ref, watchEffect } from 'vue';

const STORAGE_KEY = 'crofton-theme';

/** Follows the system until the user chooses. */
export const theme = ref(
  localStorage.getItem(STORAGE_KEY) ?? (matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light'),
);

watchEffect(() => (document.documentElement.dataset.theme = theme.value));

export function toggleTheme(): void {
  theme.value = theme.value === 'dark' ? 'light' : 'dark';
  localStorage.setItem(STORAGE_KEY, theme.value);
}
