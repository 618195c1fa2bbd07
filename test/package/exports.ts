/** Every name here is a promise for good. Add to the list with care, and take nothing off it. */
const names = (text) => text.trim().split(/\s+/).sort();

const CORE_TYPES = `Aggregate AmalgamateOptions Area AreaCollection AreaGeometry Cell Dataset Field FieldType Hierarchy
  Inset InsetOptions NearestKeys PivotedColumn TableDimension
  JoinOptions JoinReport KeyCandidate KeyPair LoadOptions NamedData Progress ProjectionFunction ProjectionName Source
  RequestOptions Stage SuggestedChoice Suggestion SuggestOptions TableSource Value ValueOptions Warning Weights Where`;

export const EXPORTS = {
  amalgamap: {
    values: names('AmalgamapError createMap load palettes'),
    types:
      names(`${CORE_TYPES} AmalgaMap AreaDescription AreaEvent Message Messages ColumnValues PictureOptions FlyOptions Frame Legend LegendOptions LegendRamp LabelOptions MapLabel MapArea
      MapClassification MapInset MapEvents MapOptions Palette PaletteName PaletteOptions Palettes Point Sample Scope View
      WorkerOptions`),
  },
  'amalgamap/core': {
    values: names('AmalgamapError amalgamate load locate lonLatBounds save suggest'),
    types: names(CORE_TYPES),
  },
  'amalgamap/classify': {
    values: names('AmalgamapError classify quality qualityMeter'),
    types: names(
      'Category Classification ClassifyOptions Consensus Measure Method Quality QualityOptions Value Voter',
    ),
  },
  'amalgamap/explain': {
    values: names('AmalgamapError explain'),
    types: names('Condition DecisionTree ExplainField ExplainOptions TreeNode'),
  },
  'amalgamap/element': {
    values: names('AmalgaMapElement'),
    types: names('MapElementEvents MapElementState MapProperties'),
  },
  'amalgamap/maplibre': { values: names('createLayer'), types: names('MapLibreLayer MapLibreLayerOptions') },
  'amalgamap/leaflet': { values: names('createLayer'), types: names('LeafletLayer LeafletLayerOptions') },
};

/** Their types are built on those of an optional peer. */
export const ON_BASE_MAPS = ['amalgamap/maplibre', 'amalgamap/leaflet'];
