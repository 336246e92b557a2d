// Small Java repositories, searched and previewed in this process.
const { once } = require('node:events');
const { createServer, get } = require('node:http');
const { relative } = require('node:path');
const { Reloader } = require('../../adapters/reloading/reloader');
const { Pages } = require('../../cli/preview/pages');
const { responderFor } = require('../../cli/preview/preview');
const { subjectOf } = require('../../cli/preview/subject');
const { searchProjects } = require('../../cli/project/search');
const { writeFiles } = require('./run-case');
const { afterTest, folder } = require('./views');

const NO_CHOICES = { options: { logger: { warn: () => undefined } }, tools: {}, roots: [], libraries: [] };

const dependency = (artifact, version) =>
  `<dependency><artifactId>${artifact}</artifactId>${version ? `<version>${version}</version>` : ''}</dependency>`;
const pom = (dependencies = '', more = '') => `<project>${more}<dependencies>${dependencies}</dependencies></project>`;
const beans = (type, properties) => `<beans><bean class="org.springframework.${type}">${properties}</bean></beans>`;

/** Each project also gets `roots`, from the top of the repository. */
function search(files, choices = {}) {
  const top = folder(files);
  return searchProjects(top, { ...NO_CHOICES, ...choices }).map((project) => ({
    ...project,
    roots: project.options.root.map((root) => relative(top, root).replaceAll('\\', '/')),
  }));
}

/** As `serve --invent`, in a folder that gets a pom.xml if it has none. `prepare` may add links to it first. */
async function preview(files, { choices = {}, prepare } = {}) {
  const top = folder({ 'pom.xml': pom(), ...files });
  prepare?.(top);
  const log = [];
  jest.spyOn(process.stderr, 'write').mockImplementation((line) => log.push(line) > 0);
  const subject = subjectOf({ ...NO_CHOICES, ...choices }, top, []);
  const pages = new Pages(true);
  const server = createServer(responderFor(subject, pages, new Reloader(() => undefined)));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  afterTest(() => (server.close().closeAllConnections(), pages.close()));

  /** The text of an answer, or its status if that is not 200. Asked for as a fragment, a page gets no reload script. */
  const load = (path, headers) =>
    new Promise((resolve) => {
      const request = { host: '127.0.0.1', port: server.address().port, path };
      get({ ...request, headers: { 'x-requested-with': 'test', ...headers } }, async (response) => {
        const text = Buffer.concat(await response.toArray()).toString();
        resolve(response.statusCode === 200 ? text : response.statusCode);
      });
    });
  return { load, log, save: (changed) => writeFiles(top, changed) };
}

module.exports = { beans, dependency, pom, preview, search };
