/** Renders previewed templates, each with its own project's engine, layout and mock data. */
import { createEngine, type Engine, raw } from '../../lib';
import { remembering } from '../../lib/analysis/collections';
import { renderInvented } from '../../lib/analysis/invent/render';
import { findFile, type FoundFile } from '../../lib/loader/paths';
import { SCREEN_VARIABLE } from '../../lib/runtime/slips/lost-screen';
import { kindOf } from '../../lib/runtime/values/kinds';
import { findMockFile, findSharedFiles, isSurelyMockData, loadMockFiles } from '../mock-files';
import { isFoundBySearch, type Project } from '../project';
import { renderingOf } from '../project/conventions/frames';
import { chooseLayout } from '../project/layout-choice';
import { shownPath, warnOnce } from '../terminal';
import type { Entry } from './catalog';
import { foundValuesOf } from './found-values';

const SAMPLE_SCREEN = '<p style="padding: 3em 1em; border: 1px dashed; text-align: center">Each page appears here.</p>';

export class Pages {
  private readonly engines = new Map<Project, Engine>();
  /** A project's engine is created only on first use, because every engine starts watching files. */
  readonly engineOf = remembering(({ options }: Project) => createEngine({ ...options, watch: true }), this.engines);
  private readonly foundValuesOf = remembering(foundValuesOf);

  constructor(
    /** Whether every page gets invented values. If false, only a page requested with `?_invent` gets them. */
    readonly invents: boolean,
    /** The folders that are searched for mock data before the template's own folder. */
    private readonly dataFolders: readonly string[] = [],
  ) {}

  async render(entry: Entry, url: URL): Promise<string> {
    const { project } = entry;
    const shared = findSharedFiles([...this.dataFolders, entry.folder], entry.nameInFolder);
    const files = [...shared.filter((file) => this.mayLoad(file, entry)), this.mockFileOf(entry) ?? []].flat();
    const mocked = await loadMockFiles(files, Object.fromEntries(url.searchParams));
    const isLayout = project.search?.layouts.some((layout) => layout.name === entry.name);
    const chosen = isLayout ? false : chooseLayout(project, entry.name, entry.path);
    const { name, layout } = renderingOf(project, entry.name, chosen);
    const engine = this.engineOf(project);
    if (!this.invents && !url.searchParams.has('_invent')) return engine.renderAsync(name, mocked, { layout });
    const standIns = { ...this.foundValuesOf(project), ...(isLayout && { [SCREEN_VARIABLE]: raw(SAMPLE_SCREEN) }) };
    const given = kindOf(mocked) === 'record' ? { ...standIns, ...mocked } : mocked;
    return renderInvented(engine, name, given, { layout, url });
  }

  mockFileOf(entry: Entry): FoundFile | undefined {
    const file = findMockFile([...this.dataFolders, entry.folder], entry.nameInFolder);
    return file && this.mayLoad(file, entry) ? file : undefined;
  }

  async close(): Promise<void> {
    await Promise.all([...this.engines.values()].map((engine) => engine.close()));
  }

  /** Whether a mock file may be loaded. In a folder that the user did not name, `page.js` may be any script. */
  private mayLoad({ name, realPath }: FoundFile, { project, path }: Entry): boolean {
    const isChosen = findFile(this.dataFolders, name)?.realPath === realPath;
    if (!isFoundBySearch(project, path) || isChosen || isSurelyMockData(name)) return true;
    const advice = 'if it is mock data, end its name in .mock.js';
    warnOnce(`${shownPath(realPath)} is not run, since its folder was only found; ${advice}`);
    return false;
  }
}
