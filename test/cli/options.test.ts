import { expect, it } from 'vitest';
import { loadOptionsOfFlags, mergeOptionsOfFlags } from '../../src/cli/library-options.js';
import { GENERAL, JOINING, MERGING, onlyFile, parseArguments, READING } from '../../src/cli/options.js';

function optionsOf(line) {
  const given = parseArguments(line.split(' '), [READING, JOINING, MERGING, GENERAL]);
  return { file: onlyFile(given), ...loadOptionsOfFlags(given), ...mergeOptionsOfFlags(given) };
}

it.each([
  ['a', {}],
  [
    'a --value A --per P --minus B --times 1e5 --min-coverage .5 --fill-weights --merge alike',
    {
      value: {
        field: 'A',
        per: 'P',
        minus: { field: 'B', per: 'P' },
        times: 1e5,
        minCoverage: 0.5,
        fillWeights: true,
      },
      merge: 'alike',
    },
  ],
  ['a --value A --minus B --minus-per Q', { value: { field: 'A', minus: { field: 'B', per: 'Q' } } }],
  ['--layer=--b --encoding gbk a --snap 1e-5', { layer: '--b', encoding: 'gbk', snap: 1e-5 }],
  ['a --insets', { insets: true }],
  [
    'a --inset=-150,64=top --inset 144,13=0.5,1',
    {
      insets: [
        { at: [-150, 64], place: 'top' },
        { at: [144, 13], place: [0.5, 1] },
      ],
    },
  ],
  ['--snap off -- a', { snap: false }],
  [
    'a --type I=number --no-data -999,x --map-decimal ,',
    { types: { I: 'number' }, noData: ['-999', 'x'], decimal: ',' },
  ],
  ['a --no-data none', { noData: [] }],
  ['a --no-data R=-1,-2 --no-data N=none', { noData: { R: ['-1', '-2'], N: [] } }],
  [
    'a --on G=s+c --join t --table-where sex=T --pivot year --join u --on N --alias St=Saint',
    {
      join: [
        { source: 't', on: { map: 'G', table: 's+c' }, where: { sex: ['T'] }, pivot: 'year' },
        { source: 'u', on: 'N', aliases: { St: 'Saint' } },
      ],
    },
  ],
  ['a --join t --on ID', { join: { source: 't', on: 'ID' } }],
  [
    'a --join t --on ID=a=b --sheet 2020',
    { join: { source: 't', on: { map: 'ID', table: 'a=b' }, sheet: '2020' } },
  ],
  [
    'a --join t --on =id --delimiter tab --table-encoding gbk',
    { join: { source: 't', on: { table: 'id' }, delimiter: '\t', encoding: 'gbk' } },
  ],
  [
    'a --value V --weight area --aggregate mode',
    { value: { field: 'V', weight: 'area', aggregate: 'mode' } },
  ],
  ['a --weights area=.5,value=0 --within R', { weights: { area: 0.5, value: 0 }, within: 'R' }],
])('reads %s', (line, expected) => {
  expect(optionsOf(line)).toEqual({ file: 'a', join: null, ...expected });
});

it.each([
  ['-q', /Name a map/],
  ['a b', /Name one map/],
  ['a --vaule V', /no option --vaule/],
  ['a --__proto__', /no option/],
  ['a --value', /needs a value/],
  ['a --value --per area', /--value needs a value/],
  ['a --value A --value B', /twice/],
  ['a --quiet=no', /takes no value/],
  ['a --per area', /--per needs --value/],
  ['a --on ID', /--on needs --join/],
  ['a --value A --minus-per Q', /--minus-per needs --minus/],
  ['a --value A --min-coverage 50', /a fraction from 0 to 1/],
  ['a --merge near', /"compact", "alike"/],
  ['a --snap -1', /--snap must be/],
  ['a --snap 0x10', /--snap must be/],
  ['a --snap 1e999', /--snap must be/],
  ['a --projection robinson', /"fitted", "mercator", "none"/],
  ['a --weights size=1', /--weights takes/],
  ['a --weights area=', /--weights area must be/],
])('refuses %s', (line, message) => {
  expect(() => optionsOf(line)).toThrow(message);
});
