//! What the names of layers and line types suggest. Hints are weighed, never required.

use crate::cad::Pen;
use crate::model::ColumnCourse;
use crate::recognise::names::folded;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Dimensions, axes, section marks, frames.
    Annotation,
    Lettering,
    Opening,
    Stair,
    Column,
    Beam,
    Wall,
    Slab,
}

/// The first role with a word that starts some word of the layer's name.
const WORDS: [(Role, &[&str]); 8] = [
    (Role::Annotation, &["COTA", "DIM", "EIXO", "AXIS", "GRID", "CORTE", "MARGEM", "FOLHA", "CARIMBO", "DEFPOINTS"]),
    (Role::Lettering, &["TEXT", "TXT", "ANNO", "IDEN", "TITUL", "CARGA"]),
    (Role::Opening, &["FURO", "ABERT", "SHAFT", "VAZIO", "OPEN", "HOLE"]),
    (Role::Stair, &["ESCADA", "STRS", "STAIR"]),
    (Role::Column, &["PILAR", "COLS", "COLUMN"]),
    (Role::Beam, &["VIGA", "BEAM", "CINTA"]),
    (Role::Wall, &["ALV", "PAREDE", "WALL"]),
    (Role::Slab, &["LAJE", "SLAB", "BORD", "CONTORNO", "FLOR", "BEIRAL", "MARQUISE"]),
];

#[derive(Clone, Copy, Debug)]
pub struct Hint {
    pub role: Option<Role>,
    pub course: Option<ColumnCourse>,
    /// A wall's layer that calls it structural.
    pub bearing: bool,
    /// A pattern of long and short dashes, or a hatch's layer: never an edge.
    pub decorative: bool,
}

impl Hint {
    pub fn of(pen: &Pen) -> Self {
        let (layer, line_type) = (folded(&pen.layer), folded(&pen.line_type));
        let has = |starts: &[&str]| {
            let mut words = layer.split(|letter: char| !letter.is_ascii_alphabetic());
            words.any(|word| starts.iter().any(|start| word.starts_with(start)))
        };
        let courses = [(has(&["NASC"]), ColumnCourse::Starts), (has(&["MORR"]), ColumnCourse::Ends)];
        let is_axis = ["CENTER", "DASHDOT", "EIXO", "PHANTOM"].iter().any(|name| line_type.contains(name));
        Self {
            role: WORDS.iter().find(|(_, starts)| has(starts)).map(|(role, _)| *role),
            course: courses.into_iter().find(|(named, _)| *named).map(|(_, course)| course),
            bearing: has(&["ALV", "PAREDE", "WALL"]) && has(&["ESTRUTURAL", "PORTANTE", "BEARING"]),
            decorative: is_axis || has(&["HACH", "HATCH", "PATT"]),
        }
    }

    pub fn is(self, role: Role) -> bool {
        self.role == Some(role)
    }
}
