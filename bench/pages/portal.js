// A page as real applications have them, with all that is hard for escaping by context: links under a context path,
// values in queries, scripts and handlers, strings that are built before they are printed, and a layout with partials.
const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));

const LAYOUT = `<!DOCTYPE html>
<html lang="$lang">
<head>
<title>$title</title>
<meta name="description" content="$summary">
#foreach($style in ['base', 'forms', 'tables'])<link rel="stylesheet" href="$context/css/\${style}.css?v=$build">
#end
#parse('scripts.vm')
</head>
<body>
<nav>#foreach($tab in ['Projects', 'History', 'Schedules', 'Help'])<a href="$context/$tab.toLowerCase()">$tab</a>#end
<span class="user">$user.name</span></nav>
$screen_content
</body>
</html>
`;

const SCRIPTS = `${times(5, (n) => `<script src="$context/js/view${n}.js?v=$build"></script>\n`).join('')}<script>
  var context = "$context", userName = "$user.name", isAdmin = $user.admin, pageSize = $pageSize, notice = $notice;
${times(12, (n) => `  function toggle${n}(row) { return /^row-\\d+$/.test(row.id) && row.classList.toggle('open${n}'); }\n`).join('')}</script>
`;

const LIBRARY = `#macro(badge $state)
#if($state == 'failed')#set($look = "badge badge-danger")#else#set($look = "badge badge-default")#end
<span class="$look">$state</span>#end
#macro(action $label $call)<button type="button" class="btn btn-small" onclick="$call">$label</button>#end
`;

const PAGE = `#set($title = "Jobs of $project.name")
#set($home = "$context/manager?project=$project.name")
<h1><a href="$home">$project.name</a></h1>
<p class="lead">$project.description</p>
<table>
#foreach($job in $jobs)
<tr id="row-$job.id">
<td><a href="$context/executor?id=$job.id">$job.id</a></td>
<td><a href="$context/manager?project=$project.name&amp;job=$job.name">$job.name</a></td>
<td>$job.owner</td><td>$job.started</td><td>$job.minutes min</td><td>#badge($job.state)</td>
<td>#action('Run again' "rerun($job.id, '$job.name')")
<a href="javascript:location='$context/logs/$job.id'">Log</a></td>
</tr>
#end
</table>
`;

module.exports = {
  name: 'portal',
  model: (size = 15, turn = 0) => ({
    context: '/scheduler',
    build: '4f1c9a',
    lang: 'en',
    summary: 'Jobs that have run in this project, with their state and their logs',
    pageSize: 50,
    notice: `Maintenance on day ${turn + 1}`,
    user: { name: ['Ada Lovelace', 'Alan Turing'][turn], admin: turn === 0 },
    project: { name: `Nightly reports ${turn}`, description: 'Sums up the orders of the day before.' },
    jobs: times(size, (at) => ({
      id: 1000 * turn + at,
      name: at % 3 === 0 ? `load orders ${at + turn}` : `export-${at + turn}`,
      owner: `team-${(at + turn) % 4}`,
      started: `2025-03-${10 + at} 02:30`,
      minutes: 3 + at,
      state: (at + turn) % 5 === 0 ? 'failed' : 'done',
    })),
  }),
  layout: 'layout.vm',
  velocity: { 'layout.vm': LAYOUT, 'scripts.vm': SCRIPTS, 'VM_global_library.vm': LIBRARY, 'page.vm': PAGE },
};
