import { expect, it, vi } from 'vitest';
import { expectFailure } from '../../format/helpers.js';
import { Box, modelOf } from '../declared-types-model.js';

it('one error lists all the unknown types, at the place of the first', () => {
  const text = '[{"@type":"A","in":[{"@type":"C"}]},{"@type":"B"},{"@type":"A"}]';
  expectFailure(
    () => modelOf().read(text),
    'UNKNOWN_TYPE',
    '$[0]',
    /type "A" is unknown .* So are "B", "C"\. Register/,
  );
});

it('leaves out those in ignored fields, and runs no factory on what is unknown', () => {
  const factory = vi.fn();
  const { read } = modelOf([Box, { fields: () => ({ gone: { ignore: true } }), factory }]);
  const text = '{"@type":"Box","gone":{"@type":"Gone"},"a":{"@type":"A"},"b":{"@type":"B"}}';
  expectFailure(() => read(text), 'UNKNOWN_TYPE', '$.a', /So is "B"\./);
  expect(factory).not.toHaveBeenCalled();
});

it('keeps the message short', () => {
  const text = JSON.stringify(Array.from({ length: 1000 }, (_, index) => ({ '@type': `T${index}` })));
  expectFailure(() => modelOf().read(text), 'UNKNOWN_TYPE', '$[0]', /"T99", 900 more\./);
});
