import { ANNOTATION_EXTENSIONS, LABEL_EXTENSIONS } from '../../src-core/contract/annotations.ts';
import { fileDialogs } from '../files/host.ts';

/** Null if the user cancels. */
export async function chooseAnnotationFile(title: string): Promise<string | null> {
  const extensions = [...ANNOTATION_EXTENSIONS, ...LABEL_EXTENSIONS];
  return (await fileDialogs().chooseToOpen({ title, extensions, choose: 'file' })).at(0) ?? null;
}
