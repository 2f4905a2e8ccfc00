//! The concrete and the formwork of one storey.

use crate::analysis::{Member, Panel};
use crate::geometry::{Index, Region};
use crate::model::{Beam, ColumnCourse, Floor, SlabKind};
use crate::units::*;

#[derive(Clone, Copy, Debug, Default)]
pub struct Quantity {
    pub concrete: Volume,
    pub formwork: Area,
}

/// Slabs lie between the beams' faces, and beams between the columns'. Stairs are left out.
#[derive(Clone, Copy, Debug, Default)]
pub struct Quantities {
    pub slabs: Quantity,
    pub beams: Quantity,
    /// Those under the floor, where its height is known.
    pub columns: Option<Quantity>,
}

impl Quantity {
    pub fn plus(self, other: Self) -> Self {
        Self { concrete: self.concrete + other.concrete, formwork: self.formwork + other.formwork }
    }
}

pub fn quantities(floor: &Floor, panels: &[Panel]) -> Quantities {
    let mut found = Quantities {
        beams: beams(floor),
        columns: floor.height.map(|height| columns(floor, height)),
        ..Quantities::default()
    };
    for (slab, panel) in floor.slabs.iter().zip(panels).filter(|(slab, _)| slab.kind != SlabKind::Stair) {
        let area = cm2(slab.clear.area());
        let mut rim: f64 = slab.clear.sides().map(|side| side.length()).sum();
        for edge in panel.edges.iter().filter(|edge| edge.support.is_some() || !edge.neighbours.is_empty()) {
            let width = edge.support.as_ref().map_or(Length::ZERO, |on| on.to_near_face + on.to_far_face);
            let clear = (cm(edge.line.length()) - width).max(Length::ZERO);
            rim -= clear.cm();
            // The slab covers that much of the beam's side.
            if matches!(edge.support.as_ref().map(|on| on.member), Some(Member::Beam(_))) {
                found.beams.formwork -= clear * slab.thickness;
            }
        }
        let soffit = if slab.needs_soffit_form() { area } else { Area::ZERO };
        found.slabs = found.slabs.plus(Quantity {
            concrete: area * slab.concrete_depth(),
            formwork: soffit + cm(rim.max(0.0)) * slab.thickness,
        });
    }
    found
}

fn columns(floor: &Floor, height: Length) -> Quantity {
    let below =
        floor.columns.iter().filter(|column| column.course != ColumnCourse::Starts).map(|column| &column.outline);
    let one = |outline: &Region| Quantity {
        concrete: cm2(outline.area()) * height,
        formwork: cm(outline.sides().map(|side| side.length()).sum()) * height,
    };
    below.map(one).fold(Quantity::default(), Quantity::plus)
}

/// Where two beams cross, the joint is the first one's; where one ends on another, it is the other's.
fn beams(floor: &Floor) -> Quantity {
    let columns = floor.columns.iter().map(|column| (None, column.outline.clone()));
    let owned =
        |(index, beam): (usize, &Beam)| beam.outlines().map(move |outline| (Some(index), outline)).collect::<Vec<_>>();
    let solids = Index::new(
        columns.chain(floor.beams.iter().enumerate().flat_map(owned)).map(|solid| (solid.1.bounds(), solid)),
    );
    let pieces =
        floor.beams.iter().enumerate().flat_map(|(index, beam)| beam.pieces.iter().map(move |piece| (index, piece)));
    let quantities = pieces.map(|(index, piece)| {
        let length = piece.axis.length();
        let mut taken: Vec<(f64, f64)> = Vec::new();
        for (owner, outline) in solids.near(piece.axis.bounds()).filter(|(owner, _)| *owner != Some(index)) {
            taken.extend(
                outline
                    .clip(piece.axis)
                    .into_iter()
                    .filter(|&(from, to)| *owner < Some(index) || from < 1.0 || to > length - 1.0),
            );
        }
        taken.sort_by(|one, other| one.0.total_cmp(&other.0));
        let (net, _) = taken.iter().fold((length, 0.0_f64), |(net, reached), &(from, to)| {
            (net - (to - from.max(reached)).max(0.0), reached.max(to))
        });
        Quantity {
            concrete: piece.width * piece.height * cm(net),
            formwork: (piece.width + 2.0 * piece.height) * cm(net),
        }
    });
    quantities.fold(Quantity::default(), Quantity::plus)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_near;

    #[test]
    fn one_bay_has_the_quantities_of_a_hand_take_off() {
        let floor = Floor {
            height: Some(cm(300.0)),
            ..Floor::framed(&[[0.0, 0.0], [500.0, 0.0], [500.0, 400.0], [0.0, 400.0]])
        };
        let found = quantities(&floor, &crate::analysis::panels(&floor, &Default::default()).unwrap().0);
        let beams = 2.0 * (4.7 + 3.7);
        assert_near(found.beams.concrete.m3(), beams * 0.2 * 0.5, 1e-6);
        assert_near(found.beams.formwork.m2(), beams * (0.5 + 0.2 + 0.38), 0.005);
        assert_near(found.slabs.concrete.m3(), 4.8 * 3.8 * 0.12, 0.001);
        assert_near(found.columns.unwrap().concrete.m3(), 4.0 * 0.09 * 3.0, 1e-6);
    }
}
