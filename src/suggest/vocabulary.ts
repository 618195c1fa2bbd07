/**
 * What the name of a field hints at, in the languages of the larger statistical offices. A name is matched in lower
 * case, without accents, and with spaces between its words. In a list, `*` stands for any more letters, and `_`
 * for a space.
 */

const LISTS = {
  /** It has been divided or averaged already. */
  quotient: `rate rates rt ratio pct* *pct perc percent* pc pp share proportion prop fraction frac per mean avg average
    median* med medhh* index idx indice* indeks score prevalence incidence expectancy capita percap* gini
    taux tx part pourcent* moy moyen* par pour esperance *quote *anteil* *prozent* *rate je pro *durchschnitt* mittel* mittler*
    *erwartung *index tasa porcent* promedio media medio por esperanza taxa tasso percentual* quota incidenza
    gem gemiddeld* aandeel andel* medel* snitt gjennomsnitt* gennemsnit* osuus *aste keski* stopa odsetek udzial
    wskaznik sredni* przecietn* podil mira prumer* oran* ortalama % ‰ 100k 率 割合 平均 比 指数 当たり 人均 율 평균
    уровень доля средн*`,
  density: `dens* *density *dichte *dichtheid *tathet *tetthet *tiheys gestosc hustota km2 sqkm sqmi 密度 밀도 плотность`,
  /** A quotient that may be written from 0 to 1. */
  share: 'rate share proportion prop fraction frac taux part *anteil* *quote tasa taxa tasso aandeel andel',
  scaled: 'per par pro je por pct* *pct perc* % ‰ 100k 100 1000 100000',
  money: `*income* inc *hhinc earning* wage* salar* pay price* rent rents cost* gdp gva sales revenue* spending expenditure*
    payroll tax taxes funds assets debt* loans deposits exports imports profit* *steuer* impot* depense* recette* ventes
    impuesto* gasto* ventas receita* despesa*
    revenu* prix loyer* pib *einkommen* *preis* *miete* *lohn* *entgelt* bip umsatz renta ingreso* precio* alquiler*
    renda rendimento* preco* reddit* prezz* pil *inkomen* *prijs *waarde *inkomst* *inntekt* *indkomst* *tulo *tulot
    dochod* wynagrodzen* cena mzda gelir usd eur gbp dollar* euro* 所得 収入 收入 価格 地価 家賃 소득 доход* зарплата`,
  measure: `age alter edad eta idade leeftijd alder wiek temp temperat* rain* precip* elev* altitud* height hohe depth slope
    distance dist time minutes hours duration speed level rank* decile quintile rating size turnout margin swing lead
    growth ph pm bmi 年齢 気温 標高`,
  counting: `number num nb nbr n count cnt no nombre anzahl zahl numero aantal antal* liczba pocet *maara sayisi *bestand 数 数量 число`,
  population: `pop popul* totpop* poptot* popest* *population inhabitant* resident residents people persons
    habitant* hab pmun ptot *einwohner* ew ewz *bevolkerung* *bevoelkerung* poblacion pob pobtot popolazione abitanti
    residenti *inwoner* inw bevolking befolkning* folkmangd folkemengde folketal invanare innbygger* indbygger*
    vaesto vakiluku asukkaat asukasluku ludnosc mieszkanc* obyvatel* nepesseg nufus penduduk dan_so stanovni* prebival* gyventoj*
    iedzivotaj* rahvaarv 人口 인구 население населення`,
  /** Things that are counted. */
  things: `death* birth* case* household* hh dwelling* housing homes houses units vote* voters ballots crime* offence*
    offense* burglar* theft* accident* crash* job* employe* unemployed worker* claimant* student* pupil* child* male*
    female* men women business* firms establishment* farm* vehicle* cars hospitals schools doctors beds *migra*
    deces naissance* menage* logement* chomeur* emploi* voix inscrits votants entreprise* etablissement* hommes femmes
    *falle *faelle gestorben* *geboren* geburten *haushalte *wohnungen arbeitslose *beschaftigte *stimmen auslander
    *unfalle *betriebe straftaten defunciones nacimientos hogares viviendas parados votos casos empresas hombres mujeres
    obitos nascidos domicilios morti decessi nati famiglie abitazioni occupati stranieri voti imprese huishoudens
    woningen mannen vrouwen doda fodda hushall zgony urodzenia bezrobotni 世帯 死亡 出生 가구`,
  /** A plural often names things that are counted, but only the values can tell. */
  plural: '*es *ts *ns *rs *os *ls *ds *ks *ms *ps *ungen',
  code: `code cod codigo codice cd id fid objectid gid *fips geoid* *fp insee ags ars *schlussel *schluessel iso zip postcode
    plz nuts kod *koodi type typ *typ tipo *typologie typology class classe clase klasse classif* clasif* klassif* category cat categorie
    categoria kategorie cluster group zone zona zonage grille region reg dep district status rucc コード 区分`,
  change:
    'change chg diff* margin swing lead growth net balance evol* variation variacion saldo solde *veranderung 増減',
  /** About the file or its geometry, and seldom what its user came to see. */
  incidental: `year yr annee jahr ano anno jaar area aland* awater* shape perimeter length leng superficie surface flache
    hectares lat latitude lon lng long longitude intpt* centroid* easting northing moe 面積`,
  /** Words that can stand beside "population" and leave it the whole population. */
  whole: `total tot totale totaal totalt all est estimate* estimated usual census mid of the de des la du en in am
    municipale legale residente residentes insgesamt gesamt ogolem celkem yhteensa toplam jumlah p t both sexes jan
    january sum 総 总 총`,
};

