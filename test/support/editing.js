const { join, relative } = require('node:path');
const { choicesOf } = require('../../cli/flags');
const { inspectionOf, templateLister } = require('../../cli/problems');
const { namedProject } = require('../../cli/project');
const { EditedProject } = require('../../lib/analysis/editing/project');
const { dialect, folder } = require('./views');

/**
 * Opens `name` with this unsaved text among the saved `files`. The `‸` in it is the cursor. Options: `name`, `unsaved`
 * texts of other files, and `bundles`, `messages` and `calls` for messages.
 */
function edit(marked, files = {}, { name = 'page.vm', unsaved = {}, bundles, messages, calls = [] } = {}) {
  const root = folder(files);
  const bases = bundles && [join(root, bundles)];
  const found = namedProject(choicesOf({ dialect, bundles: bases, messages }, {}), [root], false);
  const paths = Object.keys(files).flatMap((file) => (file.endsWith('.vm') ? join(root, file) : []));
  const inspection = inspectionOf({ project: found, files: paths }, templateLister([found], 'vm'));
  const text = marked.replace('‸', '');
  const texts = { ...unsaved, [name]: text };
  const project = new EditedProject(inspection, (path) => texts[relative(root, path)], { calls, bundles: bases ?? [] });
  const path = join(root, name);

  /** `file: the line with «the span»` */
  const show = ({ source, offset, end }) => {
    const [before, after] = [source.text.slice(0, offset).split('\n').at(-1), source.text.slice(end).split('\n')[0]];
    return `${relative(root, source.name)}: ${before}«${source.text.slice(offset, end)}»${after}`;
  };
  return { project, file: project.fileAt(path), cursor: marked.indexOf('‸'), text, path, show };
}

module.exports = { edit };
