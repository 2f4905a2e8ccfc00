//! Punching where a slab rests on a column: its checks, its links, and the bottom bars against collapse (19.5).

use super::Job;
use super::band::Bands;
use super::contour::{Contour, Head, Piece};
use super::plate::Plate;
use crate::analysis::ColumnForces;
use crate::check::{Check, Term, term};
use crate::design::{Links, Punching};
use crate::geometry::{Point, point};
use crate::nbr::{self, BarEnd, Bond, Rebar, Steel};
use crate::units::*;
use crate::wording::{Phrase, phrase};

const RINGS: [usize; 2] = [3, 10];
/// In cm, between the links of a ring, and between bottom bars through a column.
const CLOSEST: f64 = 5.0;

struct Joint<'a> {
    job: &'a Job<'a>,
    plate: &'a Plate<'a>,
    name: &'a String,
    head: Head<'a>,
    depth: Length,
    ratio: f64,
    /// Design values; the moment points to the side that it presses down, in kN·cm.
    force: Force,
    moment: Point,
}

pub fn design(job: &Job, plate: &Plate, bands: &Bands, checks: &mut Vec<Check>) -> Vec<Punching> {
    let columns = plate.panel.columns.iter().zip(plate.forces.in_floor.iter().flat_map(|in_floor| &in_floor.columns));
    let one = |(&column, forces): (&usize, &ColumnForces)| {
        let joint = Joint::new(job, plate, bands, column, forces);
        checks.push(joint.at_face());
        let links = joint.round_it(checks);
        let (against_collapse, check) = joint.against_collapse(forces.greatest);
        checks.push(check);
        let last = links.as_ref().map_or(Length::ZERO, Links::reach);
        Punching { column, links, against_collapse, reach: last + nbr::CONTOUR * joint.depth }
    };
    columns.map(one).collect()
}

/// d and ρ of the top bars over a column and 3 d to each side of it.
fn top_steel(job: &Job, plate: &Plate, bands: &Bands, column: usize) -> (Length, f64) {
    let outline = &job.floor.columns[column].outline;
    let nominal = plate.thickness - job.floor.materials.slab_top_cover.value - cm(1.0);
    let each_way = plate.panel.directions.map(|heading| {
        let half = heading.left() * (outline.extent(heading.left()) / 2.0 + 3.0 * nominal.cm());
        let places =
            crate::geometry::Segment::new(outline.centroid() - half, outline.centroid() + half).middles(CLOSEST);
        let heaviest = |at: Point| {
            let along =
                bands.of(plate.index).map(|sized| &sized.band).filter(|band| band.heading().dot(heading).abs() > 0.95);
            along
                .filter(|band| band.covers(at))
                .map(|band| band.layer)
                .max_by(|one, other| one.provided().total_cmp(&other.provided()))
        };
        let layers: Vec<_> = places.filter(|&at| plate.panel.region.contains(at)).map(heaviest).collect();
        let depth = layers.iter().flatten().map(|layer| layer.depth).reduce(Length::min).unwrap_or(nominal);
        let area: AreaPerWidth = layers.iter().flatten().map(|layer| layer.provided()).sum();
        (depth, area * cm(1.0) / (depth * cm(1.0)) / layers.len().max(1) as f64)
    });
    ((each_way[0].0 + each_way[1].0) / 2.0, nbr::punching_ratio(each_way.map(|(_, ratio)| ratio)))
}

impl<'a> Joint<'a> {
    fn new(job: &'a Job, plate: &'a Plate, bands: &Bands, column: usize, forces: &ColumnForces) -> Self {
        let ((depth, ratio), factor) = (top_steel(job, plate, bands, column), plate.design_factor());
        let (column, [about_x, about_y]) = (&job.floor.columns[column], forces.greatest_moments);
        let (force, moment) = (factor * forces.greatest, point(about_x.kncm(), about_y.kncm()) * factor);
        Self {
            job,
            plate,
            name: &column.name,
            head: Head::new(plate, &column.outline, depth),
            depth,
            ratio,
            force,
            moment,
        }
    }

    fn check(&self, clause: &'static str, name: Phrase, unit: &'static str) -> Check {
        Check::of(&self.plate.slab.name, clause, name, unit).at(self.head.centre)
    }

    fn at_face(&self) -> Check {
        let (contour, concrete) = (self.head.contour(mm(0.1)), self.job.concrete);
        self.check("19.5.3.1", phrase!("check.punching.face", column = self.name), "MPa")
            .formula("τSd = FSd/(u0 d) ≤ τRd2 = 0.27 αv fcd")
            .terms([
                term("FSd", self.force.kn(), "kN"),
                term("u0", contour.length.cm(), "cm"),
                term("d", self.depth.cm(), "cm"),
            ])
            .terms([term("αv", nbr::strut_efficiency(concrete), ""), term("fcd", concrete.fcd().mpa(), "MPa")])
            .holding((self.force / (contour.length * self.depth)).mpa(), nbr::punching_struts(concrete).mpa())
    }

