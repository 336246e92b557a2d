/** What a page's Content-Security-Policy means for the script that reloads it. */
import type { ServerResponse } from 'node:http';

export interface Permission {
  /** Undefined if the page has no policy. Otherwise the script is loaded from a file, with this nonce if any. */
  readonly nonce: string | undefined;
  /** The directive that will block the script or its connection, if any. */
  readonly blockedBy: string | undefined;
}

const SCRIPT_DIRECTIVES = ['script-src-elem', 'script-src', 'default-src'];
const CONNECT_DIRECTIVES = ['connect-src', 'default-src'];

type PolicyDirective = readonly [name: string, ...sources: string[]];

export function permissionFor(html: string, response: ServerResponse, host = ''): Permission {
  const policies = policiesOf(html, response).map((policy) =>
    policy.split(';').map((part) => part.trim().split(/\s+/)),
  );
  const governing = (names: readonly string[]): PolicyDirective[] =>
    policies.flatMap((policy) =>
      names.flatMap((name) => policy.filter(([first]) => first?.toLowerCase() === name)).slice(0, 1),
    ) as [string, ...string[]][];
  const scripts = governing(SCRIPT_DIRECTIVES);
  const nonce = /'nonce-([\w+/=-]+)'/.exec(scripts.flat().join(' '))?.[1] ?? '';
  const allowsOrigin = (directive: PolicyDirective): boolean =>
    directive.some(
      (source) => /^(?:'self'|\*|https?:)$/i.test(source) || source.replace(/^https?:\/\/|\/$/g, '') === host,
    );
  const allowsScript = (directive: PolicyDirective): boolean =>
    directive.includes(`'nonce-${nonce}'`) || (allowsOrigin(directive) && !directive.includes("'strict-dynamic'"));
  const blocking =
    scripts.find((directive) => !allowsScript(directive)) ??
    governing(CONNECT_DIRECTIVES).find((directive) => !allowsOrigin(directive));
  return { nonce: policies.length > 0 ? nonce : undefined, blockedBy: blocking?.[0] };
}

function policiesOf(html: string, response: ServerResponse): string[] {
  const fromHeaders = [response.getHeader('Content-Security-Policy') ?? []]
    .flat()
    .flatMap((text) => String(text).split(','));
  const fromPage = (html.match(/<meta\s[^<>]*>/gi) ?? [])
    .filter((tag) => /http-equiv\s*=\s*["']?content-security-policy["'\s>]/i.test(tag))
    .map((tag) => /\scontent\s*=\s*(["'])([^]*?)\1/i.exec(tag)?.[2]?.replace(/&(?:#39|#x27|apos);/g, "'") ?? '');
  return [...fromHeaders, ...fromPage];
}
