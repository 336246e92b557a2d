// The lowered tree as text, one statement a line.
const quote = JSON.stringify;

function printTree(tree, slots) {
  const variable = (slot) => `$${slots.nameOf(slot)}@${slot}`;
  const list = (nodes) => nodes.map(value).join(', ');
  const shortcut = (node) =>
    node.shortcut || node.direct ? `‹${(node.shortcut ?? node.direct.shortcut)?.through ?? 'field'}›` : '';
  const inline = (nodes) => `{ ${body(nodes, '').join('; ')} }`;
  const constant = (given) => (typeof given !== 'object' ? quote(given) : given ? '…' : 'null');

  const values = {
    constant: (node) => constant(node.value),
    authored: ({ text }) => `markup ${quote(text)}`,
    local: ({ local }) => `%${local.hint}`,
    variable: ({ slot }) => variable(slot),
    chain: ({ first, steps }) => [first, ...steps].map(value).join(' → '),
    property: (node) => `.${node.name.name}${shortcut(node)}`,
    method: (node) => `.${node.name.name}(${list(node.args)})${shortcut(node)}`,
    operation: ({ helper, operands }) => `${helper}(${list(operands)})`,
    array: ({ items }) => `[${list(items)}]`,
    choice: ({ test, then, otherwise }) => `(${value(test)} ? ${value(then)} : ${value(otherwise)})`,
    string: ({ parts }) => `string ${inline(parts)}`,
    code: (node) => `code ${inline(node.body)}`,
    'loop-state': ({ part, offset }) => `loop.${part}${offset ? ` + ${offset}` : ''}`,
  };

  function value(node) {
    const operands = node.operands ?? (node.operand && [node.operand]);
    return values[node.kind]?.(node) ?? (operands ? `${node.kind}(${list(operands)})` : node.kind);
  }

  const headings = {
    text: ({ text }) => quote(text),
    write: ({ helper, operands }) => `write ${helper}(${list(operands)})`,
    set: (node) => `set ${variable(node.slot)} = ${value(node.value)}`,
    let: (node) => `let %${node.local.hint} = ${value(node.value)}`,
    bind: (node) => `bind %${node.local.hint} = ${value(node.value)}`,
    loop: ({ local, site, items }) => `${local ? 'local ' : ''}loop ${variable(site.item)} in ${value(items)}`,
    call: ({ site, args }) => `call ${site.call.label}(${list(args)})`,
    parse: ({ name }) => `parse ${value(name)}`,
  };

  function body(nodes, indent) {
    const block = (heading, inner = []) => [indent + heading, ...body(inner, `${indent}  `)];
    return nodes.flatMap((node) => {
      const otherwise = node.otherwise?.length > 0 ? block('else', node.otherwise) : [];
      if (node.kind === 'if') {
        const branches = node.branches.map((branch, at) =>
          block(`${at ? 'else ' : ''}if ${value(branch.test)}`, branch.body),
        );
        return [...branches.flat(), ...otherwise];
      }
      const heading = headings[node.kind]?.(node) ?? `${node.kind}${node.value ? ` ${value(node.value)}` : ''}`;
      return [
        ...block(heading, node.body),
        ...(node.ending?.length > 0 ? block('then', node.ending) : []),
        ...otherwise,
      ];
    });
  }

  return body(tree, '').join('\n');
}

module.exports = { printTree };
