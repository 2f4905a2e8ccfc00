//! A sheet's lines in cm, and parallel ones gathered into families.

use super::layers::{Hint, Role};
use crate::cad::{Curve, CurveKind, Sketch};
use crate::geometry::{Bounds, Index, Point, Segment, merged, point};
use crate::recognise::sheet::sides;

/// In cm: a shorter line is a detail, and a longer one is no part of a building.
const LENGTHS: std::ops::RangeInclusive<f64> = 3.0..=30_000.0;
/// In cm: the radii of a door's swing.
pub const SWINGS: std::ops::RangeInclusive<f64> = 52.0..=125.0;

#[derive(Clone, Copy, Debug)]
pub struct Stroke {
    pub line: Segment,
    pub pen: usize,
    pub hint: Hint,
}

/// A quarter circle, as a door's leaf sweeps it.
#[derive(Clone, Copy, Debug)]
pub struct Swing {
    pub hinge: Point,
    pub tips: [Point; 2],
}

impl Swing {
    pub fn of(curve: &Curve) -> Option<Self> {
        if curve.kind != CurveKind::Curved {
            return None;
        }
        // The arc's chords are equal; a leaf drawn in one piece with it is longer.
        let chords: Vec<Segment> = sides(curve).collect();
        let arcs = chords.chunk_by(|one, next| (one.length() / next.length() - 1.0).abs() < 0.05);
        let arc = arcs.max_by_key(|arc| arc.len()).filter(|arc| arc.len() >= 3)?;
        let (tips, middle) = ([arc[0].start, arc[arc.len() - 1].end], arc[arc.len() / 2].start);
        let bisector = |tip: Point| Segment::new(tip.lerp(middle, 0.5), tip.lerp(middle, 0.5) + (tip - middle).left());
        let hinge = bisector(tips[0]).line_crossing(bisector(tips[1]))?;
        ((tips[0] - hinge).unit().dot((tips[1] - hinge).unit()).abs() < 0.2).then_some(Self { hinge, tips })
    }

    pub fn radius(self) -> f64 {
        self.hinge.distance(self.tips[0])
    }
}

/// The sheet at one scale.
pub struct Lines {
    pub strokes: Vec<Stroke>,
    index: Index<usize>,
    swings: Index<Swing>,
}

impl Lines {
    pub fn new(sketch: &Sketch, hints: &[Hint], swings: &[Swing], scale: f64) -> Self {
        let drawn = sketch.curves.iter().filter(|curve| !matches!(curve.kind, CurveKind::Circle | CurveKind::Leader));
        let strokes = drawn.filter(|curve| hints[curve.pen].is_fabric()).flat_map(|curve| {
            let (pen, hint) = (curve.pen, hints[curve.pen]);
            sides(curve).map(move |side| Stroke { line: Segment::new(side.start * scale, side.end * scale), pen, hint })
        });
        let strokes: Vec<Stroke> = strokes.filter(|stroke| LENGTHS.contains(&stroke.line.length())).collect();
        let swings = swings.iter().map(|own| Swing { hinge: own.hinge * scale, tips: own.tips.map(|tip| tip * scale) });
        let doors = swings.filter(|swing| SWINGS.contains(&swing.radius()));
        Self {
            index: Index::new(strokes.iter().map(|stroke| stroke.line.bounds()).zip(0..)),
            swings: Index::new(doors.map(|swing| (Bounds::of([swing.hinge]), swing))),
            strokes,
        }
    }

    pub fn near(&self, bounds: Bounds) -> impl Iterator<Item = &Stroke> {
        self.index.near(bounds).map(|&stroke| &self.strokes[stroke])
    }

    /// The strokes that run beside `line` within `reach`: each with its stretch, and how far to the left it lies.
    pub fn beside(&self, line: Segment, reach: f64) -> impl Iterator<Item = (&Stroke, [f64; 2], f64)> {
        self.near(line.bounds().grown(reach)).filter_map(move |stroke| {
            let stretch = line.beside(stroke.line, reach)?;
            Some((stroke, stretch, line.across(stroke.line.nearest(line.at((stretch[0] + stretch[1]) / 2.0)))))
        })
    }

