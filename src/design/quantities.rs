//! The concrete and the formwork of one storey.

use crate::analysis::{Member, Panel, PanelEdge};
use crate::geometry::{Index, Region, difference};
use crate::model::{Beam, BeamPiece, ColumnCourse, Floor, Slab};
use crate::units::*;

#[derive(Clone, Copy, Debug, Default)]
pub struct Quantity {
    pub concrete: Volume,
    pub formwork: Area,
}

/// Slabs lie between the beams' faces, and beams between the columns'. Slabs of unknown section are left out.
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
    for (slab, panel) in floor.slabs.iter().zip(panels) {
        let area = cm2(slab.clear.area());
        let mut rim: f64 = slab.clear.sides().map(|side| side.length()).sum();
        for edge in panel.edges.iter().filter(|edge| edge.support.is_some() || !edge.neighbours.is_empty()) {
            let width = edge.support.as_ref().map_or(Length::ZERO, |on| on.to_near_face + on.to_far_face);
            let clear = (cm(edge.line.length()) - width).max(Length::ZERO);
            rim -= clear.cm();
            if let Some(Member::Beam(beam)) = edge.support.as_ref().map(|on| on.member) {
                found.beams.formwork -= clear * covered(&floor.beams[beam], slab, edge);
            }
        }
        let Some(depth) = slab.concrete_depth() else { continue };
        let soffit = if slab.needs_soffit_form() { area } else { Area::ZERO };
        found.slabs =
            found.slabs.plus(Quantity { concrete: area * depth, formwork: soffit + cm(rim.max(0.0)) * slab.thickness });
    }
    found
}

/// How much of a beam's side the slab is cast against.
fn covered(beam: &Beam, slab: &Slab, edge: &PanelEdge) -> Length {
    let distance = |piece: &BeamPiece| piece.axis.distance(edge.line.middle());
    let beside = beam.pieces.iter().min_by(|one, other| distance(one).total_cmp(&distance(other)));
    beside.map_or(Length::ZERO, |piece| {
        let bottom = (piece.level - piece.height).max(slab.level - slab.thickness);
        (piece.level.min(slab.level) - bottom).max(Length::ZERO)
    })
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

/// Where beams overlap, the joint is the deepest one's.
fn beams(floor: &Floor) -> Quantity {
    let mut pieces: Vec<&BeamPiece> = floor.beams.iter().flat_map(|beam| &beam.pieces).collect();
    pieces.sort_by(|one, other| other.height.total_cmp(&one.height));
    let outline = |piece: &BeamPiece| Region::strip(piece.axis, piece.width.cm());
    let columns = floor.columns.iter().map(|column| (None, column.outline.clone()));
    let ranked = pieces.iter().enumerate().map(|(rank, piece)| (Some(rank), outline(piece)));
    let solids = Index::new(columns.chain(ranked).map(|solid| (solid.1.bounds(), solid)));
    let quantities = pieces.iter().enumerate().map(|(rank, piece)| {
        let own = outline(piece);
        let before = solids.near(own.bounds()).filter(|(other, _)| *other < Some(rank));
        let before: Vec<Region> = before.map(|(_, solid)| solid.clone()).collect();
        let area = cm2(difference(&[own], &before).iter().map(Region::area).sum());
        Quantity { concrete: area * piece.height, formwork: (piece.width + 2.0 * piece.height) * (area / piece.width) }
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

    #[test]
    fn beams_that_meet_away_from_a_column_count_their_joint_once() {
        // The first ends on the second, and the third crosses it.
        let axes = [[100.0, 0.0, 100.0, 300.0], [0.0, 0.0, 500.0, 0.0], [300.0, -200.0, 300.0, 200.0]];
        let found = quantities(&Floor::default().with_beams(&axes, 20.0, 50.0), &[]);
        assert_near(found.beams.concrete.m3(), (2.9 + 5.0 + 3.8) * 0.2 * 0.5, 1e-6);
    }

    #[test]
    fn a_ribbed_slab_is_not_measured_as_solid() {
        let mut floor = Floor::framed(&[[0.0, 0.0], [500.0, 0.0], [500.0, 400.0], [0.0, 400.0]]);
        floor.slabs[0].kind = crate::model::SlabKind::Ribbed(Default::default());
        let found = quantities(&floor, &crate::analysis::panels(&floor, &Default::default()).unwrap().0);
        assert!(found.slabs.concrete.m3() < 0.7 * 4.8 * 3.8 * 0.12);
    }
}
