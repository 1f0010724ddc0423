import { join } from 'node:path';
import { auditApi } from '../../../src-core/contract/audit.ts';
import { protocolsApi, recordApi } from '../../../src-core/contract/record.ts';
import { Protocols } from '../../../src-core/record/records.ts';
import { handle, type BackendFeature } from '../api/feature.ts';
import { drawSeed } from '../seed.ts';
import { blind, unblind } from './blinding.ts';
import { exportTrail } from './export-trail.ts';
import { packProject } from './pack.ts';
import { applyProtocol, exportProtocol, importProtocol, protocolOfImage, saveProtocol } from './protocols.ts';
import { relinkImages } from './relink.ts';
import { reopen, signOff } from './sign-off.ts';
import { verifyProject } from './verify.ts';

export const recordBackend: BackendFeature = {
  handlers: [
    handle(auditApi.events, ({ filter, before, limit }, { project }) =>
      project.events.newestFirst(filter, limit, before),
    ),
    handle(auditApi.changes, ({ seq }, { project }) => project.events.at(seq).changes),
    handle(auditApi.overview, (_, { project }) => ({
      sessions: project.events.sessions(),
      actions: project.events.actionCounts(),
    })),
    handle(auditApi.export, ({ filter, path }, { project }) => exportTrail(project, filter, path)),
    handle(auditApi.verify, ({ head }, { project, job }) => verifyProject(project, job, head)),

    handle(recordApi.signOff, ({ specimenId }, { project }) => signOff(project, specimenId)),
    handle(recordApi.reopen, ({ specimenId, reason }, { project }) => reopen(project, specimenId, reason)),
    handle(recordApi.blind, (_, { project }) => blind(project, drawSeed())),
    handle(recordApi.unblind, ({ reason }, { project }) => unblind(project, reason)),
    handle(recordApi.relink, ({ path }, { project, job }) => relinkImages(project, path, job)),
    handle(recordApi.pack, ({ path }, { project, job }) =>
      packProject(project, join(path, `${project.name}, packed at event ${project.events.head().seq}`), job),
    ),

    handle(protocolsApi.save, ({ imageId, target, name, sameGrid }, { project }) =>
      saveProtocol(project, protocolOfImage(project, imageId, target, name, sameGrid)),
    ),
    handle(protocolsApi.apply, ({ name }, { project, job }) =>
      applyProtocol(project, project.get(Protocols, name), drawSeed(), job),
    ),
    handle(protocolsApi.import, async ({ path }, { project }) => (await importProtocol(project, path)).name),
    handle(protocolsApi.export, ({ name, path }, { project }) => exportProtocol(project, name, path)),
  ],
};
