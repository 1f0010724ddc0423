import { XMLParser } from 'fast-xml-parser';
import { damaged } from './refusal.ts';

export interface XmlElement {
  readonly name: string;
  readonly attributes: Readonly<Partial<Record<string, string>>>;
  readonly children: readonly XmlElement[];
  readonly text: string;
}

type ParsedNode = Record<string, unknown>;

// A document's own entities are never expanded: they can blow up a small file.
const parser = new XMLParser({
  preserveOrder: true,
  ignoreAttributes: false,
  attributeNamePrefix: '',
  removeNSPrefix: true,
  parseTagValue: false,
  processEntities: false,
});

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

function decodeEntities(text: string): string {
  return text.replace(
    /&(?:#(\d{1,5}|x[\da-fA-F]{1,4})|(amp|lt|gt|quot|apos));/g,
    (_, code: string | undefined, name: string) => (code ? String.fromCharCode(Number(`0${code}`)) : ENTITIES[name]),
  );
}

function toElement(name: string, nodes: ParsedNode[], attributes: object = {}): XmlElement {
  const children = nodes.flatMap((node) => {
    const child = Object.keys(node).find((key) => key !== ':@' && Array.isArray(node[key]));
    return child ? [toElement(child, node[child] as ParsedNode[], node[':@'] as object)] : [];
  });
  return {
    name,
    attributes: Object.fromEntries(Object.entries(attributes).map(([key, value]) => [key, decodeEntities(`${value}`)])),
    children,
    text: decodeEntities(nodes.map((node) => node['#text'] ?? '').join('')),
  };
}

/** Gives the document, whose child is the root element. Namespace prefixes are dropped. */
export function parseXml(text: string): XmlElement {
  try {
    return toElement('', parser.parse(text) as ParsedNode[]);
  } catch {
    throw damaged('its XML metadata cannot be parsed');
  }
}

/** The elements at a path such as `Image/Pixels`. */
export function select(parent: XmlElement, path: string): XmlElement[] {
  const step = (elements: XmlElement[], name: string): XmlElement[] =>
    elements.flatMap(({ children }) => children.filter((child) => child.name === name));
  return path.split('/').reduce(step, [parent]);
}
