// What the random programs gain to test waiting: everything that meets a value deep inside an operation, or runs
// template code out of the optimiser's sight. `current` is the render's `{ asked, hide }`, as in createModel.
const { createModel } = require('./programs');

const WIDE_FILES = {
  'layout.vm': '#foreach($u in ["a", "b"])#set($s = "$two")$s#end$screen_content<script>f($rows)</script>',
  'note.txt': 'a note',
};

const SUBJECTS = '$one $two $rows $numbers $set $map $word $box $list [$one,$two] {"k":$two} $p $i'.split(' ');

const USES = `% $esc.json(%) $esc.html(%) $display.list(%) $display.alt(%,%) $display.printf("%s-%s",%,%)
  $display.message("{1}{0}",%,%) $display.list($rows,",","+","total") $math.getTotal($rows,"total") $math.add(%,1)
  $number.format(%) $sorter.sort($rows,"total:desc") $sorter.sort($numbers) $convert.toStrings(%) $link.param("a",%)
  $link.params($map) $join(%,%) $join([$one],{"k":$two}) $numbers.contains(%) $numbers.indexOf(2) $list.add(%)
  $list.remove(%) $list.addAll($numbers) $list.removeAll($numbers) $list.lastIndexOf(%) $list.subList(0,1).add(%)
  $numbers.join("+") $numbers.sort($no) $set.contains(2) $set.add(%) $set.remove(1) $map.put("k",%) $map.hashCode()
  $map.putIfAbsent("none",%) $map.containsValue(%) $map.values() $map.remove("k",1) $a.valueOf(%) $a.concat(%)
  $word.equals(%) $box.setName(%) $box.name $box.full $box[-1] $render.eval('$i$p$two') $turn $turn.next $peek("i")
  $peek("p") <script>f(%)</script>`.split(/\s+/);

function wideStatements({ pick, value, inner }) {
  const subject = () => pick(SUBJECTS);
  const filled = (use) => use.replace(/%(?!s)/g, /[,(]%.*\)$/.test(use) ? subject : () => pick(SUBJECTS.slice(0, 9)));
  const use = () => `${filled(pick(USES))} `;
  return [
    ...Array(12).fill(use),
    () => `#define($one)$next()$i#{end}#define($two)${inner()}$next()#{end}`,
    () => '#define($one)a$i#{end}#define($two)b$next()$p#{end}#set($turn = $alternator.auto($one, $two))',
    () => `#set($${pick(['box.name', 'box[0]', 'box.plain', 'map.k', 'list[0]'])} = ${subject()})$box.name`,
    () => `#set($x = "${pick(['$one', '$two', '$rows', '$word'])}" + ${subject()})$x`,
    () => `#if(${subject()}${pick(['', ` == ${subject()}`])})y#{else}n#{end}`,
    () => `#foreach($${pick(['i', 'p'])} in ${pick(['$rows', '$set', '$map', '$numbers'])})${inner()}#{end}`,
    () => `#both("${pick(['p', 'i'])}" "${pick(['q', 'two', 'foreach'])}")`,
    () => `#${pick(['twice()', 'upper()', `with(${value()})`])}${inner()}#{end}`,
    () => pick(['#lend()', '#include("note.txt")', '#evaluate($two)', '#put("x" $next())']),
  ];
}

/** Like `await`, but it stays synchronous if the values are. */
function using(values, use) {
  return values.some((value) => value instanceof Promise) ? Promise.all(values).then(use) : use(values);
}

const shown = (value) => (typeof value === 'object' && value !== null ? 'object' : String(value));

function wideDirectives(current) {
  const logged = (name, value) => (current.asked.push(name), current.hide(value));
  return {
    both: ({ args, variables }) => using(args.map(variables.get), (values) => logged('both', values.map(shown))),
    put: ({ args, variables }) => variables.set(args[0], logged('put', args[1])),
    lend: ({ variables }) => void (current.variables = variables),
    twice: { block: true, render: ({ body }) => logged('twice', [body, current.hide('<'), current.hide(body)]) },
    upper: { block: true, render: ({ body }) => body.text((text) => logged(`upper ${text}`, text.toUpperCase())) },
    with: { block: true, render: ({ args, body }) => body.with({ p: logged('with', args[0]) }) },
  };
}

function wideModel(current) {
  const { asked, hide } = current;
  const logged = (name, value) => (asked.push(name), hide(value));
  const row = (number) => ({
    id: hide(number),
    get total() {
      return logged(`total ${number}`, number * 2);
    },
    get when() {
      return logged(`when ${number}`, { toJSON: () => logged('toJSON', [hide(number)]), toString: () => 'now' });
    },
  });
  class Word {
    toString() {
      return logged('toString', '4<');
    }
    equals(other) {
      return logged(`equals ${shown(other)}`, other === this);
    }
    isEmpty() {
      return logged('isEmpty', true);
    }
  }
  class Box {
    #name = 'old';
    plain = hide(1);
    getName() {
      return logged('getName', this.#name);
    }
    /** The name changes only when the result is awaited. */
    setName(name) {
      const result = logged(`setName ${shown(name)}`, undefined);
      const store = () => void (this.#name = shown(name));
      return result ? Promise.resolve(result).then(store) : store();
    }
    set(_index, name) {
      return this.setName(name);
    }
    get(key) {
      return logged(`get ${key}`, typeof key === 'number' ? key : null);
    }
    size() {
      return logged('size', 5);
    }
    isFull() {
      return logged('isFull', true);
    }
  }
  let count = 0;
  return Object.defineProperties(createModel(asked, hide), {
    ...Object.getOwnPropertyDescriptors({
      rows: hide([1, 3, 2].map(row).map(hide)),
      numbers: hide([3, 1, 2].map(hide)),
      list: hide([hide(2), 'x']),
      set: hide(new Set([1, 2].map(hide))),
      map: hide(new Map(Object.entries({ k: hide(1), none: hide(null) }))),
      word: hide(new Word()),
      box: hide(new Box()),
      next: () => logged('next', count++),
      join: (...args) => logged(`join ${args.map(shown)}`, args.map(shown).join('+')),
      peek: (name) => using([current.variables?.get(name)], ([value]) => logged('peek', shown(value))),
    }),
  });
}

module.exports = { WIDE_FILES, wideDirectives, wideModel, wideStatements };
