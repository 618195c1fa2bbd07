/** What each of the element's attributes meant in the release at commit 492ecfa. Never change a row. */
import { expect, it } from 'vitest';
import { ATTRIBUTES, readAttribute } from '../../src/element/attributes.js';
import { optionsOf } from '../../src/element/options.js';

function optionsFrom(markup) {
  const propertyOf = new Map([...ATTRIBUTES].map(([property, attribute]) => [attribute, property]));
  const given = [...markup.matchAll(/([\w-]+)(?:="(.*?)")?/g)].map(([, attribute, text = '']) => {
    expect([...propertyOf.keys()]).toContain(attribute);
    return [propertyOf.get(attribute), readAttribute(propertyOf.get(attribute), text)];
  });
  return optionsOf(Object.fromEntries(given));
}

it.each([
  ['src="a.zip" value="POP" within="STATE" alt="A map"', { source: 'a.zip', value: 'POP', within: 'STATE' }],
  [
    'value="A" per="B" weight="C" aggregate=" Sum"',
    { value: { field: 'A', per: 'B', weight: 'C', aggregate: 'sum' } },
  ],
  ['min-screen-fraction="1e-3" label="NAME"', { minScreenFraction: 0.001, label: 'NAME' }],
  ['join="t.csv"', { join: { source: 't.csv' } }],
  ['join="t.csv" join-on="ID"', { join: { source: 't.csv', on: { map: 'ID', table: 'ID' } } }],
  [
    'join="t.csv" join-on="ID" join-table-on="key"',
    { join: { source: 't.csv', on: { map: 'ID', table: 'key' } } },
  ],
  [
    'method="Quantile" classes="4" scope="view"',
    { classification: { method: 'quantile', classes: 4, scope: 'view' } },
  ],
  ['breaks="1, 2.5 30"', { classification: { breaks: [1, 2.5, 30] } }],
  ['palette="Blues"', { palette: 'Blues' }],
  ['palette="red, rgb(0, 0, 9)" reverse', { palette: { colors: ['red', 'rgb(0, 0, 9)'], reverse: true } }],
  ['no-data-color="grey" background="#000"', { noDataColor: 'grey', background: '#000' }],
  ['borders="white"', { borders: { color: 'white' } }],
  [
    'borders="none" legend="off" tooltip="no" interactive="false"',
    { borders: false, legend: false, tooltip: false, interactive: false },
  ],
  [
    'borders legend="on" tooltip="yes" interactive="interactive"',
    { borders: true, legend: true, tooltip: true, interactive: true },
  ],
  ['legend-title="Rent" unit="€"', { legend: { title: 'Rent', unit: '€' } }],
  [
    'center="-3, 52.5" zoom="8" wheel="modifier"',
    { view: { center: [-3, 52.5], zoom: 8 }, wheel: 'modifier' },
  ],
  [
    'layer="a" encoding="latin1" projection="none" worker-url="w.js"',
    { layer: 'a', encoding: 'latin1', projection: 'none', workerUrl: 'w.js' },
  ],
])('<amalga-map %s>', (markup, options) => {
  expect(optionsFrom(markup)).toEqual(options);
});
