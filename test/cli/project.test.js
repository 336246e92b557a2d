const { join, relative } = require('node:path');
const { findProject } = require('../../cli/project');
const { createEngine } = require('../../lib');
const { folder } = require('../support/views');

test("a config file's relative root counts from the working folder", () => {
  const root = folder();
  expect(findProject({ root: relative('.', root) }, []).options.root).toEqual([root]);
});

test('--library replaces the libraries of the properties, and keeps their other keys', () => {
  const root = folder({
    'velocity.properties': 'velocimacro.library = old.vm\ndirective.foreach.maxloops = 1',
    'old.vm': '#macro(m)old#end',
    'new.vm': '#macro(m)new#end',
  });
  const { options } = findProject({ watch: false }, [root], [join(root, 'new.vm')]);
  expect(createEngine(options).renderString('#foreach($i in [1, 2])#m()#end')).toBe('new');
});
