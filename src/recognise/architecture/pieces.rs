//! Pairs of parallel faces that are pieces of wall. A face belongs to one wall, so the likeliest pair takes it.

use std::collections::BTreeMap;

use super::lines::{Face, Family, window};
use crate::geometry::{Index, Segment, covered, remainder};

/// In cm, as are the rest.
pub const THICKNESSES: [f64; 2] = [6.5, 46.0];
/// A coat of render is no thicker.
pub const RENDER: f64 = 3.6;
/// The widest door or window.
pub const WIDEST_OPENING: f64 = 650.0;
const SHORTEST: f64 = 4.0;
/// Faces this near are one.
const SAME: f64 = 1.2;

/// Between two openings, corners or junctions.
#[derive(Clone, Copy, Debug)]
pub struct Piece {
    pub axis: Segment,
    pub thickness: f64,
    /// At how many of its ends the faces stop or turn as a wall's do.
    pub sound_ends: usize,
}

#[derive(Clone, Copy)]
struct Pair {
    offsets: [f64; 2],
    stretch: [f64; 2],
    sound_ends: usize,
    /// Its length, less for all that speaks against it.
    merit: f64,
}

impl Pair {
    fn thickness(&self) -> f64 {
        self.offsets[1] - self.offsets[0]
    }

    fn length(&self) -> f64 {
        self.stretch[1] - self.stretch[0]
    }

    /// A stub beside a door tells nothing by itself: it might run either way.
    fn is_stub(&self) -> bool {
        self.length() < (1.3 * self.thickness()).max(28.0)
    }

    fn is_in_line(&self, other: &Self) -> bool {
        (0..2).all(|side| (self.offsets[side] - other.offsets[side]).abs() < SAME)
    }
}

/// `are_walls` where the lines are known to draw nothing else.
pub fn find(lines: Vec<Segment>, are_walls: bool) -> Vec<Piece> {
    let families = Family::all(lines);
    let pairs: Vec<Vec<Pair>> = families.iter().map(pairs).collect();
    let mut merits: BTreeMap<i64, f64> = BTreeMap::new();
    for pair in pairs.iter().flatten().filter(|pair| !pair.is_stub()) {
        *merits.entry(pair.thickness().round() as i64).or_default() += pair.merit;
    }
    let most = merits.values().copied().fold(1.0, f64::max);
    let usualness = |pair: &Pair| merits.get(&(pair.thickness().round() as i64)).map_or(0.0, |merit| merit / most);
    let piece = |family: &Family, pair: &Pair| {
        let [low, high] = with_render(family, pair);
        let axis = family.segment(pair.stretch, (low + high) / 2.0);
        Piece { axis, thickness: (high - low + 0.01).round(), sound_ends: pair.sound_ends }
    };
    let (mut pieces, mut stubs) = (Vec::new(), Vec::new());
    for (family, pairs) in families.iter().zip(&pairs) {
        pieces.extend(chosen(pairs, usualness).iter().map(|pair| piece(family, pair)));
        let short =
            pairs.iter().filter(|pair| are_walls && pair.is_stub() && pair.sound_ends == 2 && usualness(pair) > 0.25);
        stubs.extend(short.map(|pair| piece(family, pair)));
    }
    let returns = returns(stubs, &pieces);
    pieces.extend(returns);
    pieces
}

/// The stubs that turn from a piece, and are not its end seen crosswise.
fn returns(stubs: Vec<Piece>, pieces: &[Piece]) -> Vec<Piece> {
    let index = Index::new(pieces.iter().map(|piece| (piece.axis.bounds().grown(2.0 * THICKNESSES[1]), piece)));
    let turns = |stub: &Piece| {
        let middle = stub.axis.middle();
        let mut near = index.near(stub.axis.bounds());
        let is_inside = |piece: &&Piece| {
            piece.axis.across(middle).abs() < piece.thickness / 2.0
                && piece.axis.distance(middle) < 2.0 * THICKNESSES[1]
        };
        let holds = |piece: &&Piece| {
            let is_square = piece.axis.direction().dot(stub.axis.direction()).abs() < 0.5;
            is_square
                && [stub.axis.start, stub.axis.end]
                    .iter()
                    .any(|&end| piece.axis.distance(end) < 0.8 * (piece.thickness + stub.thickness))
        };
        !index.near(stub.axis.bounds()).any(is_inside) && near.any(holds)
    };
    stubs.into_iter().filter(turns).collect()
}

fn pairs(family: &Family) -> Vec<Pair> {
    /// A face with more beside it lies in a hatch.
    const MOST_BESIDE: usize = 400;
    let of_face = |low: &Face| {
        let beside = family.within(low.stretch, THICKNESSES.map(|thickness| low.offset + thickness));
        beside.take(MOST_BESIDE).filter_map(|high| pair(family, [low, high])).collect::<Vec<_>>()
    };
    family.faces.iter().flat_map(of_face).collect()
}

