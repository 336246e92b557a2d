// A list as applications write it: a layout, and for each row a parsed file, a block macro and some Java methods.
class Author {
  #name;

  constructor(name) {
    this.#name = name;
  }

  getName() {
    return this.#name;
  }
}

class Post {
  constructor(id) {
    this.id = id;
    this.title = id % 6 === 0 ? ` Salt & vinegar ${id}` : `Notes from the kitchen ${id} `;
    this.summary = 'What we cooked this week, and what we would do differently.';
    this.author = new Author(`Writer ${id % 7}`);
    this.tags = ['bread', 'soup', 'winter'].slice(id % 4);
  }

  isPinned() {
    return this.id % 5 === 0;
  }
}

module.exports = {
  name: 'partials',
  model: (size = 30) => ({ site: 'Kitchen', posts: Array.from({ length: size }, (_, at) => new Post(at + 1)) }),
  layout: 'layout.vm',
  velocity: {
    'VM_global_library.vm':
      '#macro(panel $heading)<section><h2>$heading</h2><div class="body">$bodyContent</div></section>#end' +
      '#macro(tag $label)<span class="tag">$label.toUpperCase()</span>#end',
    'layout.vm': '<html><head><title>$site</title></head><body>$screen_content</body></html>',
    'byline.vm': '<p class="by">$post.author.name#if($post.isPinned())<b>pinned</b>#end</p>',
    'page.vm':
      '<main>#foreach($post in $posts)#@panel($post.title.trim())<p>$post.summary.substring(0, 24)</p>#parse("byline.vm")' +
      '#if(!$post.tags.isEmpty())<p>#foreach($name in $post.tags)#tag($name)#end</p>#end#end#end</main>',
  },
  eta: {
    layout: '<html><head><title><%= it.site %></title></head><body><%~ it.body %></body></html>',
    byline: '<p class="by"><%= it.post.author.getName() %><% if (it.post.isPinned()) { %><b>pinned</b><% } %></p>',
    page:
      '<% layout("@layout"); function panel(heading, body) { %><section><h2><%= heading %></h2><div class="body"><% body() %></div></section><% } %>' +
      '<% function tag(label) { %><span class="tag"><%= label.toUpperCase() %></span><% } %>' +
      '<main><% for (const post of it.posts) panel(post.title.trim(), () => { %><p><%= post.summary.substring(0, 24) %></p><%~ include("@byline", { post }) %>' +
      '<% if (post.tags.length > 0) { %><p><% for (const name of post.tags) tag(name) %></p><% } }) %></main>',
  },
  // Pug inlines layouts and partials when it compiles, so one file is the same to it.
  pug: `mixin panel(heading)
  section
    h2= heading
    .body
      block
mixin tag(label)
  span.tag= label.toUpperCase()
html
  head: title= site
  body
    main
      each post in posts
        +panel(post.title.trim())
          p= post.summary.substring(0, 24)
          p.by= post.author.getName()
            if post.isPinned()
              b pinned
          if post.tags.length > 0
            p
              each name in post.tags
                +tag(name)`,
};
