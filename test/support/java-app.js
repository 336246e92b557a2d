const WEB_INF = 'src/main/webapp/WEB-INF';

/** A small site with no mock data. */
const JAVA_APP = {
  [`${WEB_INF}/velocity.properties`]: `resource.loader = webapp
webapp.resource.loader.class = org.apache.velocity.tools.view.WebappResourceLoader
webapp.resource.loader.path = /WEB-INF/templates
velocimacro.library = macros.vm
tools.view.servlet.layout.directory = layout/
`,
  [`${WEB_INF}/templates/macros.vm`]:
    '#macro(badge $state)#if($state == "paid")<b>Paid</b>#elseif($state.equals("open"))<i>Open</i>#end#end',
  [`${WEB_INF}/templates/menu.vm`]: `<nav><img src="$user.avatarUrl" alt=""> $user.getName()#if($user.role == "admin") (administrator)#end
#if($unread > 0) · $unread new#end#foreach($entry in $links.entrySet()) · <a href="#">$entry.key</a>#end</nav>`,
  [`${WEB_INF}/templates/layout/Default.vm`]: `<!doctype html><title>$!title</title>
<style>body { font: 16px sans-serif; margin: 2em } td { padding: .4em 1em; border-top: 1px solid #ccc }</style>
#parse("menu.vm")$screen_content`,
  [`${WEB_INF}/templates/shop/orders.vm`]: `#set($title = $i18n.getText("orders.heading"))<h1>$title</h1>
#if($showError)<p>Something went wrong.</p>#end
<p>$description</p>
<table>#foreach($order in $orders)
<tr><td><a href="$order.url">No. $order.id</a><td>$order.customer.email<td>$date.format("d MMM yyyy", $order.placed)
<td>$number.format('#,##0.00', $order.total)<td>#badge($order.status)#end</table>`,
};

module.exports = { JAVA_APP };
