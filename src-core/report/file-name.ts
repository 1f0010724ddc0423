/** File systems allow 255 bytes; this leaves room for a suffix and an extension. */
const MOST_BYTES = 180;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[\d¹²³]) *(\.|$)/i;

/** A name that Windows, macOS and Linux all accept, and that is neither hidden, a path nor a command's option. */
export function safeFileName(text: string): string {
  const cleaned = text
    .toWellFormed()
    .normalize('NFC')
    .replace(/\s+/g, ' ')
    .replace(/[<>:"/\\|?*\p{Cc}\p{Bidi_Control}]+/gu, '_')
    .replace(/^[ .-]+/, '');
  const { read } = new TextEncoder().encodeInto(cleaned, new Uint8Array(MOST_BYTES));
  const name = cleaned.slice(0, read).replace(/[ .]+$/, '') || 'untitled';
  return WINDOWS_DEVICE.test(name) ? `_${name}` : name;
}
