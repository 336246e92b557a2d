// Seeded random templates, spelled as sloppily as people spell them. A template is a list of pieces, so that a
// failing one can be shrunk.
const { createRandom } = require('./random');

const MODEL = {
  a: 'Ash',
  e: '',
  n: 3,
  d: 2.5,
  big: 3000000000,
  t: true,
  f: false,
  nul: null,
  l: ['x', 'y', null],
  ns: [3, 1, 2],
  o: { k: 'v', id: 7, p: { q: 1 } },
};

const FALLBACK_BOX = '|#macro(box $p)<$p|$bodyContent|$bodyContent>#end';

const NAMES = 'a a e n n d big t f nul no l ns o x x y i i p p q blk velocityCount velocityHasNext bodyContent'.split(
  ' ',
);
const PATHS =
  `o.k o.K o.id o.p.q o.no o.get("k") o.getId() o.size() o.keySet() o['k'] a.length() a.toUpperCase() a.substring(1)
  a.substring(0,$n) a.concat("$n") a.indexOf('s') a.nope(word) a.empty l[0] l[-2] l.get(1) l.size() l.empty ns[1] ns.contains($n)
  p.k p.length() p.toString() x.size() x.toString() i.k no.thing no.call($a) foreach.index foreach.count foreach.hasNext foreach.last
  foreach.parent.count o.put("z",$i) n.equals($x) o.p.remove("q")`.split(/\s+/);
const TEXT = [
  ...'word _x -y . , ; : ( ) ] } ! " \' = < > & * - @ % / 5 é <b> </li> .5 .. #fff #123 #1a2b3c &#160; #top #- #{ #{x} #@'.split(
    ' ',
  ),
  ...'$5 $( $. $.get( $$; $} ${} $- $/ \\ \\\\ \\n \\" end else if'.split(' '),
  ...[' ', ' ', ' ', '  ', '\t', '\n', '\n', '\r\n', ' \n', '\n  ', '$ x', '# x', 'a b'],
];
const ASIDES = ['## note\n', '##\r\n', '#* note *#', '#** doc\n *#', '#[[ $a #if ]]#', '### $a #end\n'];
const ESCAPED = ['\\#if', '\\#end', '\\#{else}', '\\#set', '\\#one', '\\#nope', '\\\\\\#foreach', '\\#{one}', '\\#lib'];
const NUMBERS = '0 1 2 -1 7 10 2.0 0.5 -1.5 1e3 2147483647 9007199254740993'.split(' ');
const ARITHMETIC = ['+', '+', '-', '*', '/', '%'];
const COMPARISONS = '== == != < > <= >= eq ne lt gt le ge'.split(' ');
const LOGIC = ['&&', '||', 'and', 'or'];
const MACROS = ['one', 'two', 'box', 'lib', 'nope'];
// At the default depths, a template that calls itself twice prints megabytes.
const SHALLOW = { 'velocimacro.max.depth': '5', 'directive.parse.max.depth': '4' };
const PROPERTIES_OF_2 = [
  ['velocimacro.inline.local_scope', 'true'],
  ['velocimacro.inline.replace_global', 'true'],
  ['velocimacro.enable_bc_mode', 'true'],
  ['directive.if.empty_check', 'false'],
  ['directive.foreach.max_loops', '2'],
  ['parser.allow_hyphen_in_identifiers', 'true'],
  ['runtime.strict_mode.enable', 'true'],
];
const PATHS_OF_2 = [
  'l.size',
  'a.trim',
  'o._k',
  'l.get($n - 2)',
  'l[$n - 3]',
  'a.concat($n)',
  'l.get("1")',
  'ns.contains(1 + 1)',
];
const ALTERNATIVES = ["'alt'", '$a', '$no', '1 + $n', '[1]'];
const INDENTS = ['', '', ' ', '  ', '    ', '\t', '\t\t', '  \t'];
const PROPERTIES = [
  ['velocimacro.context.localscope', 'true'],
  ['directive.set.null.allowed', 'true'],
  ['velocimacro.permissions.allow.inline.local.scope', 'true'],
  ['velocimacro.permissions.allow.inline.to.replace.global', 'true'],
  ['directive.foreach.maxloops', '2'],
  ['directive.foreach.counter.initial.value', '0'],
  ['runtime.references.strict', 'true'],
];

