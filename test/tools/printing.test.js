const { velocityTools } = require('../../lib/tools');
const { render } = require('../support/views');

test("a tool prints as its Java class's name, without the package and hash code that Java adds", () => {
  const source = '$esc $math $display $number $alternator $collection $convert $render $text';
  expect(render(source, {}, { globals: velocityTools({ all: true }) })).toBe(
    'EscapeTool MathTool DisplayTool NumberTool AlternatorTool CollectionTool ConversionTool RenderTool ResourceTool',
  );
});
