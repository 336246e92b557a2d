/** The checks of the properties, the toolbox and the bundles. They look at no template, and run once for a project. */
import { resolveOptions } from '../../config/options';
import { readProperties } from '../../config/properties-file';
import { BadProperty } from '../../config/property-values';
import { Fault, type Warn } from '../../errors';
import { bundleFiles, readBundleFile } from '../../loader/bundles';
import { garblingOf } from '../../loader/garbling';
import { warnOfSetup } from '../../runtime/scope/setup-warnings';
import { unique } from '../collections';
import { type Finding, findingOf } from '../finding';
import { messageVariables } from '../message-uses';
import { orFault } from '../open';

/** The finding for a property that was ignored because of `fault`. */
export function propertyFault(fault: Fault, severity: Finding['severity']): Finding {
  const cause = fault instanceof BadProperty ? fault.absentLibrary : undefined;
  return { ...findingOf(cause === undefined ? 'properties' : 'absent-library', severity, fault), cause };
}

/** The finding for a warning about a property. If the warning has no place, its key is looked up in `file`. */
export function propertyWarning(file: string | undefined, ...[message, given, about]: Parameters<Warn>): Finding {
  const properties = given || file === undefined ? [] : readProperties(resolveOptions({ properties: file })).properties;
  const place = given ?? properties.find(({ key }) => key === about?.key)?.place;
  return findingOf('properties', 'warning', { code: 'config', message: (place && about?.reason) ?? message, place });
}

/** What a render in development would say about the toolbox. */
export function toolboxWarnings(globals: object | undefined): Finding[] {
  const findings: Finding[] = [];
  warnOfSetup([globals ?? {}], (message, place) =>
    findings.push(findingOf('toolbox', 'warning', { code: 'config', message, place })),
  );
  return findings;
}

export function bundlePathsOf(globals: object | undefined): string[] {
  const bundles = [...messageVariables(globals).values()].flatMap((variable) => variable.bundles);
  return unique(bundles.flatMap((base) => [...bundleFiles(base).values()]));
}

/** Bundles whose messages come out garbled. */
export function bundleEncoding(globals: object | undefined): Finding[] {
  return bundlePathsOf(globals).flatMap((path) => {
    const garbling = orFault(() => garblingOf(path, readBundleFile(path).bytes));
    if (garbling instanceof Fault) return findingOf('bundle-encoding', 'error', garbling);
    return garbling ? findingOf('bundle-encoding', 'warning', { code: 'config', ...garbling }) : [];
  });
}