export type Hint = keyof typeof LISTS;

/** Chinese, Japanese and Korean put no spaces between words, and a sign may touch one. */
const UNSPACED = /[%‰\u3040-\u9fff\uac00-\ud7af]/;

function patternOf(list: string): RegExp {
  const words = list
    .split(/\s+/)
    .map((word) =>
      UNSPACED.test(word) ? word : `(?<!\\S)${word.replaceAll('*', '\\S*').replaceAll('_', ' ')}(?!\\S)`,
    );
  return new RegExp(words.join('|'), 'g');
}

const PATTERNS = Object.entries(LISTS).map(([hint, list]) => [hint as Hint, patternOf(list)] as const);
/** The US and Australian censuses' names for the total population. */
const CENSUS_TOTAL = /^(B0100[13]_?001E?|P0*1_?0*1N?|DP05_0001E|Tot_P_P)$/i;

export interface NameHints {
  has(hint: Hint): boolean;
  /** It names a population, and nothing that would narrow it, such as an age or a sex. */
  isWholePopulation: boolean;
  year: string | undefined;
}

const YEAR = /(?<!\d)(?:18|19|20)\d\d(?!\d)/;

export function hintsOf(name: string): NameHints {
  const words = wordsOf(CENSUS_TOTAL.test(name) ? 'population' : name);
  const found = new Set(PATTERNS.filter(([, pattern]) => words.search(pattern) >= 0).map(([hint]) => hint));
  const rest = PATTERNS.filter(([hint]) => ['population', 'whole', 'counting'].includes(hint))
    .reduce((text, [, pattern]) => text.replace(pattern, ''), words)
    .replace(YEAR, '');
  return {
    has: (hint) => found.has(hint),
    // One short number may be a year, as in POP10. Two are a range of ages.
    isWholePopulation: found.has('population') && /^\s*\d{0,2}\s*$/.test(rest) && !name.includes('+'),
    year: YEAR.exec(name)?.[0],
  };
}

function wordsOf(name: string): string {
  return name
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .normalize('NFKD')
    .replace(/(?<=[a-z])[\u0300-\u036f]+/g, '')
    .normalize('NFC')
    .replaceAll('ł', 'l')
    .replaceAll('ı', 'i')
    .replaceAll('/', ' per ')
    .replace(/km2|100k|\d+/g, ' $& ')
    .replace(/[^\p{L}\d%‰]+/gu, ' ')
    .trim();
}
