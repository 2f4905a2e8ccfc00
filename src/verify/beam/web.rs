//! Shear, torsion and hangers, from the place of every stirrup.

use super::{Placed, Slice, moment, shear, torsion};
use crate::analysis::{BeamStation, Carried, Member};
use crate::check::{Check, term};
use crate::design::{Purpose, Side, StirrupZone};
use crate::nbr::GAMMA_F;
use crate::units::*;
use crate::verify::strength::yield_force;
use crate::verify::tightest;
use crate::wording::{Value, fixed, phrase};

/// fywd, in kN/cm².
const STIRRUP_STRESS: f64 = 50.0 / 1.15;

/// One section's web.
#[derive(Clone, Copy)]
struct Web<'a> {
    at: f64,
    zone: &'a StirrupZone,
    /// Between the stirrups on either side.
    gap: f64,
    depth: f64,
    shear: f64,
    /// Vc and VRd2.
    concrete: f64,
    struts: f64,
    /// The shear that the stirrups would carry in place of the torsion that they do.
    twisting: f64,
    /// Vsw.
    stirrups: f64,
}

fn places(zone: &StirrupZone) -> impl Iterator<Item = f64> + use<> {
    let ([from, to], gaps) = (zone.stretch.map(Length::cm), zone.count.saturating_sub(1).max(1) as f64);
    (0..zone.count).map(move |index| from + (to - from) * index as f64 / gaps)
}

/// Of all the legs of one set of loops.
fn area(zone: &StirrupZone) -> f64 {
    2.0 * zone.widths.len() as f64 * zone.rebar.area().cm2()
}

