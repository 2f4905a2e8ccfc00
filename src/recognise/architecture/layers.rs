//! What the names of an architect's layers and line types suggest. Hints are weighed, never required.

use crate::cad::Pen;
use crate::recognise::names::folded;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Dimensions, axes, symbols, frames and texts.
    Annotation,
    Furniture,
    /// What lies above the cut.
    Overhead,
    /// Doors and windows.
    Joinery,
    Stair,
    /// Floor finishes, railings, and walls seen from above.
    Edge,
    Column,
    Wall,
    Unknown,
}

/// The first role with a word that is a word of the layer's name or, from four letters, starts one. Walls
/// come before the rest, since `FIRST-FLOOR-WALLS` is no floor.
const WORDS: [(Role, &str); 8] = [
    (
        Role::Annotation,
        "COTA DIM DIMS DIMEN EIXO AXIS GRID MARGEM FOLHA CARIMBO PRANCHA DEFPOINTS TEXT TXT ANNO IDEN TITUL SIMB SYMB \
         AREA NIVEL LEGENDA DEMOL DEMO TERRENO LOTE",
    ),
    (
        Role::Furniture,
        "MOB MOBIL MOVEIS MOVEL LAYOUT LEIAUTE FURN LOUCA SAN SANIT SANR EQUIP EQPM FIXT CASE BANCADA VEGET PAISAG \
         ARVORE CARRO VEICUL HUMANIZ ELETR ELET HIDR",
    ),
    (Role::Overhead, "PROJECAO PROJECOES BEIRAL TELHADO ROOF OVHD FORRO VIGA BEAM LAJE SLAB"),
    (Role::Joinery, "ESQ ESQUAD PORTA PORTAS JANELA CAIXILH VIDRO DOOR WIND GLAZ PUERTA VENTANA"),
    (Role::Stair, "ESCADA STRS STAIR DEGRAU"),
    (Role::Edge, "PISO FLOR FLOOR VISTA VS GRADIL GUARDA CORRIM HRAL RAIL MURETA PEITORIL SOLEIRA"),
    (Role::Column, "PILAR PIL COLS COLUMN COLUNA"),
    (Role::Wall, "ALV ALVEN PAREDE PARED PAR WALL MURO MUROS DIVISORIA DRYWALL VEDAC TABIQUE MASONRY"),
];

/// With one of these, a layer that speaks of walls does not draw those that are cut.
const NOT_CUT: &str = "VISTA VS DEMOL DEMO PROJECAO TEXT TXT ANNO IDEN COTA DIM DIMS EIXO MURETA";
const DASHED: &str = "DASH HIDDEN DOT CENTER PHANTOM DIVIDE BORDER ISO TRAC PONT OCULT EIXO PROJ OVERHEAD";

#[derive(Clone, Copy, Debug)]
pub struct Hint {
    pub role: Role,
    pub is_dashed: bool,
}

impl Hint {
    /// Where `wall_layers` has any, they alone draw walls.
    pub fn of(pen: &Pen, wall_layers: &[String]) -> Self {
        let layer = folded(&pen.layer);
        // What comes before these signs names the drawing that the layer was bound from.
        let own = layer.rsplit(['|', '$']).next().unwrap_or_default();
        let words: Vec<&str> = own.split(|letter: char| !letter.is_ascii_alphabetic()).collect();
        let is_word = |known: &str| {
            let starts = |word: &&str| known.len() >= 4 && word.starts_with(known) && *word != "PORTANTE";
            words.iter().any(|word| *word == known || starts(word))
        };
        let has = |known: &str| known.split_whitespace().any(is_word);
        let is_wall = WORDS.iter().any(|(role, known)| *role == Role::Wall && has(known)) && !has(NOT_CUT);
        let role =
            if is_wall { Some(Role::Wall) } else { WORDS.iter().find(|(_, known)| has(known)).map(|(role, _)| *role) };
        let line_type = folded(&pen.line_type);
        let role = match role.unwrap_or(Role::Unknown) {
            _ if wall_layers.iter().any(|own| folded(own) == layer) => Role::Wall,
            Role::Wall | Role::Unknown if !wall_layers.is_empty() => Role::Edge,
            role => role,
        };
        Self { role, is_dashed: DASHED.split(' ').any(|name| line_type.contains(name)) }
    }

    /// Whether it may draw a door, a window or the edge of a floor.
    pub fn is_fabric(self) -> bool {
        !matches!(self.role, Role::Annotation | Role::Furniture)
    }
}
