import { expect, it } from 'vitest';
import { SHOWN, TYPED } from '../../test/text-examples.js';
import { specOf } from './index.js';

it.each(TYPED)('%s reads %j as %j', (id, text, value) => {
  if (value === null) expect(() => specOf(id).parse(text)).toThrow(RangeError);
  else expect(specOf(id).parse(text)).toEqual(typeof value === 'number' ? expect.closeTo(value, 9) : value);
});

it.each(SHOWN)('%s shows %j as %j', (id, value, text) => expect(specOf(id).format(value)).toBe(text));
