/** Stands in for Spring's form macros, which read a bean that only the running application has, with empty fields. */
import { type Directive, raw } from '../../lib';
import { escapeHtml } from '../../lib/runtime/text/html';

/** Spring prints its last argument as markup. It may hold data, so only what decides a field's looks is taken. */
const LOOKS = /(?<![\w-])(class|id|style|placeholder|size|rows|cols)\s*=\s*(["'])(.*?)\2/gs;

/** The argument is markup already, so its `&amp;` stays as it is. */
const keepingEntities = (value: string): string => escapeHtml(value).replaceAll('&amp;', '&');

function field(tag: string, type?: string): Directive {
  return ({ args: [path, ...others] }) => {
    const attributes: Record<string, string> = type ? { type } : {};
    // `user.address.city` is the field `address.city` of the bean `user`.
    if (typeof path === 'string') attributes.name = path.replace(/^[^.]*\./, '');
    const written = others.at(-1);
    const looks = typeof written === 'string' ? written.matchAll(LOOKS) : [];
    for (const [, name = '', , value = ''] of looks) attributes[name] = value;
    const markup = Object.entries(attributes).map(([name, value]) => ` ${name}="${keepingEntities(value)}"`);
    return raw(`<${tag}${markup.join('')}>${tag === 'input' ? '' : `</${tag}>`}`);
  };
}

const NOTHING: Directive = () => null;

export const FORM_MACROS: Readonly<Record<string, Directive>> = {
  springBind: NOTHING,
  springBindEscaped: NOTHING,
  springShowErrors: NOTHING,
  springFormInput: field('input', 'text'),
  springFormPasswordInput: field('input', 'password'),
  springFormHiddenInput: field('input', 'hidden'),
  springFormCheckbox: field('input', 'checkbox'),
  springFormCheckboxes: field('input', 'checkbox'),
  springFormRadioButtons: field('input', 'radio'),
  springFormTextarea: field('textarea'),
  springFormSingleSelect: field('select'),
  springFormMultiSelect: field('select'),
};
