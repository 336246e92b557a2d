const { escape } = require('./escape');

const badge = (label, kind) => `<span class="badge ${escape(kind)}">${escape(label)}</span>`;
const price = (amount, currency) => `<b>${amount} ${escape(currency)}</b>`;

function card(item, currency) {
  let html = `<div class="card"><h2>${escape(item.title)}</h2><p>${escape(item.summary)}</p>`;
  for (const tag of item.tags) html += badge(tag, 'tag');
  if (item.stock === 0) html += badge('Sold out', 'warning');
  return `${html}${price(item.price, currency)}</div>`;
}

module.exports = {
  name: 'cards',
  model: (size = 100) => ({
    currency: 'EUR',
    items: Array.from({ length: size }, (_, at) => ({
      title: at % 10 === 0 ? `Salt & pepper mill ${at % 97}` : `Walnut board ${at % 97}`,
      summary: 'Made to last, and oiled by hand.',
      tags: ['kitchen', 'wood', 'gift'].slice(at % 3),
      stock: at % 8,
      price: 10 + (at % 90),
    })),
  }),
  velocity: {
    'page.vm':
      '#macro(badge $label $kind)<span class="badge $kind">$label</span>#end' +
      '#macro(price $amount)<b>$amount $currency</b>#end' +
      '#macro(card $item)<div class="card"><h2>$item.title</h2><p>$item.summary</p>' +
      '#foreach($tag in $item.tags)#badge($tag "tag")#end#if($item.stock == 0)#badge("Sold out" "warning")#end' +
      '#price($item.price)</div>#end<main>#foreach($item in $items)#card($item)#end</main>',
  },
  eta: {
    page:
      '<% function badge(label, kind) { %><span class="badge <%= kind %>"><%= label %></span><% } %>' +
      '<% function price(amount) { %><b><%= amount %> <%= it.currency %></b><% } %>' +
      '<% function card(item) { %><div class="card"><h2><%= item.title %></h2><p><%= item.summary %></p>' +
      '<% for (const tag of item.tags) badge(tag, "tag"); if (item.stock === 0) badge("Sold out", "warning"); price(item.price) %>' +
      '</div><% } %><main><% for (const item of it.items) card(item) %></main>',
  },
  pug: `mixin badge(label, kind)
  span(class='badge ' + kind)= label
mixin price(amount)
  b #{amount} #{currency}
mixin card(item)
  .card
    h2= item.title
    p= item.summary
    each tag in item.tags
      +badge(tag, 'tag')
    if item.stock === 0
      +badge('Sold out', 'warning')
    +price(item.price)
main
  each item in items
    +card(item)`,
  handlebars: {
    badge: '<span class="badge {{kind}}">{{label}}</span>',
    price: '<b>{{amount}} {{@root.currency}}</b>',
    card:
      '<div class="card"><h2>{{title}}</h2><p>{{summary}}</p>{{#each tags}}{{> badge label=this kind="tag"}}{{/each}}' +
      '{{#unless stock}}{{> badge label="Sold out" kind="warning"}}{{/unless}}{{> price amount=price}}</div>',
    page: '<main>{{#each items}}{{> card}}{{/each}}</main>',
  },
  byHand({ items, currency }) {
    let html = '<main>';
    for (const item of items) html += card(item, currency);
    return `${html}</main>`;
  },
};