fn pair(family: &Family, faces: [&Face; 2]) -> Option<Pair> {
    let offsets = faces.map(|face| face.offset);
    let stretch = [faces[0].stretch[0].max(faces[1].stretch[0]), faces[0].stretch[1].min(faces[1].stretch[1])];
    let (length, thickness) = (stretch[1] - stretch[0], offsets[1] - offsets[0]);
    if length < SHORTEST {
        return None;
    }
    let share = |offsets: [f64; 2]| covered(stretch, family.within(stretch, offsets).map(|face| face.stretch)) / length;
    // Treads, tiles and hatching repeat at one spacing.
    let repeats = |steps: f64| share([-SAME, SAME].map(|aside| offsets[0] + steps * thickness + aside)) > 0.5;
    let (before, after) = (repeats(-1.0), repeats(2.0));
    if before && (after || repeats(-2.0)) || after && repeats(3.0) {
        return None;
    }
    let core = [offsets[0] + RENDER, offsets[1] - RENDER];
    let struck = if core[0] < core[1] { share(core) } else { 0.0 };
    let sound_ends = (0..2).filter(|&end| is_sound(family, faces, end)).count();
    let merit = length.min(600.0) * (1.0 - 0.7 * struck) * [0.2, 0.5, 1.0][sound_ends];
    Some(Pair { offsets, stretch, sound_ends, merit })
}

/// At a jamb or a corner both faces stop together. At a junction one stops, and goes on past the other wall.
fn is_sound(family: &Family, faces: [&Face; 2], end: usize) -> bool {
    let (outwards, reach) = (if end == 0 { -1.0 } else { 1.0 }, THICKNESSES[1]);
    let [one, other] = faces.map(|face| face.stretch[end]);
    let first = if (other - one) * outwards > 0.0 { faces[0] } else { faces[1] };
    let ahead = [1.0, reach].map(|step| first.stretch[end] + step * outwards);
    (one - other).abs() <= reach || family.within(ahead, [first.offset - SAME, first.offset + SAME]).next().is_some()
}

/// The best first, each on what the better ones have left. Pieces in line vouch for each other.
fn chosen(pairs: &[Pair], usualness: impl Fn(&Pair) -> f64) -> Vec<Pair> {
    let index = Index::new(pairs.iter().map(|pair| window(pair.stretch, pair.offsets)).zip(0..));
    let around = |pair: &Pair| {
        let reach = [pair.stretch[0] - WIDEST_OPENING, pair.stretch[1] + WIDEST_OPENING];
        index.near(window(reach, [pair.offsets[0] - SAME, pair.offsets[1] + SAME])).copied().collect::<Vec<usize>>()
    };
    let rank = |pair: &Pair| {
        let in_line = around(pair).into_iter().map(|other| &pairs[other]).filter(|other| other.is_in_line(pair));
        let support: f64 = in_line.filter(|other| !other.is_stub()).map(|other| other.merit).sum();
        (support > 0.0).then(|| (pair.merit + 0.5 * support) * (0.3 + usualness(pair)))
    };
    let mut ranked: Vec<(f64, usize)> =
        pairs.iter().zip(0..).filter_map(|(pair, at)| Some((rank(pair)?, at))).collect();
    ranked.sort_by(|one, other| other.0.total_cmp(&one.0).then(one.1.cmp(&other.1)));
    let mut kept: Vec<Vec<[f64; 2]>> = vec![Vec::new(); pairs.len()];
    for (_, at) in ranked {
        let pair = &pairs[at];
        let taken = around(pair).into_iter().flat_map(|other| kept[other].clone());
        let mut left = remainder(pair.stretch, taken);
        // What a better pair leaves of it is seldom a wall.
        let is_whole = left == [pair.stretch];
        left.retain(|[from, to]| is_whole || pair.sound_ends == 2 && to - from > (0.5 * pair.length()).max(60.0));
        kept[at] = left;
    }
    let is_backed = |pair: &Pair| {
        let in_line =
            |&other: &usize| !kept[other].is_empty() && !pairs[other].is_stub() && pairs[other].is_in_line(pair);
        around(pair).iter().any(in_line)
    };
    let standing = pairs.iter().zip(&kept).filter(|(pair, kept)| !kept.is_empty() && is_backed(pair));
    standing.flat_map(|(pair, kept)| kept.iter().map(|&stretch| Pair { stretch, ..*pair })).collect()
}

/// Its offsets, out to the lines of its render where it is drawn with them.
fn with_render(family: &Family, pair: &Pair) -> [f64; 2] {
    let coats = pair.offsets.map(|offset| {
        let near = family.within(pair.stretch, [offset - RENDER, offset + RENDER]);
        let along = near.filter(|face| covered(pair.stretch, [face.stretch]) > 0.8 * pair.length());
        along.fold([offset; 2], |[low, high], face| [low.min(face.offset), high.max(face.offset)])
    });
    if coats.iter().all(|[low, high]| high - low > SAME) { [coats[0][0], coats[1][1]] } else { pair.offsets }
}