function createGenerator(seed, dialect = '1.7', gobbling = undefined) {
  const isTwo = dialect === '2.4';
  const { chance, pick, some } = createRandom(seed);
  const gap = () => pick(['', '', '', '', ' ', ' ', '\n', '\t ']);
  const lineEnd = () => pick(['', '', '', '\n', '\n', ' \r\n', ' ']);
  const hash = (name) => (chance(0.03) ? '\\\\' : '') + (chance(0.2) ? `#{${name}}` : `#${name}`);
  const call = (name, inside) => [
    `${hash(name)}${pick(['', '', '', ' '])}(${gap()}`,
    ...inside,
    `${gap()})`,
    lineEnd(),
  ];
  const end = () => [chance(0.5) ? '#{end}' : `#end${pick([' ', '\n', '\r\n', '<', ' \n'])}`];
  const between = (items, separators) => items.flatMap((item, at) => (at > 0 ? [pick(separators), ...item] : item));

  function reference() {
    const path = chance(0.6) ? pick(NAMES) : pick(isTwo && chance(0.2) ? PATHS_OF_2 : PATHS);
    if (isTwo && chance(0.05)) return `${pick(['$', '$!'])}{${path}|${pick(ALTERNATIVES)}}`;
    return pick(['$', '$', '$', '$!']) + (chance(0.25) ? `{${path}}` : path);
  }

  function value(depth) {
    if (chance(0.5)) return [reference()];
    const items = (make) => between(some(3, make), [',', ', ', ' ,\n']);
    return pick([
      () => [pick(NUMBERS)],
      () => [pick(['true', 'false', '"Ash"', "'$a'", '""', '"3"', "'it''s'", '"a""b"'])],
      () => ['"', ...body(Math.min(depth - 1, 1)).map((piece) => piece.replaceAll('"', '""')), '"'],
      () => [`"${pick(['', 'k ', '#'])}${reference().replaceAll('"', "'")}${pick(['', '.txt', ' z'])}"`],
      () => (depth > 0 ? ['[', ...items(() => value(depth - 1)), ']'] : ['[]']),
      () =>
        depth > 0 ? ['{', ...items(() => [pick(['"k"', '1', '$a ']), ':', ...value(depth - 1), ' ']), '}'] : ['{}'],
      () => [`[${pick(['1', '$n', '-1', '$no'])}${gap()}..${gap()}${pick(['2', '$n', '0'])}]`],
    ])();
  }

  const operation = (operators, operand) => [...operand(), ` ${pick(operators)} `, ...operand()];

  function expression(depth) {
    if (depth <= 0 || chance(0.5)) return value(depth);
    if (chance(0.2)) return ['(', gap(), ...expression(depth - 1), gap(), ')'];
    return chance(0.85) ? operation(ARITHMETIC, () => expression(depth - 1)) : ['(', ...condition(depth - 1), ')'];
  }

  // In 1.7 no literal stands alone as a condition: that is a documented difference.
  function condition(depth) {
    if (isTwo && chance(0.15)) return expression(depth);
    if (depth <= 0 || chance(0.35)) return [reference()];
    if (chance(0.25)) return [pick(['!', 'not ']), '(', ...condition(depth - 1), ')'];
    return chance(0.6)
      ? operation(COMPARISONS, () => expression(depth - 1))
      : operation(LOGIC, () => condition(depth - 1));
  }

  const macroArguments = (depth) =>
    between(
      some(3, () => (chance(0.02) ? ['word'] : value(depth))),
      [' ', ' ', ', ', ',', '\n'],
    );

  function statement(depth) {
    if (chance(0.35)) return [pick(TEXT)];
    if (chance(0.4)) return [chance(0.15) ? pick(['\\', '\\\\', '\\\\\\', '$', '#']) : '', reference()];
    const target = () => pick(['$x', '$x', '$y', '$p', '$i', '$a', '$o.z']);
    const simple = [
      () => [pick(ASIDES)],
      () => [pick(ESCAPED), ' '],
      () => [pick(['', ' ', '\t']), ...call('set', [target(), gap(), '=', gap(), ...expression(depth)])],
      () => [pick(['', ' ', '\t']), ...call('set', [target(), gap(), '=', gap(), ...expression(depth)])],
      () => call(pick(MACROS), macroArguments(depth)),
      () => call(pick(MACROS), macroArguments(depth)),
      () => [hash(pick(MACROS))],
      () => call(pick(['parse', 'parse', 'include']), ['"part.vm"']),
      () =>
        chance(0.3) ? [pick(['#break ', '#{break}', '#{break}', '#stop '])] : call('evaluate', ["'$i#set($y = $p)'"]),
    ];
    if (depth <= 0 || chance(0.55)) return pick(simple)();
    const block = (opening) => [...opening, ...body(depth - 1), ...end()];
    const branches = () => [
      ...call('if', condition(2)),
      ...some(1, () => [...body(depth - 1), ...call('elseif', condition(2))]).flat(),
      ...some(1, () => [...body(depth - 1), pick(['#{else}', '#else ', '#else\n'])]).flat(),
    ];
    const loop = () =>
      call('foreach', [
        pick(['$i', '$i', '$p', '$x']),
        ' in ',
        ...(chance(0.6) ? [pick(['$l', '$ns', '[1..2]'])] : value(1)),
      ]).concat(isTwo && chance(0.25) ? [...body(depth - 1), pick(['#{else}', '#else ', '#else\n'])] : []);
    return block(
      pick([
        branches,
        branches,
        loop,
        loop,
        () => call('define', ['$blk']),
        () => ['#@box(', ...macroArguments(0), ')', lineEnd()],
      ])(),
    );
  }

  function body(depth) {
    return some(5, () => statement(depth)).flat();
  }

  /** As an editor leaves them: mostly one directive a line, and each block indented further. */
  function lines(depth, indent, lineBreak) {
    const line = (pieces) => [
      chance(0.9) ? indent : pick(INDENTS),
      ...pieces,
      pick(['', '', '', '', ' ', ' ## note']),
      lineBreak,
    ];
    const inner = () => lines(depth - 1, indent + pick(INDENTS.slice(1)), lineBreak);
    const block = (opening, ...middles) => [
      ...[opening, ...middles].flatMap((text) => [...line([text]), ...inner()]),
      ...line(['#end']),
    ];
    return some(4, () => {
      if (depth > 0 && chance(0.4)) {
        return pick([
          () => block(`#if(${reference()})`, ...some(1, () => '#elseif($t)'), ...some(1, () => '#else')),
          () => block(`#foreach($i in ${pick(['$l', '[1..2]', '$no'])})`, ...(isTwo ? some(1, () => '#else') : [])),
          () => block(pick(['#@box($a)', '#define($blk)', '#macro(one $p)', '#macro(two)'])),
        ])();
      }
      if (chance(0.15)) return line(statement(1));
      const words = [
        '<li>',
        '</li>',
        'a  b',
        reference(),
        reference(),
        '#set($x = 1)',
        '#one($n)',
        '#two',
        '#fff',
        '$blk',
      ];
      const rare = ['#parse("part.vm")', '#* note *#', '## note', '#if($t)y#end', '#if($f) y #else n #end'];
      return line(
        between(
          some(2, () => [pick(chance(0.8) ? words : rare)]),
          ['', ' ', '  '],
        ),
      );
    }).flat();
  }

  const parameters = [
    '',
    ' $p',
    ' $p $q',
    ', $p, $i',
    ' $x $p',
    ...(isTwo ? [' $p=1', ' $p $q = $a', ' $p ## note\n'] : []),
  ];
  const macro = (name) => [...call('macro', [name, pick(parameters)]), ...body(1), ...end()];

  return function generate() {
    const macros = some(3, () => macro(pick(['one', 'two', 'box', 'box', 'lib']))).flat();
    const sloppy = () => (chance(0.8) ? [...macros, ...body(2), ...body(2)] : [...body(2), ...macros]);
    const pieces = chance(0.4) ? lines(3, pick(INDENTS), pick(['\n', '\r\n'])) : sloppy();
    const properties = (isTwo ? PROPERTIES_OF_2 : PROPERTIES).filter(() => chance(0.06));
    if (isTwo) properties.push(['parser.space_gobbling', gobbling ?? pick(['none', 'bc', 'lines', 'structured'])]);
    return {
      files: {
        'main.vm': pieces,
        'part.vm': [...body(1), ...some(1, () => macro('two')).flat(), '|'],
        [isTwo ? 'velocimacros.vtl' : 'VM_global_library.vm']: macro('lib'),
      },
      properties: { ...SHALLOW, ...Object.fromEntries(properties) },
    };
  };
}

/** A sample as a case for runCase and the oracle. */
function toCase({ files, properties }) {
  const texts = Object.entries(files).map(([name, pieces]) => [name, pieces.join('')]);
  const { 'main.vm': template, ...others } = Object.fromEntries(texts);
  return { template: template + FALLBACK_BOX, files: others, properties, model: MODEL };
}

module.exports = { createGenerator, FALLBACK_BOX, toCase };