    /// τSd on a contour, with its terms.
    fn stress(&self, contour: &Contour) -> (Stress, Vec<Term>) {
        let mut stress = self.force / (contour.length * self.depth);
        let mut terms = vec![
            term("FSd", self.force.kn(), "kN"),
            term("u", contour.length.cm(), "cm"),
            term("d", self.depth.cm(), "cm"),
        ];
        for (index, symbols) in [["K1", "M1", "Wp1"], ["K2", "M2", "Wp2"]].into_iter().enumerate() {
            let axis = self.head.axes[index];
            let share = nbr::moment_share(self.head.hull.extent(axis) / self.head.hull.extent(axis.left()));
            // A reduced contour already lies off the column, and takes that much of a moment the same way (19.5.2.3).
            let (moment, taken) = (self.moment.dot(axis), self.force.kn() * contour.offset.dot(axis));
            let moment = kncm(if moment * taken > 0.0 { (moment.abs() - taken.abs()).max(0.0) } else { moment.abs() });
            stress += share * moment / (contour.moduli[index] * self.depth);
            let [k, m, w] = symbols;
            terms.extend([
                term(k, share, ""),
                term(m, moment.knm(), "kN·m"),
                term(w, contour.moduli[index].cm2(), "cm²"),
            ]);
        }
        terms.extend([term("ke", nbr::size_effect(self.depth), ""), term("ρ", 100.0 * self.ratio, "%")]);
        terms.push(term("fck", self.job.concrete.fck.mpa(), "MPa"));
        (stress, terms)
    }

    /// Of the concrete alone, 2 d past the column or past links that `reach` this far.
    fn unreinforced(&self, reach: Length) -> Check {
        let (stress, terms) = self.stress(&self.head.contour(reach + nbr::CONTOUR * self.depth));
        let name = match reach > Length::ZERO {
            true => phrase!("check.punching.beyond", column = self.name),
            false => phrase!("check.punching.concrete", column = self.name),
        };
        self.check("19.5.3.2", name, "MPa")
            .formula("τSd = FSd/(u d) + K1 M1/(Wp1 d) + K2 M2/(Wp2 d) ≤ τRd1 = 0.13 MPa ke (100 ρ fck/(1 MPa))^(1/3)")
            .terms(terms)
            .holding(stress.mpa(), nbr::punching_concrete(self.job.concrete, self.depth, self.ratio)[0].mpa())
    }

    /// Adds the checks on C′ and C″, and gives the links that they need.
    fn round_it(&self, checks: &mut Vec<Check>) -> Option<Links> {
        let (bare, contour) = (self.unreinforced(Length::ZERO), self.head.contour(nbr::CONTOUR * self.depth));
        let fitting = Rebar::all().filter(|bar| {
            bar.steel() == Steel::Ca50 && bar.diameter() <= nbr::greatest_link_diameter(self.plate.thickness)
        });
        let sizes: Vec<Rebar> = fitting.collect();
        if bare.ok() || sizes.is_empty() {
            checks.push(bare);
            return None;
        }
        let [first, between] =
            [nbr::FIRST_RING, nbr::BETWEEN_RINGS].map(|share| (share * self.depth).round_down(cm(1.0)).max(cm(1.0)));
        let reach = |rings: usize| first + between * (rings - 1) as f64;
        let count = (RINGS[0]..RINGS[1]).find(|&rings| self.unreinforced(reach(rings)).ok()).unwrap_or(RINGS[1]);
        let ((stress, terms), yielding) = (self.stress(&contour), nbr::slab_stirrup_stress(self.plate.thickness));
        let concrete = nbr::punching_concrete(self.job.concrete, self.depth, self.ratio)[1];
        let of_one = |bar: Rebar| nbr::punching_links(bar.area(), yielding, between, contour.length);
        let needed = |bar: Rebar| ((stress - concrete) / of_one(bar)).ceil();
        let room = (self.head.contour(first).length.cm() / CLOSEST).floor().max(1.0);
        let rebar = sizes.iter().copied().find(|&bar| needed(bar) <= room / 2.0).unwrap_or(sizes[sizes.len() - 1]);
        let (rings, legs) = self.rings(&(1..=count).map(reach).collect::<Vec<_>>(), needed(rebar).min(room));
        let legs = legs as f64;
        checks.push(
            self.check("19.5.3.3", phrase!("check.punching.links", column = self.name), "MPa")
                .formula("τSd = FSd/(u d) + K1 M1/(Wp1 d) + K2 M2/(Wp2 d) ≤ τRd3 = 0.10 MPa ke (100 ρ fck/(1 MPa))^(1/3) + 1.5 Asw fywd/(sr u)")
                .terms(terms)
                .terms([term("Asw", legs * rebar.area().cm2(), "cm²"), term("fywd", yielding.mpa(), "MPa"), term("sr", between.cm(), "cm")])
                .holding(stress.mpa(), (concrete + legs * of_one(rebar)).mpa()),
        );
        checks.push(self.unreinforced(reach(count)));
        Some(Links { rebar, first, between, rings })
    }

