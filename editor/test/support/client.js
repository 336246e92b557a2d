// An editor, as far as the server can tell: Microsoft's protocol library, talking to the bundled server.
const { spawn } = require('node:child_process');
const { once } = require('node:events');
const { join } = require('node:path');
const { pathToFileURL } = require('node:url');
const { createProtocolConnection } = require('vscode-languageserver-protocol/node');

const SERVER = join(__dirname, '../../dist/server.js');

const CAPABILITIES = {
  textDocument: {
    completion: { completionItem: { snippetSupport: true, documentationFormat: ['markdown'] } },
    hover: { contentFormat: ['markdown'] },
  },
};

class Client {
  /** By URI, the latest that the server has published. */
  published = new Map();
  /** The failures that the server has logged. */
  errors = [];
  #versions = new Map();
  #onPublish = () => undefined;

  constructor(top, server = SERVER) {
    this.top = top;
    this.process = spawn(process.execPath, [server, '--stdio'], { stdio: ['pipe', 'pipe', 'inherit'] });
    this.connection = createProtocolConnection(this.process.stdout, this.process.stdin);
    this.connection.onNotification('textDocument/publishDiagnostics', (params) => {
      this.published.set(params.uri, params);
      this.#onPublish();
    });
    this.connection.onNotification('window/logMessage', ({ type, message }) => type === 1 && this.errors.push(message));
    this.connection.listen();
  }

  async initialize(params = {}) {
    const usual = { processId: process.pid, rootUri: this.uri(''), capabilities: CAPABILITIES };
    await this.connection.sendRequest('initialize', { ...usual, ...params });
    await this.connection.sendNotification('initialized', {});
    return this;
  }

  uri(name) {
    return name.startsWith('untitled:') ? name : pathToFileURL(join(this.top, name)).href;
  }

  /** Opens a document or replaces its text, and gives the diagnostics of that version. */
  async type(name, text, languageId = 'velocity') {
    const version = await this.send(name, text, languageId);
    return this.diagnosticsWhen(name, (_, published) => published.version === version);
  }

  async send(name, text, languageId = 'velocity') {
    const uri = this.uri(name);
    const version = (this.#versions.get(uri) ?? 0) + 1;
    this.#versions.set(uri, version);
    if (version === 1) await this.notify('didOpen', name, { textDocument: { uri, version, languageId, text } });
    else await this.notify('didChange', name, { textDocument: { uri, version }, contentChanges: [{ text }] });
    return version;
  }

  async diagnosticsWhen(name, isAwaited) {
    for (;;) {
      const published = this.published.get(this.uri(name));
      if (published && isAwaited(published.diagnostics, published)) return published.diagnostics;
      await new Promise((resolve) => (this.#onPublish = resolve));
    }
  }

  notify(method, name, params) {
    return this.connection.sendNotification(`textDocument/${method}`, {
      textDocument: { uri: this.uri(name) },
      ...params,
    });
  }

  ask(method, name, params) {
    return this.connection.sendRequest(`textDocument/${method}`, { textDocument: { uri: this.uri(name) }, ...params });
  }

  /** Asks at the `‸` in the text. */
  async askAt(method, name, marked, params) {
    const lines = marked.slice(0, marked.indexOf('‸')).split(/\r\n?|\n/);
    await this.send(name, marked.replace('‸', ''));
    return this.ask(method, name, { position: { line: lines.length - 1, character: lines.at(-1).length }, ...params });
  }

  /** Gives the exit code. */
  async stop() {
    const exit = once(this.process, 'exit');
    await this.connection.sendRequest('shutdown');
    await this.connection.sendNotification('exit');
    const [code] = await exit;
    this.connection.dispose();
    return code;
  }
}

module.exports = { Client, SERVER };
