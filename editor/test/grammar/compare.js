// How often a grammar agrees with the parser. A token of VTL is a reference, a member's name, a directive with its
// arguments, a string, a comment or a `#[[…]]#`, and both must give it the same kind, start and end.
const { dialectsOf, readFixtures } = require('../../../test/support/fixtures');
const { grammarSpans } = require('./grammar-spans');
const { treeOf, parserSpans } = require('./parser-spans');

/** Each fixture's templates, in the first dialect that it is for, as a group that shares its macros. */
function fixtureGroups() {
  return readFixtures().flatMap(({ topic, cases }) =>
    cases.map((fixture) => {
      const [dialect] = dialectsOf(fixture);
      const files = Object.entries(fixture.files ?? {}).filter(([file]) => file.endsWith('.vm'));
      const name = `${topic}/${fixture.name}`;
      return [
        { name, text: fixture.template, dialect },
        ...files.map(([file, text]) => ({ name: `${name}/${file}`, text, dialect })),
      ];
    }),
  );
}

/** One result for each template that the parser accepts. The templates of a group may call each other's macros. */
function compare(group, tokenize) {
  const trees = group.flatMap((template) => treeOf(template) ?? []);
  const macroNames = new Set(trees.flatMap(({ macros }) => macros.map(({ name }) => name)));
  return trees.map((tree) => {
    const { name, text } = tree.source;
    const parsed = byPlace(parserSpans(tree, macroNames), text);
    const coloured = byPlace(grammarSpans(tokenize(text)), text);
    const [missed, extra] = [without(parsed, coloured), without(coloured, parsed)];
    return { name, text, agreed: parsed.size - missed.length, missed, extra };
  });
}

/** White space at the end does not count: the parser gives a line comment its line break, and no grammar does. */
function byPlace(spans, text) {
  return new Map(
    spans.map(({ kind, start, end }) => {
      const written = text.slice(start, end).trimEnd();
      return [`${kind} ${start} ${written.length}`, { kind, start, written }];
    }),
  );
}

const without = (spans, others) => [...spans].filter(([place]) => !others.has(place)).map(([, span]) => span);

function totalsOf(results) {
  const sum = (count) => results.reduce((total, result) => total + count(result), 0);
  return {
    templates: results.length,
    exact: sum(({ missed, extra }) => Number(missed.length + extra.length === 0)),
    agreed: sum(({ agreed }) => agreed),
    missed: sum(({ missed }) => missed.length),
    extra: sum(({ extra }) => extra.length),
  };
}

module.exports = { compare, fixtureGroups, totalsOf };
