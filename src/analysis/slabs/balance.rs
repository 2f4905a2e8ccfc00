//! One hogging moment for each shared edge, and each span corrected for the moments that its edges end up with.

use super::alone::{Alone, Variant};
use super::stations::Field;
use crate::analysis::{Behaviour, Bending, Neighbour, Panel, Sagging, SlabForces, Station};
use crate::model::{Floor, Restraint};
use crate::nbr::{Actions, needs_patterns};
use crate::project::SharedEdges;
use crate::units::*;

/// The balanced moment is at least this share of the larger one.
const LEAST_SHARE: f64 = 0.8;
/// In kN·m/m: a clamping moment below this has no shape worth scaling.
const NEGLIGIBLE: f64 = 1e-3;

pub struct Edges<'a> {
    pub floor: &'a Floor,
    pub panels: &'a [Panel],
    pub plates: &'a [Option<Alone>],
    pub rule: SharedEdges,
}

/// An edge's hogging moments, in kN·m/m.
#[derive(Clone, Copy)]
struct EdgeMoments {
    /// What the top steel is designed for.
    balanced: Actions<f64>,
    /// The least that the span can count on when it is fully loaded.
    least: f64,
    /// The most that acts when the span has no live load, where that is a case to design for.
    on_bare_span: Option<f64>,
}

impl Edges<'_> {
    fn hogging(&self, slab: usize, edge: usize) -> Actions<f64> {
        self.plates[slab].as_ref().map_or(Actions::default(), |plate| plate.variants[0].hogging[edge])
    }

    fn is_cantilever(&self, slab: usize) -> bool {
        self.panels[slab].behaviour == Behaviour::Cantilever
    }

    fn moments(&self, slab: usize, index: usize) -> EdgeMoments {
        let (edge, own) = (&self.panels[slab].edges[index], self.hogging(slab, index));
        let acts = |beyond: &&Neighbour| {
            beyond.continuous && self.plates[beyond.slab].is_some() && edge.restraint != Restraint::Free
        };
        let shared = edge.neighbours.iter().filter(acts).map(|beyond| self.across(slab, own, beyond));
        let all = shared.reduce(|one, other| EdgeMoments {
            balanced: larger(one.balanced, other.balanced),
            least: one.least.min(other.least),
            on_bare_span: one.on_bare_span.into_iter().chain(other.on_bare_span).reduce(f64::max),
        });
        all.unwrap_or(EdgeMoments { balanced: own, least: own.total(), on_bare_span: None })
    }

    fn across(&self, slab: usize, own: Actions<f64>, beyond: &Neighbour) -> EdgeMoments {
        let other = self.hogging(beyond.slab, beyond.edge);
        let (greater, mean) = (larger(own, other), (own + other).map(|sum| sum / 2.0));
        let balanced = match self.rule {
            SharedEdges::Balanced => larger(mean, greater.map(|moment| LEAST_SHARE * moment)),
            SharedEdges::Larger => greater,
        };
        // Statics fix a cantilever's moment: it is never reduced, and it is all that the slab behind can count on.
        if self.is_cantilever(slab) {
            let balanced = larger(larger(own, balanced), if self.is_cantilever(beyond.slab) { other } else { own });
            return EdgeMoments { balanced, least: own.total(), on_bare_span: None };
        }
        if self.is_cantilever(beyond.slab) {
            return EdgeMoments {
                balanced: larger(other, balanced),
                least: other.dead,
                on_bare_span: Some(other.total()),
            };
        }
        if [slab, beyond.slab].iter().any(|&slab| needs_patterns(self.floor.slabs[slab].uniform_load())) {
            let least = balanced.total().min((own.total() + other.dead) / 2.0);
            return EdgeMoments { balanced, least, on_bare_span: Some((own.dead + other.total()) / 2.0) };
        }
        EdgeMoments { balanced, least: balanced.total(), on_bare_span: None }
    }

    /// Fills in everything but the reactions, where the slab was solved as a plate.
    pub fn add_bending(&self, slab: usize, forces: &mut SlabForces) {
        let Some(plate) = &self.plates[slab] else { return };
        let moments: Vec<EdgeMoments> = (0..forces.edges.len()).map(|edge| self.moments(slab, edge)).collect();
        for (index, edge) in forces.edges.iter_mut().enumerate() {
            edge.hogging = knm_m(self.hogging(slab, index).total());
            edge.balanced = moments[index].balanced.map(knm_m);
            edge.shear = edge.shear.max(kn_cm(plate.shear[index]));
        }
        let spans: Vec<Actions<Field>> = plate.variants.iter().map(|variant| relieved(variant, &moments)).collect();
        let mut cases: Vec<Field> = spans.iter().map(total).collect();
        cases.extend(hogging_cases(&plate.variants[0], &moments));
        forces.cases = cases.iter().map(|case| case.0.iter().map(|(bending, _)| *bending).collect()).collect();

        let readers: [fn(&Bending) -> MomentPerWidth; 2] = [|bending| bending.first, |bending| bending.second];
        forces.sagging = [0, 1].map(|direction| sagging(plate, &spans, direction, readers[direction]));
        let station = |(index, &(at, _)): (usize, &(_, bool))| {
            let sags = spans.iter().map(|span| Actions { dead: span.dead.0[index].1, live: span.live.0[index].1 });
            Station { at, deflection: sags.reduce(larger).unwrap_or_default().map(cm) }
        };
        forces.stations = plate.places.iter().enumerate().map(station).collect();
        let lowest =
            forces.stations.iter().max_by(|one, other| one.deflection.total().total_cmp(&other.deflection.total()));
        (forces.deflection, forces.deflection_at) =
            lowest.map(|lowest| (lowest.deflection, lowest.at)).unwrap_or_default();
    }
}

