/** Finds the folders from which an application serves its styles, scripts, images and fonts. */
import { basename, join, posix } from 'node:path';
import { groupBy } from '../../lib/analysis/collections';
import { markupOf } from '../../lib/analysis/roles';
import { isFile, nameUnder } from '../../lib/loader/paths';
import { foldersAround, slashed } from './paths';
import { isModule } from './repository';
import type { Survey } from './survey';

export interface StaticFolders {
  /** Every asset in these is for the browser. Those that the configuration declares may lie in WEB-INF. */
  readonly folders: readonly string[];
  /** Assets that lie elsewhere, such as beside a template, and are served one by one. */
  readonly files: readonly string[];
}

const ASSET = /\.(?:css|m?js|png|jpe?g|gif|svg|ico|webp|avif|bmp|cur|woff2?|ttf|otf|eot)$/i;
/** Scripts that are for Node: mock data, and the configuration of build tools. */
const NODE_SCRIPT =
  /\.mock\.m?js$|^(?:_shared|gulpfile|gruntfile|(?:webpack|vite|rollup|babel|jest|karma|postcss|tailwind|eslint|vue|protractor)[\w.-]*\.conf\w*)\b[\w.]*js$/i;

/** Dot files, and the folders that a servlet container hides too. */
export const PRIVATE_PATH = /(?:^|\/)(?:\.|(?:WEB|META)-INF\/)/i;

const PUBLIC_FOLDER =
  /\/(?:static\w*|public|assets|www|htdocs|(?:[\w]+-)?web-?(?:app|root|content)?|war|themes|META-INF\/resources)$/i;
const ASSET_FOLDER = /^(?:css|styles?|stylesheets?|js|javascripts?|images?|img|icons|fonts?)$/i;
const SCRIPT_FOLDER = /^(?:js|javascripts?)$/i;
const JAVA_FILE = /^pom\.xml$|\.(?:java|kt|groovy|scala|gradle)$/;

/** A file's name, with its folder if that is written too. */
const LINK = /(?<![\w.-])(?:[\w.-]+\/)?[\w.-]+\.\w{2,5}\b(?![\w./-])/g;

export const isAsset = (path: string): boolean => ASSET.test(path) && !NODE_SCRIPT.test(basename(path));

/** Whether a file is in the folder, and in no private part of it. */
export function isOpen(folder: string, file: string): boolean {
  const name = nameUnder([folder], file);
  return name !== undefined && !PRIVATE_PATH.test(name);
}

export function findStaticFolders(survey: Survey, roots: readonly string[]): StaticFolders {
  const { repository, declarations } = survey;
  // What lies in WEB-INF is public only if the configuration says so.
  const isInWebInf = (folder: string): boolean => nameUnder([repository.top], folder)?.includes('WEB-INF') === true;
  const named = [...repository.folders].filter((folder) => isStaticByName(folder) && !isInWebInf(folder));
  // In a project for Node, a folder that is merely called `js` may hold the server's code.
  const isForNode = isFile(join(repository.top, 'package.json')) && repository.named(JAVA_FILE).length === 0;
  const usual = [...repository.webapps, ...named].filter((one) => !(isForNode && SCRIPT_FOLDER.test(basename(one))));
  const candidates = new Set([...usual, ...declarations.frameworks.flatMap(({ staticFolders }) => staticFolders)]);
  const folderOf = (file: string): string | undefined =>
    foldersAround(file, repository.top).findLast((folder) => candidates.has(folder) && isOpen(folder, file));
  const assets = groupBy(repository.files.filter(isAsset), folderOf);
  const folders = [...assets.keys()].filter((folder) => folder !== undefined);
  return { folders, files: linkedAmong(assets.get(undefined) ?? [], survey, roots) };
}

/** A script outside the static folders may well be for the server, so it counts only if the application names it. */
function linkedAmong(files: readonly string[], { repository, templates }: Survey, roots: readonly string[]): string[] {
  const descriptors = repository.named(/^atlassian-plugin\.xml$/).map((file) => repository.text(file));
  const markup = [...templates.values()].map(({ facts }) => markupOf(facts));
  const strings = [...templates.values()].flatMap(({ facts }) => facts.strings.map(({ text }) => text));
  const links = [...markup, ...strings, ...descriptors].flatMap((text) => text.match(LINK) ?? []);
  const mentioned = new Set([...links, ...links.map((link) => posix.basename(link))]);
  return files.filter((file) => {
    const homes = [...roots, ...repository.classPathOf(repository.moduleOf(file))];
    if (homes.some((folder) => isOpen(folder, file))) return !/js$/i.test(file) || mentioned.has(basename(file));
    return isOpen(repository.top, file) && mentioned.has(slashed(file).split('/').slice(-2).join('/'));
  });
}

/** A module or a package of Node's may be called `web` too, and holds sources. */
function isStaticByName(folder: string): boolean {
  if (!PUBLIC_FOLDER.test(slashed(folder)) && !ASSET_FOLDER.test(basename(folder))) return false;
  return !isModule(folder) && !isFile(join(folder, 'package.json'));
}