    /// Links on lines that run out from the column, evenly round the last ring and wherever they have cover; and the
    /// fewest that any ring has where the contour counts.
    fn rings(&self, distances: &[Length], least: f64) -> (Vec<Vec<Point>>, usize) {
        let rings: Vec<Vec<Piece>> = distances.iter().map(|distance| self.head.ring(distance.cm())).collect();
        let (region, cover) = (&self.plate.panel.region, self.job.floor.materials.slab_cover.value.cm() + 1.0);
        let has_cover = |piece: &Piece| region.contains(piece.at) && region.distance_to_boundary(piece.at) > cover;
        let last = &rings[rings.len() - 1];
        let open = (0..last.len()).filter(|&line| rings.iter().all(|ring| has_cover(&ring[line])));
        let (counted, others): (Vec<usize>, Vec<usize>) =
            open.partition(|&line| rings.iter().all(|ring| self.head.counts(&ring[line])));
        let spread = |lines: Vec<usize>, least: f64| -> Vec<usize> {
            let length: f64 = lines.iter().map(|&line| last[line].length).sum();
            let count = (length / (nbr::ROUND_A_RING * self.depth.cm())).ceil().max(least);
            // A whole ring has its lines alike on all four sides.
            let pitch = length / if lines.len() == last.len() { 4.0 * (count / 4.0).ceil() } else { count };
            let mut reached = pitch / 2.0;
            let is_next = |&line: &usize| {
                let before = (reached / pitch).floor();
                reached += last[line].length;
                (reached / pitch).floor() > before
            };
            lines.into_iter().filter(is_next).collect()
        };
        let (working, idle) = (spread(counted, least), spread(others, 0.0));
        (
            rings.iter().map(|ring| working.iter().chain(&idle).map(|&line| ring[line].at).collect()).collect(),
            working.len(),
        )
    }

    /// The bottom bars that pass through the column each way, on which the slab would hang once it had punched.
    fn against_collapse(&self, force: Force) -> ((Rebar, usize), Check) {
        let faces = (4 - self.head.open.len()).max(1) as f64;
        let hung = nbr::COLLAPSE_FACTOR / nbr::GAMMA_F * self.plate.design_factor() * force;
        let narrowest =
            self.plate.panel.directions.map(|way| self.head.hull.extent(way)).into_iter().fold(f64::INFINITY, f64::min);
        let room = (((narrowest - 2.0 * self.job.floor.materials.beam_cover.value.cm() - 3.0) / CLOSEST).floor() + 1.0)
            .max(2.0);
        // At a free edge the bars are hooked within the column, and may not reach their yield.
        let anchored = |bar: Rebar| {
            let hooked = nbr::needed_anchorage(bar, self.job.concrete, Bond::Good, BarEnd::Hooked, 1.0);
            let room = cm(narrowest) - self.job.floor.materials.beam_cover.value;
            if self.head.open.is_empty() { 1.0 } else { (room / hooked).min(1.0) }
        };
        let needed = |bar: Rebar| (hung / (bar.area() * bar.steel().fyd()) / (faces * anchored(bar))).ceil().max(2.0);
        let thickest = nbr::greatest_slab_diameter(self.plate.thickness) + mm(1e-6);
        let sizes: Vec<Rebar> =
            Rebar::all().filter(|bar| bar.diameter_mm() >= 8.0 && bar.diameter() <= thickest.max(mm(8.0))).collect();
        let rebar = sizes.iter().copied().find(|&bar| needed(bar) <= room).unwrap_or(sizes[sizes.len() - 1]);
        let count = needed(rebar).min(room);
        let (area, fyd) = (rebar.area() * count, rebar.steel().fyd());
        let check = self
            .check("19.5.4", phrase!("check.punching.collapse", column = self.name), "kN")
            .formula("1.5 FSd ≤ n η As fyd")
            .terms([
                term("FSd", hung.kn() / 1.5, "kN"),
                term("n", faces, ""),
                term("η", anchored(rebar), ""),
                term("As", area.cm2(), "cm²"),
                term("fyd", fyd.mpa(), "MPa"),
            ])
            .holding(hung.kn(), (faces * anchored(rebar) * area * fyd).kn());
        ((rebar, count as usize), check)
    }
}
