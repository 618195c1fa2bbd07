/** What a field's name hints at. Names are read by their words, so that `prisoners` holds no ISO code. */

function wordsOf(name: string): string[] {
  const spaced = name.replace(/([a-z])([A-Z])/g, '$1 $2');
  return spaced.toLowerCase().match(/\p{L}+/gu) ?? [];
}

const CODE_ENDING =
  /^(?:[fgou]|geo|object|[gu]u)?id$|^(?:key|name|plz|insee)$|(?:code|fips|fp|cd|kod|コード)$/;
const CODE_OPENING = /^(?:id|code?|codgeo|insee|iso|fips|geoid|name|siren)$/;
const CODE_WORD =
  /^(?:id|key|name|post|postal|iso|ags|ars|nr|no|nuts|siren|siret)$|^(?:zip|zcta|tract|geoid|plz|insee)|code|fips|^(?:state|county|cousub|place|block|blkgrp|puma|aiannh|ua)[cn][es]$/;

/** `surely` is for names such as `GEOID` and `LAD21CD`; `maybe` for `zip` and `tract_income` alike. */
export function namesACode(name: string): 'surely' | 'maybe' | false {
  const words = wordsOf(name);
  if (CODE_ENDING.test(words.at(-1) ?? '') || CODE_OPENING.test(words[0] ?? '')) return 'surely';
  return words.some((word) => CODE_WORD.test(word)) && 'maybe';
}

const COUNT =
  /^(?:pop|tot|totpop|pmun|ptot|n|ewz)$|^(?:popul|popest|poblaci|people|person|resident|inhabit|habitant|einwohner|bev[öo]e?lk|befolk|folkm|inwoner|household|total|count$|votes?$|stimmen|anzahl|insgesamt|nombre$|antal|cases$|deaths$|births$|dwelling|voters$|electorate|employees|jobs$|pupils|students|visitors|wohnungen|haushalte|wahlberecht|besch[äa]e?ftigte|abitanti|residenti|ludno|viviendas|hogares|domic[ií]lios|huishoudens|aantal)|人口|世帯/;
const MEASURE =
  /^(?:rank(?:ing)?|rang|value|val|score|rate|pct|percent|share|income|price|rent|mean|median|avg|sum|amount|density|aland|awater|km|sqkm|hectares|length|perimeter|year|estimate|wert)$/;

export function namesACount(name: string): boolean {
  return wordsOf(name).some((word) => COUNT.test(word));
}

export function namesAMeasure(name: string): boolean {
  return (
    namesACode(name) !== 'surely' && wordsOf(name).some((word) => COUNT.test(word) || MEASURE.test(word))
  );
}

/** Something that may well fall below zero. */
export function namesABalance(name: string): boolean {
  return wordsOf(name).some((word) =>
    /^(?:net|netto|change|chg|diff|difference|delta|balance|profit|loss|gain|growth|margin|saldo|solde)$/.test(
      word,
    ),
  );
}
