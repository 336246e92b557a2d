/** Reads the settings in Spring's beans, web.xml, Struts's constants, Webx's services and Atlassian's plugins. */
import { allTextOf, childrenOf, descendantsOf, localName, readXml, textOf, type XmlElement } from '../xml';
import type { Setting } from './declaration';
import { propertySettings } from './spring-boot';

export const xmlSettings = (name: string, text: string): Setting[] =>
  descendantsOf(readXml(name, text)).flatMap(settingsOf);

function settingsOf(element: XmlElement): Setting[] {
  const tag = localName(element.name);
  const { class: bean = '', name = '', value = '', location = '', parameter = '', type } = element.attributes;
  const { templateEncoding: encoding } = element.attributes;
  const childText = (child: string): string => textOf(element, child) ?? '';
  if (tag === 'bean' && /velocity/i.test(bean)) return propertiesOf(element);
  if (tag === 'bean' && /MessageSource/.test(bean))
    return propertiesOf(element).filter(([key]) => /^basename/.test(key));
  if (tag === 'velocity-configurer' || tag === 'velocity') return Object.entries(element.attributes);
  if (tag === 'properties') return entriesOf(element);
  if (tag === 'resources') return [['staticLocations', location]];
  if (tag === 'init-param' || tag === 'context-param') return [[childText('param-name'), childText('param-value')]];
  if (tag === 'constant') return [[name, value]];
  if (tag === 'message-resources') return [['basename', parameter]];
  if (tag === 'resource' && type === 'i18n') return [['basename', location]];
  if (tag === 'velocity-engine' && encoding !== undefined) return [['input.encoding', encoding]];
  return [];
}

/** A bean has its properties as attributes, as in `p:suffix=".vm"`, or as `<property>` elements. */
function propertiesOf(bean: XmlElement): Setting[] {
  const attributes = Object.entries(bean.attributes).filter(([name]) => name.startsWith('p:'));
  const elements = childrenOf(bean, 'property').flatMap((property): Setting[] => {
    const { name = '', value } = property.attributes;
    const values = descendantsOf(property).filter((inner) => localName(inner.name) === 'value');
    const texts = value === undefined ? values.map((inner) => allTextOf(inner).trim()) : [value];
    if (!name.startsWith('velocityProperties')) return [[name, texts.join(',')]];
    return [...propertySettings(name, texts.join('\n')), ...entriesOf(property)];
  });
  return [...attributes.map(([name, value]): Setting => [localName(name), value]), ...elements];
}

/** Reads `<prop key="a">b</prop>` and `<entry key="a" value="b"/>`. */
function entriesOf(element: XmlElement): Setting[] {
  return descendantsOf(element).flatMap((entry): Setting[] => {
    const { key, value } = entry.attributes;
    return key === undefined ? [] : [[key, value ?? allTextOf(entry).trim()]];
  });
}
