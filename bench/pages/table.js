const { escape } = require('./escape');

const NAMES = ['Adobe Systems', 'Johnson & Johnson', 'Nordic Semiconductor', 'Oak Street Health', 'Vertex Energy'];

module.exports = {
  name: 'table',
  model: (size = 20) => ({
    title: 'Prices <today>',
    rows: Array.from({ length: size }, (_, at) => ({
      symbol: `SYM${at % 97}`,
      name: NAMES[at % NAMES.length],
      url: `https://example.com/stocks/${at % 97}`,
      price: 20.25 + (at % 50),
      change: (at % 7) - 3,
      volume: 1000 + (at % 50) * 37,
    })),
  }),
  velocity: {
    'page.vm':
      '<h1>$title</h1><table>#foreach($row in $rows)<tr class="#if($foreach.index % 2 == 0)even#{else}odd#end">' +
      '<td>$foreach.count</td><td><a href="$row.url">$row.symbol</a></td><td>$row.name</td><td>$row.price</td>' +
      '#if($row.change < 0)<td class="down">$row.change</td>#else<td>$row.change</td>#end<td>$row.volume</td></tr>#end</table>',
  },
  eta: {
    page:
      '<h1><%= it.title %></h1><table><% for (let i = 0; i < it.rows.length; i++) { const row = it.rows[i] %>' +
      '<tr class="<% if (i % 2 === 0) { %>even<% } else { %>odd<% } %>"><td><%= i + 1 %></td>' +
      '<td><a href="<%= row.url %>"><%= row.symbol %></a></td><td><%= row.name %></td><td><%= row.price %></td>' +
      '<% if (row.change < 0) { %><td class="down"><%= row.change %></td><% } else { %><td><%= row.change %></td><% } %>' +
      '<td><%= row.volume %></td></tr><% } %></table>',
  },
  pug: `h1= title
table
  each row, i in rows
    tr(class=i % 2 === 0 ? 'even' : 'odd')
      td= i + 1
      td: a(href=row.url)= row.symbol
      td= row.name
      td= row.price
      if row.change < 0
        td.down= row.change
      else
        td= row.change
      td= row.volume`,
  handlebars: {
    page:
      '<h1>{{title}}</h1><table>{{#each rows}}<tr class="{{#if (even @index)}}even{{else}}odd{{/if}}"><td>{{next @index}}</td>' +
      '<td><a href="{{url}}">{{symbol}}</a></td><td>{{name}}</td><td>{{price}}</td>' +
      '{{#if (below change 0)}}<td class="down">{{change}}</td>{{else}}<td>{{change}}</td>{{/if}}<td>{{volume}}</td></tr>{{/each}}</table>',
  },
  byHand({ title, rows }) {
    let html = `<h1>${escape(title)}</h1><table>`;
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i];
      html += `<tr class="${i % 2 === 0 ? 'even' : 'odd'}"><td>${i + 1}</td><td><a href="${escape(row.url)}">${escape(row.symbol)}`;
      html += `</a></td><td>${escape(row.name)}</td><td>${row.price}${row.change < 0 ? '</td><td class="down">' : '</td><td>'}`;
      html += `${row.change}</td><td>${row.volume}</td></tr>`;
    }
    return `${html}</table>`;
  },
};