    /// The stretches of `line` that a door, hinged within `reach` of it, closes.
    pub fn doors(&self, line: Segment, reach: f64) -> impl Iterator<Item = [f64; 2]> {
        self.swings.near(line.bounds().grown(reach)).filter_map(move |swing| {
            let shut = swing.tips.into_iter().find(|&tip| line.across(tip).abs() <= reach)?;
            let ends = [line.along(swing.hinge), line.along(shut)];
            (line.across(swing.hinge).abs() <= reach).then_some([ends[0].min(ends[1]), ends[0].max(ends[1])])
        })
    }

    /// Those that may be a wall's faces.
    pub fn solid(&self, role: Role) -> impl Iterator<Item = &Stroke> {
        self.strokes.iter().filter(move |stroke| stroke.hint.role == role && !stroke.hint.is_dashed)
    }
}

/// A straight line of a family, made of every stroke that lies along it.
#[derive(Clone, Copy, Debug)]
pub struct Face {
    pub offset: f64,
    pub stretch: [f64; 2],
}

/// Parallel lines, in the frame whose x is their direction.
pub struct Family {
    origin: Point,
    direction: Point,
    pub faces: Vec<Face>,
    index: Index<Face>,
}

impl Family {
    /// The longest lines set the directions.
    pub fn all(mut lines: Vec<Segment>) -> Vec<Self> {
        /// In cm: a shorter line starts no family.
        const LEAST_LEADER: f64 = 20.0;
        lines.sort_by(|one, other| other.length().total_cmp(&one.length()));
        let mut groups: Vec<(Point, Vec<Segment>)> = Vec::new();
        for line in lines {
            let (direction, slack) = (line.direction(), (1.0 / line.length()).clamp(0.004, 0.03));
            match groups.iter_mut().find(|(leader, _)| leader.cross(direction).abs() < slack) {
                Some((_, members)) => members.push(line),
                None if line.length() >= LEAST_LEADER => groups.push((direction, vec![line])),
                None => {}
            }
        }
        groups.iter().filter(|(_, members)| members.len() > 1).map(|(way, members)| Self::new(*way, members)).collect()
    }

    fn new(direction: Point, lines: &[Segment]) -> Self {
        /// In cm: how far strokes of one face may lie to its side, and stop short of each other.
        const ASIDE: f64 = 0.8;
        const SHORT: f64 = 2.5;
        let axis = Segment::new(lines[0].start, lines[0].start + direction);
        let face = |line: &Segment| {
            let ends = [axis.along(line.start), axis.along(line.end)];
            Face { offset: axis.across(line.middle()), stretch: [ends[0].min(ends[1]), ends[0].max(ends[1])] }
        };
        let mut strokes: Vec<Face> = lines.iter().map(face).collect();
        strokes.sort_by(|one, other| one.offset.total_cmp(&other.offset));
        let (mut faces, mut rest) = (Vec::new(), &strokes[..]);
        while let Some(first) = rest.first() {
            let (row, after) = rest.split_at(rest.partition_point(|stroke| stroke.offset <= first.offset + ASIDE));
            let offset = row[row.len() / 2].offset;
            let stretches = merged(row.iter().map(|stroke| stroke.stretch), SHORT);
            faces.extend(stretches.into_iter().map(|stretch| Face { offset, stretch }));
            rest = after;
        }
        let index = Index::new(faces.iter().map(|face| (window(face.stretch, [face.offset; 2]), *face)));
        Self { origin: axis.start, direction, faces, index }
    }

    /// The faces that reach into this stretch, between these offsets.
    pub fn within(&self, stretch: [f64; 2], offsets: [f64; 2]) -> impl Iterator<Item = &Face> {
        self.index.near(window(stretch, offsets))
    }

    pub fn segment(&self, stretch: [f64; 2], offset: f64) -> Segment {
        let [start, end] = stretch.map(|along| self.origin + self.direction * along + self.direction.left() * offset);
        Segment::new(start, end)
    }
}

pub fn window(stretch: [f64; 2], offsets: [f64; 2]) -> Bounds {
    Bounds::of([point(stretch[0], offsets[0]), point(stretch[1], offsets[1])])
}
