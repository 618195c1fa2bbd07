/** The words of a published page round its map. All but the English are model-translated. */

const ENGLISH = {
  source: 'Source: {source}.',
  areas: 'A map of {count} areas.',
  merging: 'Small areas merge until they are large enough to see, and split as you zoom in.',
  method: 'Classes by the method “{method}”.',
  fixed: 'The classes stay the same at every zoom.',
  faint: 'Areas are faint where their class is doubtful.',
  madeWith: 'Made with amalgamap.',
  find: 'Find an area',
  notFound: 'No area has that name or code.',
  still: 'This is a still picture, since the map could not start.',
  table: 'The data as a table',
  name: 'Area',
  more: 'Show more rows ({shown} of {count})',
  noIndex: 'The list of areas could not be loaded.',
  licences: 'Licences of the software',
};

export type PageWords = typeof ENGLISH;

const TRANSLATED: Record<string, PageWords> = {
  de: {
    source: 'Quelle: {source}.',
    areas: 'Eine Karte mit {count} Gebieten.',
    merging:
      'Kleine Gebiete werden zusammengefasst, bis sie gut zu sehen sind, und teilen sich beim Vergrößern.',
    method: 'Klassen nach der Methode „{method}“.',
    fixed: 'Die Klassen bleiben in jeder Zoomstufe gleich.',
    faint: 'Gebiete mit unsicherer Klasse sind blass.',
    madeWith: 'Erstellt mit amalgamap.',
    find: 'Gebiet suchen',
    notFound: 'Kein Gebiet hat diesen Namen oder Schlüssel.',
    still: 'Dies ist ein Standbild, da die Karte nicht starten konnte.',
    table: 'Die Daten als Tabelle',
    name: 'Gebiet',
    more: 'Mehr Zeilen zeigen ({shown} von {count})',
    noIndex: 'Die Liste der Gebiete konnte nicht geladen werden.',
    licences: 'Lizenzen der Software',
  },
  es: {
    source: 'Fuente: {source}.',
    areas: 'Un mapa de {count} zonas.',
    merging: 'Las zonas pequeñas se agrupan hasta ser visibles y se separan al acercar el mapa.',
    method: 'Clases según el método «{method}».',
    fixed: 'Las clases son las mismas a cualquier escala.',
    faint: 'Las zonas de clase dudosa aparecen atenuadas.',
    madeWith: 'Hecho con amalgamap.',
    find: 'Buscar una zona',
    notFound: 'Ninguna zona tiene ese nombre o código.',
    still: 'Esta es una imagen fija, ya que el mapa no pudo iniciarse.',
    table: 'Los datos en una tabla',
    name: 'Zona',
    more: 'Mostrar más filas ({shown} de {count})',
    noIndex: 'No se pudo cargar la lista de zonas.',
    licences: 'Licencias del software',
  },
  fr: {
    source: 'Source\u00a0: {source}.',
    areas: 'Une carte de {count} zones.',
    merging: 'Les petites zones sont regroupées jusqu’à être visibles, et se séparent quand on zoome.',
    method: 'Classes selon la méthode «\u00a0{method}\u00a0».',
    fixed: 'Les classes restent les mêmes à toutes les échelles.',
    faint: 'Les zones dont la classe est incertaine sont estompées.',
    madeWith: 'Réalisé avec amalgamap.',
    find: 'Chercher une zone',
    notFound: 'Aucune zone ne porte ce nom ou ce code.',
    still: 'Ceci est une image fixe, car la carte n’a pas pu démarrer.',
    table: 'Les données en tableau',
    name: 'Zone',
    more: 'Afficher plus de lignes ({shown} sur {count})',
    noIndex: 'La liste des zones n’a pas pu être chargée.',
    licences: 'Licences du logiciel',
  },
  ja: {
    source: '出典：{source}。',
    areas: '{count}地域の地図です。',
    merging: '小さな地域は見える大きさになるまで統合され、拡大すると分かれます。',
    method: '階級区分の方法は「{method}」です。',
    fixed: '階級はどの縮尺でも同じです。',
    faint: '階級が不確かな地域は薄く表示されます。',
    madeWith: 'amalgamapで作成。',
    find: '地域を検索',
    notFound: 'その名前またはコードの地域はありません。',
    still: '地図を起動できなかったため、静止画を表示しています。',
    table: 'データを表で見る',
    name: '地域',
    more: 'さらに表示（{count}行中{shown}行）',
    noIndex: '地域の一覧を読み込めませんでした。',
    licences: 'ソフトウェアのライセンス',
  },
};

export const PAGE_LOCALES = ['en', ...Object.keys(TRANSLATED)];

/** `own` are the publisher's words, in place of the language's. */
export function pageWordsOf(locale: string, own: Partial<PageWords> = {}): PageWords {
  const language = locale.toLowerCase().split('-')[0];
  return { ...(Object.hasOwn(TRANSLATED, language) ? TRANSLATED[language] : ENGLISH), ...own };
}
