// Seeded random programs that are well-formed and lean on what the optimiser rewrites: nested macros, block macros,
// parsed files, loops, getters and class instances.
const { createRandom } = require('./random');

const NAMES = ['a', 'n', 'p', 'q', 'i', 'j', 'x', 'y', 'no', 'item', 'blk', 'velocityCount'];
const PATHS =
  `item.name item.title item.id item.open item.isOpen() item.getId() item.tags.size() item.nope item.label("<")
  o.k o.count o.getK() o.none o.fn o.containsKey("k") o.get($a) p.name p.length() q.k i.name i.title a.substring(1) a.trim()
  l.get(0) l[1] l.isEmpty() foreach.index foreach.count foreach.hasNext foreach.first foreach.parent.count o._id f($i)`.split(
    /\s+/,
  );
const RARE_PATHS = [
  'a.substring(9)',
  'item.fail()',
  'o.broken',
  'later.table',
  'blk.toString()',
  'bodyContent',
  'l.add($x)',
];
const PROPERTIES = [
  ['velocimacro.context.localscope', 'true'],
  ['directive.set.null.allowed', 'true'],
  ['velocimacro.permissions.allow.inline.local.scope', 'true'],
  ['velocimacro.permissions.allow.inline.to.replace.global', 'true'],
  ['directive.foreach.maxloops', '2'],
  ['velocimacro.max.depth', '2'],
  ['directive.parse.max.depth', '2'],
  ['macro.provide.scope.control', 'true'],
  ['runtime.references.strict', 'true'],
];
const PROPERTIES_OF_2 = [
  ['velocimacro.enable_bc_mode', 'true'],
  ['directive.foreach.counter.name', 'velocityCount'],
];

/** Everything that the model is asked is written to `log`. Each value passes `hide`, which may make a promise of it. */
function createModel(log, hide = (value) => value) {
  const logged = (name, value) => (log.push(name), hide(value));
  class Item {
    #number;
    tags = hide([hide('t')]);
    constructor(id) {
      this.id = hide(id);
      this.#number = id;
    }
    get name() {
      return logged('name', `<n${this.#number}>`);
    }
    getTitle() {
      return logged('getTitle', this.#number === 2 ? undefined : `T&${this.#number}`);
    }
    isOpen() {
      return logged('isOpen', this.#number % 2 === 1);
    }
    label(text) {
      return logged(`label ${text}`, text + this.#number);
    }
    fail() {
      throw new Error('no luck');
    }
  }
  class Query {
    table = 'users';
    then(resolve) {
      resolve({ table: 'rows' });
    }
  }
  let count = 0;
  const o = {
    k: hide('v"'),
    _id: hide(5),
    get count() {
      return logged('count', count++);
    },
    get fn() {
      return logged('fn', () => 1);
    },
    get broken() {
      throw new Error('broken');
    },
  };
  return {
    a: hide('A<h'),
    n: hide(3),
    o: hide(o),
    l: hide(['x', 'y&', null].map(hide)),
    items: hide([new Item(1), new Item(2), { name: hide('plain'), id: 3, tags: [] }].map(hide)),
    item: hide(new Item(7)),
    later: new Query(),
    f: (value) => logged('f', `f:${typeof value}`),
    get i() {
      return logged('i', 'model');
    },
    get no() {
      return logged('no', null);
    },
  };
}

/** `extraStatements` gives more statements to choose from, made of the generator's parts. */
function createPrograms(seed, dialect, extraStatements) {
  const isTwo = dialect === '2.4';
  const { chance, pick, some } = createRandom(seed);
  const reference = () => `$${chance(0.5) ? pick(NAMES) : pick(chance(0.04) ? RARE_PATHS : PATHS)}`;
  const alternative = () => `\${${pick(NAMES)}|${reference()}}`;
  const text = () => pick(['<b>', 'x ', ', ', '\n', '</b>', '&']);
  const value = () =>
    chance(0.45)
      ? reference()
      : pick([
          () => pick(['1', '0', 'true', 'false', '"A<h"', '"k"', '2.0', '[1, $a]']),
          () => `"<${reference().replaceAll('"', "'")} "`,
          () => pick(['"#if($p)y#{else}n#end"', '"$p$q"', '"$i"', chance(0.2) ? '"#set($x = 5)"' : '""']),
        ])();
  const condition = () =>
    pick([value, value, () => `${value()} == ${value()}`, () => `!${reference()} || ${value()} < 2`])();
  const args = () => some(2, value).join(' ');

  function statement(depth, callable) {
    if (extraStatements && chance(0.35)) {
      return pick(extraStatements({ pick, value, inner: () => (depth > 0 ? body(depth - 1, callable) : text()) }))();
    }
    if (chance(0.25)) return text();
    if (chance(0.15)) return pick(['$p ', '$!q ', '#if($p)<#{else}>#{end}', '#if($q == "k")k#{end}']);
    if (chance(0.3)) return `${reference()} `;
    if (isTwo && chance(0.1)) return pick([alternative, () => `#foreach($j in $p)$j#{else}${text()}#{end}`])();
    const inner = () => body(depth - 1, callable);
    const simple = [
      () => `#set($${pick(['x', 'x', 'y', 'y', 'y', pick(NAMES)])} = ${chance(0.2) ? `$n + ${value()}` : value()})`,
      ...callable.map((name) => () => (name.endsWith('.vm') ? `#parse("${name}")` : `#${name}(${args()})`)),
      () => (chance(0.25) ? pick(['#{break}', '#{break}', '#{stop}', "#evaluate('$i$p')", '\\$p ', '#fff ']) : text()),
    ];
    if (depth === 0 || chance(0.5)) return pick(simple)();
    return pick([
      () => `#if(${condition()})${inner()}${chance(0.5) ? `#{else}${inner()}` : ''}#{end}`,
      () => `#foreach($${pick(['i', 'j', 'item'])} in ${pick(['$items', '$l', '[1..2]', '[]', '$p'])})${inner()}#{end}`,
      () => `#foreach($${pick(['i', 'j', 'item'])} in $items)${inner()}#{end}`,
      () => (chance(0.2) ? `#define($blk)${inner()}#{end}` : `#@box(${args()})${inner()}#{end}`),
    ])();
  }

  const body = (depth, callable) => some(4, () => statement(depth, callable)).join('');
  const macro = (name, content) =>
    `#macro(${name}${pick([' $p', ' $p $q', ' $q $p', '', ' $item', isTwo ? ' $p $q=$item.name' : ' $p $p'])})${content}#{end}`;

  return () => ({
    files: {
      'VM_global_library.vm':
        macro('leaf', body(1, [])) + macro('box', `${body(0, ['leaf'])}[$bodyContent]${body(0, [])}`),
      'part.vm': body(1, ['leaf', 'outer']),
      'page.vm':
        macro('outer', `${body(1, ['leaf'])}#leaf(${args()})`) +
        some(3, () => body(2, ['leaf', 'outer', 'part.vm'])).join('') +
        body(2, ['outer']) +
        (extraStatements ? Array.from({ length: 4 }, () => body(1, ['leaf'])).join('') : ''),
    },
    properties: Object.fromEntries([...PROPERTIES, ...(isTwo ? PROPERTIES_OF_2 : [])].filter(() => chance(0.04))),
  });
}

module.exports = { createModel, createPrograms };
