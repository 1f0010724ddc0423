import type { DataTable, DrawnPicture, ReportDocument } from '../../../src-core/report/blocks.ts';
import type { PictureRequest } from './picture.ts';

export async function drawPicture(request: PictureRequest): Promise<DrawnPicture> {
  return (await import('./picture.ts')).pictureOf(request);
}

export async function writeHtml({ document }: { document: ReportDocument }): Promise<string> {
  return (await import('./html.ts')).htmlOf(document);
}

export async function writePdf({ document }: { document: ReportDocument }): Promise<Uint8Array> {
  return (await import('./pdf.ts')).pdfOf(document);
}

export async function writeWorkbook({ tables }: { tables: readonly DataTable[] }): Promise<Uint8Array> {
  return (await import('./workbook.ts')).workbookOf(tables);
}