impl Placed<'_> {
    fn cotangent(&self) -> f64 {
        self.angle.map_or(1.0, |angle| 1.0 / angle.tan())
    }

    /// The sides of the line along which torsion flows round a section (17.5.1.4.1).
    fn tube(&self, slice: Slice) -> [f64; 2] {
        let corner_bars = self.main_bars(Side::Bottom).flat_map(|group| &group.places);
        let narrowest = self.steel.bays.iter().map(|bay| bay.section.web.cm()).fold(slice.width, f64::min);
        let outermost = corner_bars.map(|place| place[0].cm().abs()).fold(0.0, f64::max);
        let inset = (narrowest / 2.0 - outermost).max(self.floor.materials.beam_cover.value.cm() + 1.0);
        let wall = (slice.width * slice.height / (2.0 * (slice.width + slice.height))).max(2.0 * inset);
        [slice.width, slice.height].map(|side| (side - wall).max(0.1))
    }

    /// The force that torsion adds to the top bars, and to the bottom ones (17.5.1.6).
    pub(super) fn chord(&self, bay: usize, at: f64) -> f64 {
        let twist = self.stations(at, at).iter().map(torsion).fold(0.0, f64::max);
        if twist > 0.0 { twist * self.cotangent() / (2.0 * self.tube(self.slice(bay, at))[1]) } else { 0.0 }
    }

    fn webs(&self, bay: usize) -> Vec<Web<'_>> {
        let zones = self.steel.stirrups.iter().filter(|zone| zone.bay == bay && zone.hangs.is_none());
        let mut stirrups: Vec<(f64, &StirrupZone)> =
            zones.flat_map(|zone| places(zone).map(move |at| (at, zone))).collect();
        stirrups.sort_by(|one, other| one.0.total_cmp(&other.0));
        let [from, to] = self.clear(bay);
        let web = |station: &BeamStation| {
            let at = station.at.cm();
            let next = stirrups.partition_point(|stirrup| stirrup.0 < at).min(stirrups.len().checked_sub(1)?).max(1);
            let (before, after) = (stirrups[next - 1], stirrups.get(next).unwrap_or(&stirrups[0]));
            let bare = if at < before.0 {
                before.0 - from
            } else if at > after.0 {
                to - after.0
            } else {
                0.0
            };
            Some(self.web_at(bay, station, before.1, (after.0 - before.0).max(bare)))
        };
        self.stations(from, to).iter().filter_map(web).collect()
    }

    fn web_at<'a>(&self, bay: usize, station: &BeamStation, zone: &'a StirrupZone, gap: f64) -> Web<'a> {
        let (at, shear) = (station.at.cm(), shear(station));
        let slice = self.slice(bay, at);
        let stretched =
            if moment(station, Side::Top) > moment(station, Side::Bottom) { Side::Top } else { Side::Bottom };
        let cover = self.floor.materials.beam_cover.value.cm();
        let depth = self.depth(stretched, bay, at).unwrap_or(slice.height - cover - 1.0);
        let lean = self.angle.map_or(1.0, |angle| (2.0 * angle).sin());
        let crushing = 0.27 * (1.0 - self.concrete.fck.mpa() / 250.0) * self.concrete.fcd().kn_cm2() * lean;
        let [struts, whole] =
            [crushing, 0.6 * self.concrete.fctd().kn_cm2()].map(|stress| stress * slice.width * depth);
        let concrete = self.angle.map_or(whole, |_| whole * ((struts - shear) / (struts - whole)).clamp(0.0, 1.0));
        // Torsion loads the outer legs alone, and they take their share of the shear too.
        let enclosed = if torsion(station) > 0.0 { self.tube(slice).iter().product() } else { 1.0 };
        let twisting = 2.0 * zone.widths.len() as f64 * 0.9 * depth * torsion(station) / (2.0 * enclosed);
        let stirrups = area(zone) / gap * 0.9 * depth * STIRRUP_STRESS * self.cotangent();
        Web { at, zone, gap, depth, shear, concrete, struts, twisting, stirrups }
    }

    pub(super) fn web(&self) -> [Option<Check>; 4] {
        let webs: Vec<Vec<Web>> = (0..self.steel.bays.len()).map(|bay| self.webs(bay)).collect();
        let bare = webs.iter().position(Vec::is_empty).map(|bay| self.without_stirrups(bay));
        let all = || webs.iter().flatten();
        [bare.or_else(|| self.shear(all())), self.spacing(all()), self.hangers(&webs), self.side_bars()]
    }

    fn distance(&self, at: f64) -> Value {
        fixed(at - self.steel.ends[0].cm(), 0)
    }

    fn without_stirrups(&self, bay: usize) -> Check {
        let [from, to] = self.clear(bay);
        let name = phrase!("verify.beam-shear", at = self.distance(from));
        let greatest = self.stations(from, to).iter().map(shear).fold(f64::MIN_POSITIVE, f64::max);
        self.check("17.4.2.1", name, "kN", from).formula("VSd ≤ VRd3").holding(greatest, 0.0)
    }

    fn shear<'a>(&self, webs: impl Iterator<Item = &'a Web<'a>>) -> Option<Check> {
        // The concrete's share carries no torsion.
        let sides = |web: &&Web| {
            let helps = if web.twisting > 0.0 { web.concrete.min(web.shear) } else { web.concrete };
            [web.shear + web.twisting, (helps + web.stirrups).min(web.struts + web.twisting)]
        };
        let web = tightest(webs, sides)?;
        let [demand, capacity] = sides(&web);
        let check = self.check("17.4.2.1", phrase!("verify.beam-shear", at = self.distance(web.at)), "kN", web.at);
        let check = check.formula(match web.twisting > 0.0 {
            true => "VSd + VT ≤ min[min(Vc, VSd) + 0.9 d fywd cot θ Asw/s, VRd2 + VT]",
            false => "VSd ≤ min(Vc + 0.9 d fywd cot θ Asw/s, VRd2)",
        });
        let terms = [term("Asw", area(web.zone), "cm²"), term("s", web.gap, "cm"), term("d", web.depth, "cm")];
        let forces = [term("VSd", web.shear, "kN"), term("Vc", web.concrete, "kN"), term("VRd2", web.struts, "kN")];
        let truss =
            [term("fywd", 10.0 * STIRRUP_STRESS, "MPa"), term("θ", self.angle.map_or(45.0, f64::to_degrees), "°")];
        let twisting = (web.twisting > 0.0).then(|| term("VT", web.twisting, "kN"));
        Some(check.terms(terms).terms(truss).terms(forces).terms(twisting).holding(demand, capacity))
    }

    fn spacing<'a>(&self, webs: impl Iterator<Item = &'a Web<'a>>) -> Option<Check> {
        let widest = |web: &Web| match web.shear <= 0.67 * web.struts {
            true => (0.6 * web.depth).min(30.0),
            false => (0.3 * web.depth).min(20.0),
        };
        let web = tightest(webs, |web| [web.gap, widest(web)])?;
        let check = self.check("18.3.3.2", phrase!("verify.beam-spacing", at = self.distance(web.at)), "cm", web.at);
        let terms = [term("d", web.depth, "cm"), term("VSd/VRd2", web.shear / web.struts, "")];
        Some(check.formula("s ≤ smax").terms(terms).holding(web.gap, widest(web)))
    }

    /// What a carried beam needs lifted, and what the stirrups within half a depth of it have left for that.
    fn lifting(&self, load: &Carried, bay: usize, webs: &[Web]) -> Option<[f64; 2]> {
        let Member::Beam(carried) = load.member else { return None };
        let (at, [from, to]) = (load.at.cm(), self.clear(bay));
        let (slice, joint) = (self.slice(bay, at), self.beam.point_at(load.at, Length::ZERO));
        let pieces = self.floor.beams[carried].pieces.iter();
        let piece = pieces.min_by(|one, other| one.axis.distance(joint).total_cmp(&other.axis.distance(joint)))?;
        let hung = ((slice.top - (piece.level - piece.height).cm()) / slice.height).clamp(0.0, 1.0);
        let half = slice.height.max(load.width.cm()) / 2.0;
        let within = (at - half).max(from)..=(at + half).min(to);
        let spare = |web: &Web| {
            let left = web.stirrups - web.twisting - (web.shear - web.concrete).max(0.0);
            left.max(0.0) / (0.9 * web.depth * self.cotangent())
        };
        let near: Vec<f64> = webs.iter().filter(|web| within.contains(&web.at)).map(spare).collect();
        let ordinary = near.iter().sum::<f64>() / near.len().max(1) as f64 * (within.end() - within.start());
        let hangers = self.steel.stirrups.iter().filter(|zone| zone.hangs.as_ref() == Some(&load.name));
        let added: f64 =
            hangers.map(|zone| area(zone) * places(zone).filter(|at| within.contains(at)).count() as f64).sum();
        Some([GAMMA_F * hung * load.load.total().kn(), ordinary + added * STIRRUP_STRESS])
    }

    fn hangers(&self, webs: &[Vec<Web>]) -> Option<Check> {
        let joints = self.forces.carried.iter().filter_map(|load| {
            let bay = self.steel.bays.iter().position(|bay| bay.clear[0] <= load.at && load.at <= bay.clear[1])?;
            Some((load, self.lifting(load, bay, &webs[bay])?))
        });
        let (load, [demand, capacity]) = tightest(joints, |joint| joint.1)?;
        let check = self.check("18.3.6", phrase!("verify.beam-hangers", carried = &load.name), "kN", load.at.cm());
        let terms = [term("Asw", capacity / STIRRUP_STRESS, "cm²"), term("fywd", 10.0 * STIRRUP_STRESS, "MPa")];
        Some(check.formula("Rd,sus ≤ Asw fywd").terms(terms).holding(demand, capacity))
    }

    /// The share of torsion's longitudinal pull that falls on the two side faces.
    fn side_bars(&self) -> Option<Check> {
        let sections = (0..self.steel.bays.len()).flat_map(|bay| {
            let [from, to] = self.clear(bay);
            let cover = self.floor.materials.beam_cover.value.cm() + 0.5;
            let stations =
                self.stations(from.max(self.steel.ends[0].cm() + cover), to.min(self.steel.ends[1].cm() - cover));
            stations.iter().filter(|station| torsion(station) > 0.0).map(move |station| {
                let pull = torsion(station) * self.cotangent() / self.tube(self.slice(bay, station.at.cm()))[0];
                let passing = self.steel.groups.iter().filter(|group| {
                    group.purpose == Purpose::Skin && (group.stretch[0]..=group.stretch[1]).contains(&station.at)
                });
                (
                    station.at.cm(),
                    [pull, passing.map(|group| group.places.len() as f64 * yield_force(group.rebar)).sum()],
                )
            })
        });
        let (at, [demand, capacity]) = tightest(sections, |section| section.1)?;
        let check = self.check("17.5.1.6", phrase!("verify.beam-sides", at = self.distance(at)), "kN", at);
        let terms = [term("Asl", capacity / STIRRUP_STRESS, "cm²"), term("fywd", 10.0 * STIRRUP_STRESS, "MPa")];
        Some(check.formula("Rsl ≤ Asl fywd").terms(terms).holding(demand, capacity))
    }
}