fn larger(one: Actions<f64>, other: Actions<f64>) -> Actions<f64> {
    if other.total() > one.total() { other } else { one }
}

fn total(field: &Actions<Field>) -> Field {
    field.dead.clone().plus(&field.live, 1.0)
}

impl Variant {
    /// For each clamped side: its release, its own moment, and the share of that moment that it has in some case.
    fn sides<'a>(
        &'a self,
        moment_in_case: impl Fn(usize) -> f64 + 'a,
        choose: fn(f64, f64) -> f64,
    ) -> impl Iterator<Item = (&'a Field, Actions<f64>, f64)> {
        self.releases.iter().filter_map(move |(edges, release)| {
            let own = edges.clone().map(|edge| self.hogging[edge]).reduce(larger)?;
            let clamped = edges.clone().filter(|&edge| self.hogging[edge].total() > NEGLIGIBLE.max(0.2 * own.total()));
            let share = clamped.map(|edge| moment_in_case(edge) / self.hogging[edge].total()).reduce(choose)?;
            Some((release, own, share))
        })
    }
}

/// The fully loaded span, with each edge's moment cut to what it can count on. No edge's moment is raised.
fn relieved(variant: &Variant, moments: &[EdgeMoments]) -> Actions<Field> {
    let mut span = variant.loaded.clone();
    for (release, own, kept) in variant.sides(|edge| moments[edge].least, f64::min) {
        let lost = own.map(|part| (1.0 - kept).max(0.0) * part / own.total());
        span = Actions { dead: span.dead.plus(release, lost.dead), live: span.live.plus(release, lost.live) };
    }
    span
}

/// The panel alone, and the states in which its hogging reaches furthest: fully loaded with every raised edge moment,
/// and with no live load while its neighbours have theirs.
fn hogging_cases(variant: &Variant, moments: &[EdgeMoments]) -> Vec<Field> {
    let mut raised = total(&variant.loaded);
    for (release, _, share) in variant.sides(|edge| moments[edge].balanced.total(), f64::max) {
        raised = raised.plus(release, 1.0 - share);
    }
    for (edge, pull) in &variant.pulls {
        raised = raised.plus(pull, moments[*edge].balanced.total());
    }
    if moments.iter().all(|edge| edge.on_bare_span.is_none()) {
        return vec![raised];
    }
    let mut bare = variant.loaded.dead.clone();
    let on_bare_span = |edge: usize| moments[edge].on_bare_span.unwrap_or(moments[edge].balanced.dead);
    for (release, own, share) in variant.sides(on_bare_span, f64::max) {
        bare = bare.plus(release, own.dead / own.total() - share);
    }
    for (edge, pull) in &variant.pulls {
        bare = bare.plus(pull, on_bare_span(*edge));
    }
    vec![raised, bare]
}

/// The stations fall a little short of the true peak, so what the correction adds at them is added to that peak.
fn sagging(plate: &Alone, spans: &[Actions<Field>], direction: usize, read: fn(&Bending) -> MomentPerWidth) -> Sagging {
    let greatest = |fields: &mut dyn Iterator<Item = &Actions<Field>>| {
        let regular = || plate.places.iter().enumerate().filter(|(_, (_, regular))| *regular).map(|(index, _)| index);
        let at = |field: &Actions<Field>, index: usize| {
            Actions { dead: &field.dead, live: &field.live }.map(|part| read(&part.0[index].0).knm_m())
        };
        fields.flat_map(|field| regular().map(move |index| at(field, index))).fold(Actions::default(), larger)
    };
    let alone = greatest(&mut plate.variants.iter().map(|variant| &variant.loaded));
    let corrected = larger(alone, greatest(&mut spans.iter()));
    let peak = plate.peak[direction];
    let design = peak + corrected.total() - alone.total();
    let parts = if corrected.total() > NEGLIGIBLE {
        corrected.map(|part| part / corrected.total())
    } else {
        Actions { dead: 1.0, live: 0.0 }
    };
    Sagging {
        peak: knm_m(peak),
        centre: knm_m(plate.centre[direction]),
        corrected: parts.map(|part| knm_m(part * design)),
    }
}
