//! Every line and text lies on a layer, which gives it its pen. Names stay the same in every language, because
//! offices key their plot styles to them.

/// Red, green and blue.
pub type Colour = [u8; 3];

#[derive(Debug, PartialEq)]
pub struct Layer {
    pub name: &'static str,
    pub ink: Ink,
    /// In mm; one of the weights that CAD programs list.
    pub weight: f64,
    pub dashes: Option<&'static Dashes>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Ink {
    pub printed: Colour,
    /// AutoCAD's colour number, chosen to read on a dark screen and on a light one.
    pub index: u8,
}

#[derive(Debug, PartialEq)]
pub struct Dashes {
    pub name: &'static str,
    /// Dashes and gaps in turn, in mm.
    pub pattern: &'static [f64],
}

const BLACK: Ink = Ink { printed: [0, 0, 0], index: 7 };
const GREY: Ink = Ink { printed: [120, 120, 120], index: 8 };
const PALE: Ink = Ink { printed: [190, 190, 190], index: 9 };
const TINT: Ink = Ink { printed: [234, 237, 241], index: 254 };
const BLUE: Ink = Ink { printed: [0, 70, 170], index: 150 };
const GREEN: Ink = Ink { printed: [0, 115, 65], index: 104 };
const TEAL: Ink = Ink { printed: [0, 120, 135], index: 134 };
const BROWN: Ink = Ink { printed: [165, 85, 0], index: 32 };
const RED: Ink = Ink { printed: [205, 0, 0], index: 1 };

static DASHED: Dashes = Dashes { name: "TRACEJADA", pattern: &[2.5, 1.0] };
static CHAIN: Dashes = Dashes { name: "TRACO-PONTO", pattern: &[6.0, 1.0, 0.6, 1.0] };

const fn solid(name: &'static str, ink: Ink, weight: f64) -> Layer {
    Layer { name, ink, weight, dashes: None }
}

pub static FRAME: Layer = solid("FOLHA-MARGEM", BLACK, 0.5);
pub static TITLE_BLOCK: Layer = solid("FOLHA-CARIMBO", BLACK, 0.25);
pub static TEXT: Layer = solid("TEXTO", BLACK, 0.18);
pub static ASIDE: Layer = solid("TEXTO-AUXILIAR", GREY, 0.13);
pub static RULE: Layer = solid("TABELA", GREY, 0.13);
/// Behind text, on paper alone: a dark CAD screen would lose its white letters in it.
pub static SHADE: Layer = solid("FUNDO", TINT, 0.09);
pub static CONCRETE: Layer = solid("FORMA", BLACK, 0.25);
pub static UNDERLAY: Layer = solid("FORMA-BASE", GREY, 0.13);
pub static COLUMN: Layer = solid("FORMA-PILARES", PALE, 0.09);
pub static OPENING: Layer = solid("FORMA-VAZIOS", GREY, 0.09);
pub static NAME: Layer = solid("FORMA-NOMES", GREY, 0.13);
pub static RESTRAINT: Layer = solid("FORMA-VINCULOS", BLUE, 0.18);
pub static FREE_EDGE: Layer = Layer { dashes: Some(&DASHED), ..solid("FORMA-BORDA-LIVRE", BLUE, 0.18) };
pub static AXIS: Layer = Layer { dashes: Some(&CHAIN), ..solid("EIXOS", GREY, 0.13) };
pub static BOTTOM_BAR: Layer = solid("ARM-POSITIVA", BLUE, 0.4);
pub static TOP_BAR: Layer = solid("ARM-NEGATIVA", GREEN, 0.4);
pub static EXTRA_BAR: Layer = solid("ARM-REFORCO", BROWN, 0.35);
pub static TIE_BAR: Layer = Layer { dashes: Some(&DASHED), ..solid("ARM-DISTRIBUICAO", BROWN, 0.25) };
/// A bar outside a plan: in a sketch, a section or an elevation.
pub static BAR: Layer = solid("ARM-BARRAS", BLACK, 0.4);
/// Inside a beam's elevation or section.
pub static BAR_IN_PLACE: Layer = solid("ARM-VIGAS", BLACK, 0.18);
pub static STIRRUP: Layer = solid("ARM-ESTRIBOS", GREY, 0.09);
pub static HANGER: Layer = solid("ARM-SUSPENSAO", BROWN, 0.18);
/// From a support's face to the bars that are drawn out of a beam.
pub static GUIDE: Layer = solid("COTAS-CHAMADAS", PALE, 0.09);
pub static JOIST: Layer = solid("VIGOTAS", BLUE, 0.18);
pub static PROP: Layer = Layer { dashes: Some(&CHAIN), ..solid("ESCORAS", GREY, 0.18) };
pub static LABEL: Layer = solid("ARM-TEXTO", BLACK, 0.13);
pub static SPREAD: Layer = solid("ARM-FAIXAS", TEAL, 0.09);
pub static DIMENSION: Layer = solid("COTAS", TEAL, 0.09);
pub static ALERT: Layer = solid("PENDENCIAS", RED, 0.35);
pub static POINTER: Layer = solid("PENDENCIAS-CHAMADAS", RED, 0.18);
pub static LEFT_OUT: Layer = solid("NAO-DIMENSIONADO", PALE, 0.09);
/// The architect's plan under a formwork plan, which is never read as structure.
pub static ARCHITECTURE: Layer = solid(crate::model::UNDERLAY_LAYER, GREY, 0.09);
pub static COLUMN_FACE: Layer = solid("PILARES", RED, 0.4);
pub static BEAM_FACE: Layer = solid("VIGAS", BLUE, 0.25);
pub static SLAB_EDGE: Layer = solid("LAJES-BORDAS", GREEN, 0.25);
pub static LOAD_ON_BEAM: Layer = solid("CARGAS-VIGAS", BLUE, 0.18);
pub static LOAD_ON_SLAB: Layer = solid("CARGAS-LAJES", BROWN, 0.18);
