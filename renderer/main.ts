import '@fontsource-variable/inter/wght.css';
import { createPinia } from 'pinia';
import { createApp } from 'vue';
import CroftonApp from './app/CroftonApp.vue';
import { useNotices } from './app/notices.ts';
import './styles/tokens.css';
import './styles/base.css';
import './styles/controls.css';

const app = createApp(CroftonApp).use(createPinia());
// Every failed action ends here, so components need no error handling of their own.
app.config.errorHandler = (error) => useNotices().report(error);
window.addEventListener('unhandledrejection', (event) => {
  event.preventDefault();
  useNotices().report(event.reason);
});
app.mount('#app');
