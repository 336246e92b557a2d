// A settings page as Java applications have them: long and mostly run once, with hundreds of #if and #set, many
// variables, a large macro library of which it uses a part, getters on plain data, and short loops.
const SECTIONS = 40;
const MACROS = 150;
const USED_MACROS = 12;

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const HELP = 'Changes take effect when you save, and apply to everyone in the project.';

const velocityField = (n) =>
  `#macro(field${n} $name $value $required)<div class="field f${n}"><label for="$name">$name#if($required)<em>required</em>#end</label>` +
  `#if($value)<input id="$name" value="$value"/>#else<input id="$name"/>#end#if($errors.containsKey($name))<p class="error">$errors.get($name)</p>#end</div>#end\n`;

const velocitySection = (n) =>
  `#set($section = $group${n})#set($title${n} = $section.getTitle())#set($open${n} = $section.open && $user.active)#set($class = "closed")` +
  `#if($open${n})#set($class = "open")#end<section class="$class"><h2>$title${n}</h2><p class="help">${HELP}</p>` +
  `#if($section.warning)<p class="warning">$section.warning</p>#end` +
  `#if($user.role == "admin")<a href="$base/edit/$section.id">Edit</a>#elseif($user.role == "guest")<i>Read only</i>#end` +
  `#if($open${n})#field${n % USED_MACROS}("name${n}" $section.name true)#field${(n + 5) % USED_MACROS}("note${n}" $section.note false)#end` +
  `#if($section.options.size() > 0)<ul>#foreach($option in $section.options)#set($count = $count + 1)` +
  `<li>$option.label#if($option.selected)<b>on</b>#end</li>#end</ul>#end` +
  `#if($section.limit > 10 && $section.kind != "basic")<p>Up to $section.limit</p>#end</section>`;

const etaField = (n) =>
  `<% function field${n}(name, value, required) { %><div class="field f${n}"><label for="<%= name %>"><%= name %><% if (required) { %><em>required</em><% } %></label>` +
  `<% if (value != null) { %><input id="<%= name %>" value="<%= value %>"/><% } else { %><input id="<%= name %>"/><% } %>` +
  `<% if (Object.hasOwn(it.errors, name)) { %><p class="error"><%= it.errors[name] %></p><% } %></div><% } %>`;

const etaSection = (n) =>
  `<% section = it.group${n}; const title${n} = section.title, open${n} = section.open && it.user.active; kind = "closed"; if (open${n}) kind = "open" %>` +
  `<section class="<%= kind %>"><h2><%= title${n} %></h2><p class="help">${HELP}</p>` +
  `<% if (section.warning) { %><p class="warning"><%= section.warning %></p><% } %>` +
  `<% if (it.user.role === "admin") { %><a href="<%= it.base %>/edit/<%= section.id %>">Edit</a><% } else if (it.user.role === "guest") { %><i>Read only</i><% } %>` +
  `<% if (open${n}) { field${n % USED_MACROS}("name${n}", section.name, true); field${(n + 5) % USED_MACROS}("note${n}", section.note, false) } %>` +
  `<% if (section.options.length > 0) { %><ul><% for (const option of section.options) { count++ %><li><%= option.label %><% if (option.selected) { %><b>on</b><% } %></li><% } %></ul><% } %>` +
  `<% if (section.limit > 10 && section.kind !== "basic") { %><p>Up to <%= section.limit %></p><% } %></section>`;

// Pug makes a function for each mixin in every render, so it is given only those that the page uses.
const pugField = (n) => `mixin field${n}(name, value, required)
  .field.f${n}
    label(for=name)= name
      if required
        em required
    if value != null
      input(id=name value=value)
    else
      input(id=name)
    if Object.hasOwn(errors, name)
      p.error= errors[name]
`;

const pugSection = (n) => `
  - section = group${n}; const title${n} = section.title, open${n} = section.open && user.active; kind = 'closed'
  if open${n}
    - kind = 'open'
  section(class=kind)
    h2= title${n}
    p.help ${HELP}
    if section.warning
      p.warning= section.warning
    if user.role === 'admin'
      a(href=base + '/edit/' + section.id) Edit
    else if user.role === 'guest'
      i Read only
    if open${n}
      +field${n % USED_MACROS}('name${n}', section.name, true)
      +field${(n + 5) % USED_MACROS}('note${n}', section.note, false)
    if section.options.length > 0
      ul
        each option in section.options
          - count++
          li= option.label
            if option.selected
              b on
    if section.limit > 10 && section.kind !== 'basic'
      p Up to #{section.limit}`;

const group = (n, turn) => ({
  id: n,
  title: n % 9 === 0 ? `Mail & alerts ${n + turn}` : `Notifications ${n + turn}`,
  open: n % 4 !== 3,
  name: `Default scheme ${n + turn}`,
  note: n % 3 === 0 ? 'Set by the importer' : null,
  kind: n % 2 === 0 ? 'basic' : 'extended',
  limit: n,
  options: times(n % 4, (at) => ({ label: `Option ${at + turn}`, selected: at === 1 })),
  ...(n % 8 === 0 && { warning: 'This setting is deprecated.' }),
});

module.exports = {
  name: 'long',
  // Parsed, as data from a database or a service would be.
  model: (_size, turn = 0) =>
    JSON.parse(
      JSON.stringify({
        base: '/projects/tea',
        user: { role: 'admin', active: true },
        errors: { name2: 'Choose a name', note9: 'Too long' },
        ...Object.fromEntries(times(SECTIONS, (n) => [`group${n}`, group(n, turn)])),
      }),
    ),
  velocity: {
    'VM_global_library.vm': times(MACROS, velocityField).join(''),
    'page.vm': `#set($count = 0)<form>${times(SECTIONS, velocitySection).join('')}<p>$count options</p></form>`,
  },
  eta: {
    page: `${times(USED_MACROS, etaField).join('')}<% let section, kind, count = 0 %><form>${times(SECTIONS, etaSection).join('')}<p><%= count %> options</p></form>`,
  },
  pug: `${times(USED_MACROS, pugField).join('')}- let section, kind, count = 0
form${times(SECTIONS, pugSection).join('')}
  p #{count} options`,
};
