/** The user's settings. They have the names and the meaning of the flags of `check`, but none can name code to run. */
import { choicesOf, type FlagValues, PROJECT_FLAGS } from '../../../cli/flags';
import type { Choices } from '../../../cli/project';
import { isObject } from '../../../lib/config/option-rules';

const SETTINGS: Readonly<Record<string, { readonly type: 'string'; readonly multiple?: boolean }>> = {
  ...Object.fromEntries(Object.entries(PROJECT_FLAGS).filter(([name]) => name !== 'config')),
  data: { type: 'string' },
  directives: { type: 'string', multiple: true },
  blockDirectives: { type: 'string', multiple: true },
};

type Given = FlagValues & { data?: string; directives?: string[]; blockDirectives?: string[] };

/** The paths in the settings are relative to the working folder. */
export function choicesIn(settings: unknown): Choices {
  const { data, directives = [], blockDirectives = [], ...flags } = checked(settings);
  const names = [...directives, ...blockDirectives];
  const standIns = names.map((name) => [name, { block: blockDirectives.includes(name), render: () => '' }] as const);
  return choicesOf(flags, { directives: Object.fromEntries(standIns) }, data);
}

/** An editor sends null, '' or [] for a setting that has no value. */
export function withoutEmpty(settings: unknown): Record<string, unknown> {
  const entries = Object.entries(isObject(settings) ? settings : {});
  return Object.fromEntries(entries.filter(([, value]) => [value].flat().some((item) => item !== null && item !== '')));
}

function checked(settings: unknown): Given {
  const entries = Object.entries(withoutEmpty(settings)).map(([name, value]) => {
    const setting = Object.hasOwn(SETTINGS, name) ? SETTINGS[name] : undefined;
    if (!setting) throw new Error(`there is no setting "${name}"; there are ${Object.keys(SETTINGS).join(', ')}`);
    const items: unknown[] = setting.multiple ? [value].flat() : [value];
    if (items.every((item) => typeof item === 'string')) return [name, setting.multiple ? items : value] as const;
    throw new Error(`the setting "${name}" takes ${setting.multiple ? 'a list of strings' : 'a string'}`);
  });
  return Object.fromEntries(entries);
}
