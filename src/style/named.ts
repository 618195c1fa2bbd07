/** The named palettes: ColorBrewer, by Cynthia Brewer, and the viridis family. */
import * as schemes from 'd3-scale-chromatic';

/** By class count, from 3 up. */
export const SEQUENTIAL = {
  YlOrBr: schemes.schemeYlOrBr,
  YlOrRd: schemes.schemeYlOrRd,
  YlGn: schemes.schemeYlGn,
  YlGnBu: schemes.schemeYlGnBu,
  OrRd: schemes.schemeOrRd,
  PuRd: schemes.schemePuRd,
  RdPu: schemes.schemeRdPu,
  BuPu: schemes.schemeBuPu,
  GnBu: schemes.schemeGnBu,
  PuBu: schemes.schemePuBu,
  PuBuGn: schemes.schemePuBuGn,
  BuGn: schemes.schemeBuGn,
  Blues: schemes.schemeBlues,
  Greens: schemes.schemeGreens,
  Greys: schemes.schemeGreys,
  Oranges: schemes.schemeOranges,
  Purples: schemes.schemePurples,
  Reds: schemes.schemeReds,
};

export const DIVERGING = {
  RdBu: schemes.schemeRdBu,
  RdYlBu: schemes.schemeRdYlBu,
  BrBG: schemes.schemeBrBG,
  PiYG: schemes.schemePiYG,
  PRGn: schemes.schemePRGn,
  PuOr: schemes.schemePuOr,
  RdGy: schemes.schemeRdGy,
  RdYlGn: schemes.schemeRdYlGn,
  Spectral: schemes.schemeSpectral,
};

export const CATEGORICAL = {
  Set2: schemes.schemeSet2,
  Paired: schemes.schemePaired,
  Dark2: schemes.schemeDark2,
  Set1: schemes.schemeSet1,
  Set3: schemes.schemeSet3,
  Accent: schemes.schemeAccent,
  Pastel1: schemes.schemePastel1,
  Pastel2: schemes.schemePastel2,
};

/** The type is spelled out, since users of the package do not have d3's. */
export const CONTINUOUS: Record<
  'viridis' | 'magma' | 'inferno' | 'plasma' | 'cividis',
  (t: number) => string
> = {
  viridis: schemes.interpolateViridis,
  magma: schemes.interpolateMagma,
  inferno: schemes.interpolateInferno,
  plasma: schemes.interpolatePlasma,
  cividis: schemes.interpolateCividis,
};
