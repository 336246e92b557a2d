/** Reads a build's and a framework's XML, whose own readers forgive more than the standard does. */
import { unlessBroken } from '../../lib/analysis/open';
import * as xml from '../../lib/loader/xml-file';

export type XmlElement = xml.Element;

/** Only at the very start is a declaration well-formed. */
const LATE_DECLARATION = /^\s+<\?xml\s[^>]*>/;

/** Throws a Fault with a place if the text is not well-formed. */
export function readXml(name: string, written: string): XmlElement {
  const text = written.replace(LATE_DECLARATION, (declaration) => declaration.replace(/./g, ' '));
  return xml.parseXml({ name, text }, { ignoreUndefinedEntities: true });
}

/** Gives nothing for a text that is not well-formed. */
export const readXmlIfSound = (text: string): XmlElement | undefined => unlessBroken(() => readXml('', text));

/** An element's or an attribute's name without the prefix of its namespace. */
export const localName = (name: string): string => name.replace(/.*:/, '');

export function childrenOf(element: XmlElement | undefined, name?: string): XmlElement[] {
  const elements = element ? xml.childrenOf(element) : [];
  return elements.filter((child) => name === undefined || localName(child.name) === name);
}

export const descendantsOf = (element: XmlElement | undefined): XmlElement[] =>
  childrenOf(element).flatMap((child) => [child, ...descendantsOf(child)]);

/** An element's text, with that of the elements in it. */
export const allTextOf = ({ content }: XmlElement): string =>
  content.map((node) => (typeof node === 'string' ? node : allTextOf(node))).join('');

/** The text of the first child of this name. */
export function textOf(element: XmlElement | undefined, name: string): string | undefined {
  const [child] = childrenOf(element, name);
  return child && allTextOf(child).trim();
}
