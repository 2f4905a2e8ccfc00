//! The regions that a heap of lines encloses.

use std::collections::{BTreeSet, HashMap};

use crate::geometry::{Bounds, Index, Point, Region, Segment, signed_area, tidied};
use crate::recognise::choose::cheapest;

/// In cm: points nearer than this are one.
const SAME: f64 = 0.02;

/// Tidied, each ring starting from its lower left corner; `None` when nothing is left.
pub fn tidy(region: Region) -> Option<Region> {
    let ring = |ring: Vec<Point>| {
        let mut ring = tidied(ring);
        let first = cheapest(ring.iter().enumerate().map(|(index, at)| (at.x + 1.1 * at.y, index)))?;
        ring.rotate_left(first);
        Some(ring)
    };
    Some(Region::new(ring(region.outline)?, region.holes.into_iter().filter_map(ring).collect()))
}

#[derive(Default)]
struct Nodes {
    places: Vec<Point>,
    cells: HashMap<(i64, i64), usize>,
}

impl Nodes {
    fn at(&mut self, place: Point) -> usize {
        let (x, y) = ((place.x / SAME).round() as i64, (place.y / SAME).round() as i64);
        let near = (-1..=1).flat_map(|right| (-1..=1).map(move |up| (x + right, y + up)));
        near.filter_map(|cell| self.cells.get(&cell).copied()).min().unwrap_or_else(|| {
            self.cells.insert((x, y), self.places.len());
            self.places.push(place);
            self.places.len() - 1
        })
    }
}

/// Every bounded face. Lines that enclose nothing are left out.
pub fn faces(lines: &[Segment]) -> Vec<Region> {
    let (places, mut edges) = network(lines);
    let mut walks = walks(&places, &edges);
    // An edge walked both ways by one face is a whisker, or a bridge to an island.
    for walk in &walks {
        let steps: BTreeSet<(usize, usize)> = walk.iter().copied().zip(walk.iter().copied().cycle().skip(1)).collect();
        for step in steps.iter().filter(|(from, to)| steps.contains(&(*to, *from))) {
            edges.remove(step);
        }
    }
    walks = self::walks(&places, &edges);
    let rings = walks.iter().map(|walk| walk.iter().map(|&node| places[node]).collect::<Vec<Point>>());
    let (outlines, islands): (Vec<_>, Vec<_>) = rings.partition(|ring| signed_area(ring) > 0.0);
    let mut regions: Vec<Region> = outlines.into_iter().map(Region::polygon).collect();
    let index = Index::new(regions.iter().map(Region::bounds).zip(0..));
    let host = |island: &Vec<Point>| {
        let near = index.near(Bounds::of([island[0]])).map(|&host: &usize| (host, &regions[host]));
        let round = near.filter(|(_, host)| host.contains(island[0]) && host.distance_to_boundary(island[0]) > SAME);
        cheapest(round.map(|(index, host)| (host.area(), index)))
    };
    let hosts: Vec<Option<usize>> = islands.iter().map(host).collect();
    for (island, host) in islands.into_iter().zip(hosts) {
        if let Some(host) = host {
            regions[host].holes.push(island);
        }
    }
    regions.into_iter().filter_map(tidy).collect()
}

/// The lines cut wherever they meet: the nodes, and each edge in both directions.
fn network(lines: &[Segment]) -> (Vec<Point>, BTreeSet<(usize, usize)>) {
    let index = Index::new(lines.iter().map(|line| (line.bounds().grown(SAME), *line)));
    let (mut nodes, mut edges) = (Nodes::default(), BTreeSet::new());
    for line in lines {
        let mut cuts = vec![line.start, line.end];
        for other in index.near(line.bounds()) {
            let before = cuts.len();
            cuts.extend([other.start, other.end].into_iter().filter(|&end| line.distance(end) < SAME));
            if cuts.len() == before && other.distance(line.start).min(other.distance(line.end)) >= SAME {
                cuts.extend(line.crossing(*other, 0.0));
            }
        }
        cuts.sort_by(|one, other| line.along(*one).total_cmp(&line.along(*other)));
        let path: Vec<usize> = cuts.into_iter().map(|cut| nodes.at(cut)).collect();
        edges.extend(
            path.windows(2).filter(|step| step[0] != step[1]).flat_map(|step| [(step[0], step[1]), (step[1], step[0])]),
        );
    }
    (nodes.places, edges)
}

/// Round each face with it on the left.
fn walks(places: &[Point], edges: &BTreeSet<(usize, usize)>) -> Vec<Vec<usize>> {
    let mut spokes: Vec<Vec<usize>> = vec![Vec::new(); places.len()];
    edges.iter().for_each(|&(from, to)| spokes[from].push(to));
    for (hub, ends) in spokes.iter_mut().enumerate() {
        ends.sort_by(|one, other| {
            (places[*one] - places[hub]).angle().total_cmp(&(places[*other] - places[hub]).angle())
        });
    }
    let mut unwalked = edges.clone();
    let mut walks = Vec::new();
    while let Some(&(mut from, mut to)) = unwalked.first() {
        let mut walk = Vec::new();
        while unwalked.remove(&(from, to)) {
            walk.push(from);
            let back = spokes[to].iter().position(|&end| end == from).unwrap_or(0);
            (from, to) = (to, spokes[to][(back + spokes[to].len() - 1) % spokes[to].len()]);
        }
        walks.push(walk);
    }
    walks
}
