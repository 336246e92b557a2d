// A page as applications write them: a layout, partials, library macros, #set, method calls and class instances.
const { escape } = require('./escape');

class Customer {
  #name;

  constructor(name) {
    this.#name = name;
  }

  getName() {
    return this.#name;
  }
}

class Order {
  constructor(id) {
    this.id = id;
    this.customer = new Customer(id % 5 === 0 ? 'Marks & Sons' : `Customer ${id % 97}`);
    this.status = ['open', 'paid', 'sent'][id % 3];
    this.lines = Array.from({ length: 1 + (id % 4) }, (_, at) => ({ cents: 1250 + at * 300 }));
  }

  get total() {
    return this.lines.reduce((sum, { cents }) => sum + cents, 0);
  }

  isPaid() {
    return this.status !== 'open';
  }
}

const link = (url, label) => `<a href="${escape(url)}">${escape(label)}</a>`;

module.exports = {
  name: 'realistic',
  model: (size = 25) => ({
    user: new Customer('Ada'),
    menu: ['Orders', 'Stock', 'Reports', 'Settings'].map((label) => ({ label, url: `/${label.toLowerCase()}` })),
    orders: Array.from({ length: size }, (_, at) => new Order(at + 1)),
  }),
  layout: 'layout.vm',
  velocity: {
    'VM_global_library.vm': '#macro(link $url $label)<a href="$url">$label</a>#end',
    'layout.vm':
      '<html><head><title>$title</title></head><body>#parse("menu.vm")$screen_content#parse("footer.vm")</body></html>',
    'menu.vm': '<nav>#foreach($entry in $menu)#link($entry.url $entry.label)#end</nav>',
    'footer.vm': '<footer>Signed in as $user.name</footer>',
    'page.vm':
      '#set($title = "Orders of $user.name")#set($sum = 0)<table>#foreach($order in $orders)#set($sum = $sum + $order.total)' +
      '<tr><td>#link("/orders/$order.id" $order.customer.name)</td><td>$order.status.toUpperCase()</td>' +
      '<td>$order.lines.size()</td><td>#if($order.isPaid())paid#{else}due#end</td></tr>#end</table><p>$sum</p>',
  },
  eta: {
    layout:
      '<html><head><title><%= it.title %></title></head><body><%~ include("@menu", it) %><%~ it.body %><%~ include("@footer", it) %></body></html>',
    menu: '<nav><% for (const entry of it.menu) { %><%~ include("@link", entry) %><% } %></nav>',
    footer: '<footer>Signed in as <%= it.user.getName() %></footer>',
    link: '<a href="<%= it.url %>"><%= it.label %></a>',
    page:
      '<% layout("@layout", { title: "Orders of " + it.user.getName() }); let sum = 0 %><table><% for (const order of it.orders) { sum += order.total %>' +
      '<tr><td><%~ include("@link", { url: "/orders/" + order.id, label: order.customer.getName() }) %></td><td><%= order.status.toUpperCase() %></td>' +
      '<td><%= order.lines.length %></td><td><% if (order.isPaid()) { %>paid<% } else { %>due<% } %></td></tr><% } %></table><p><%= sum %></p>',
  },
  // Pug inlines layouts and partials when it compiles, so one file is the same to it.
  pug: `mixin link(url, label)
  a(href=url)= label
- const title = 'Orders of ' + user.getName(); let sum = 0
html
  head: title= title
  body
    nav
      each entry in menu
        +link(entry.url, entry.label)
    table
      each order in orders
        - sum += order.total
        tr
          td: +link('/orders/' + order.id, order.customer.getName())
          td= order.status.toUpperCase()
          td= order.lines.length
          td= order.isPaid() ? 'paid' : 'due'
    p= sum
    footer Signed in as #{user.getName()}`,
  handlebars: {
    layout:
      '<html><head><title>Orders of {{call user "getName"}}</title></head><body>{{> menu}}{{> @partial-block}}{{> footer}}</body></html>',
    menu: '<nav>{{#each menu}}{{> link}}{{/each}}</nav>',
    footer: '<footer>Signed in as {{call user "getName"}}</footer>',
    link: '<a href="{{url}}">{{label}}</a>',
    page:
      '{{#> layout}}<table>{{#each orders}}<tr><td>{{> link url=(concat "/orders/" id) label=(call customer "getName")}}</td>' +
      '<td>{{call status "toUpperCase"}}</td><td>{{lines.length}}</td><td>{{#if (call this "isPaid")}}paid{{else}}due{{/if}}</td></tr>' +
      '{{/each}}</table><p>{{sum orders "total"}}</p>{{/layout}}',
  },
  byHand({ user, menu, orders }) {
    let html = `<html><head><title>Orders of ${escape(user.getName())}</title></head><body><nav>`;
    for (const entry of menu) html += link(entry.url, entry.label);
    html += '</nav><table>';
    let sum = 0;
    for (const order of orders) {
      sum += order.total;
      html += `<tr><td>${link(`/orders/${order.id}`, order.customer.getName())}</td><td>${escape(order.status.toUpperCase())}`;
      html += `</td><td>${order.lines.length}</td><td>${order.isPaid() ? 'paid' : 'due'}</td></tr>`;
    }
    return `${html}</table><p>${sum}</p><footer>Signed in as ${escape(user.getName())}</footer></body></html>`;
  },
};
