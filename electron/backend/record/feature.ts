import { auditApi } from '../../../src-core/contract/audit.ts';
import { handle, type BackendFeature } from '../api/feature.ts';
import { verifyProject } from './verify.ts';

export const recordBackend: BackendFeature = {
  handlers: [
    handle(auditApi.events, ({ before, limit }, { project }) => project.events.newestFirst(limit, before)),
    handle(auditApi.verify, (_, { project, job }) => verifyProject(project, job)),
  ],
};
