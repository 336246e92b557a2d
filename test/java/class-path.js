// Velocity 1.7 comes from Debian, and 2.4.1 from the local Maven repository; see CONTRIBUTING.md.
const { existsSync } = require('node:fs');
const { homedir } = require('node:os');
const { delimiter, join } = require('node:path');

const debian = (names) => names.split(' ').map((name) => `/usr/share/java/${name}.jar`);

function maven(artifact) {
  const [group, name, version] = artifact.split(':');
  const jar = join(homedir(), '.m2/repository', ...group.split('.'), name, version, `${name}-${version}.jar`);
  if (!existsSync(jar)) throw new Error(`run: mvn dependency:get -Dartifact=${artifact}`);
  return jar;
}

const SHARED = 'gson commons-collections3 commons-beanutils commons-logging';
const JARS = {
  1.7: () => debian(`${SHARED} velocity velocity-tools commons-lang`),
  2.4: () => [
    ...debian(SHARED),
    ...[
      'org.apache.velocity:velocity-engine-core:2.4.1',
      'org.apache.velocity.tools:velocity-tools-generic:3.1',
      'org.apache.commons:commons-lang3:3.17.0',
      'org.slf4j:slf4j-api:1.7.36',
      'com.github.cliftonlabs:json-simple:3.0.2',
    ].map(maven),
  ],
};

function classPathOf(dialect) {
  return (
    process.env[dialect === '1.7' ? 'VELOCITY_CLASSPATH' : 'VELOCITY_2_CLASSPATH'] ?? JARS[dialect]().join(delimiter)
  );
}

module.exports = { classPathOf };
