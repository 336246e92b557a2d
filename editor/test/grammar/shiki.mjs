// Reads a list of `{ lang, text }` as JSON, and writes each text's tokens as Shiki sees them with the engine named.
import { createRequire } from 'node:module';
import { json } from 'node:stream/consumers';
import { createHighlighter, createJavaScriptRegexEngine, createOnigurumaEngine } from 'shiki';

const require = createRequire(import.meta.url);
const velocity = require('../../syntaxes/velocity.tmLanguage.json');
const velocityHtml = require('../../syntaxes/velocity-html.tmLanguage.json');

const ENGINES = {
  oniguruma: () => createOnigurumaEngine(import('shiki/wasm')),
  javascript: () => createJavaScriptRegexEngine(),
};

const samples = await json(process.stdin);
const theme = 'dark-plus';
const highlighter = await createHighlighter({
  engine: ENGINES[process.argv[2]](),
  themes: [theme],
  langs: samples.some(({ lang }) => lang === 'velocity-html') ? ['html', velocity, velocityHtml] : [velocity],
});

const tokensOf = ({ lang, text }) =>
  highlighter
    .codeToTokensBase(text, { lang, theme, includeExplanation: 'scopeName', tokenizeTimeLimit: 0 })
    .flat()
    .flatMap(({ explanation = [] }) => explanation)
    .filter(({ content }) => content !== '')
    .map(({ content, scopes }) => [content, scopes.map(({ scopeName }) => scopeName).join(' ')]);

console.log(JSON.stringify(samples.map(tokensOf)));
