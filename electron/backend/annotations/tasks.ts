export { readTableFile } from '../tables/read-table.ts';
