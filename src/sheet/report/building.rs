//! The chapter on the whole building: its weight, the wind, the combinations, its stability and its sway.

use super::{Chapter, checks, elevation};
use crate::analysis::{SecondOrder, Stability, Storey, WayStability};
use crate::check::Check;
use crate::nbr::{self, Wind};
use crate::outcome::{DesignedBuilding, Outcome};
use crate::sheet::flow::Flow;
use crate::sheet::table::Row;
use crate::units::*;
use crate::wording::{Phrase, Wording, fixed, phrase};

/// The floors hold these checks, and this chapter prints them.
pub fn is_own(check: &Check) -> bool {
    check.name.key.starts_with("check.building.")
}

struct Part<'a> {
    chapter: Chapter<'a>,
    outcome: &'a Outcome,
    storeys: &'a [Storey],
    stability: &'a Stability,
}

pub fn chapter(flow: &mut Flow, outcome: &Outcome, words: &Wording, building: &DesignedBuilding) {
    let chapter = Chapter { designed: &outcome.floors[0], words, checks: Default::default() };
    let part = Part { chapter, outcome, storeys: &building.forces.storeys, stability: &building.stability };
    flow.turn();
    flow.heading(0, &part.chapter.say(phrase!("stability.title")));
    let [beams, columns] = part.stability.stiffness;
    part.say(flow, phrase!("stability.model", beams = beams, columns = columns));
    part.say(flow, phrase!("stability.members", share = fixed(100.0 * part.stability.shortening, 0)));
    part.weight(flow);
    part.wind(flow);
    part.out_of_plumb(flow);
    part.combinations(flow, &building.forces.ultimate);
    part.second_order(flow);
    part.sway(flow);
    let own: Vec<&Check> =
        outcome.floors.iter().flat_map(|floor| &floor.checks).filter(|check| is_own(check)).collect();
    checks::table(flow, &part.chapter, &part.chapter.say(phrase!("stability.building")), &own);
}

impl Part<'_> {
    fn say(&self, flow: &mut Flow, phrase: Phrase) {
        flow.paragraph(&self.chapter.say(phrase));
    }

    fn heading(&self, flow: &mut Flow, phrase: Phrase) {
        flow.heading(1, &self.chapter.say(phrase));
    }

    /// γz has no bound where the building would topple.
    fn number(&self, value: f64, decimals: usize) -> String {
        if value.is_finite() { self.chapter.words.number(value, decimals) } else { "∞".to_owned() }
    }

    /// From the top down, each led by its storey's number; every value comes with its decimals.
    fn rows<const N: usize>(&self, values: impl Fn(usize) -> [(f64, usize); N]) -> Vec<Row> {
        let row = |(index, storey): (usize, &Storey)| {
            let name = format!("{}  {}", index + 1, self.outcome.floors[storey.floor].floor.name);
            let values = values(index).map(|(value, decimals)| self.number(value, decimals));
            Row::new([name, self.number(storey.level.metres(), 2)].into_iter().chain(values))
        };
        self.storeys.iter().enumerate().rev().map(row).collect()
    }

    fn total<const N: usize>(&self, values: [Option<f64>; N]) -> Row {
        let values = values.map(|value| value.map_or(String::new(), |value| self.number(value, 1)));
        Row::new([self.chapter.say(phrase!("steel.total")), String::new()].into_iter().chain(values)).bold()
    }

    fn weight(&self, flow: &mut Flow) {
        self.heading(flow, phrase!("stability.weight"));
        let mut rows = self.rows(|index| {
            let own = self.stability.storeys[index];
            let per_area = if own.area > Area::ZERO { (own.weight.total() / own.area).kn_m2() } else { 0.0 };
            [own.weight.dead.kn(), own.weight.live.kn(), own.area.m2(), per_area].map(|value| (value, 1))
        });
        let (weight, per_area) = (self.stability.weight(), self.stability.load_per_area().map(Stress::kn_m2));
        rows.push(self.total([
            Some(weight.dead.kn()),
            Some(weight.live.kn()),
            Some(self.stability.area().m2()),
            per_area,
        ]));
        let headings = [
            (phrase!("stability.storey"), -2.0),
            (phrase!("stability.level"), 1.0),
            (phrase!("report.dead"), 1.0),
            (phrase!("report.variable"), 1.0),
            (phrase!("stability.area"), 1.0),
            (phrase!("stability.per-area"), 1.3),
        ];
        flow.table(self.chapter.table(headings, rows));
        self.say(flow, phrase!("stability.usual-load"));
    }

    fn wind(&self, flow: &mut Flow) {
        self.heading(flow, phrase!("stability.wind"));
        let Some(winds) = self.stability.wind else {
            let finding = crate::diagnostic::warning!("no-wind");
            let said = [finding.message(), finding.fix()];
            return flow.alert(&self.chapter.say(phrase!("summary.no-wind")), &said.map(|said| self.chapter.say(said)));
        };
        let Wind { speed, terrain, topography, statistical, .. } = winds[0];
        let (category, angle) = (terrain.name(), self.stability.angle());
        self.say(
            flow,
            phrase!(
                "stability.site",
                speed = speed,
                category = category,
                s1 = topography,
                s3 = statistical,
                angle = angle
            ),
        );
        for (wind, axis) in winds.into_iter().zip(["x", "y"]) {
            let ([b, gust, p], class) = (wind.profile(), wind.class.name());
            let face = phrase!(
                "stability.face",
                axis = axis,
                class = class,
                b = b,
                gust = gust,
                p = fixed(p, 3),
                drag = wind.drag
            );
            flow.item("•", &self.chapter.say(face));
        }
        let mut rows = self.rows::<8>(|index| {
            let own = self.stability.storeys[index];
            let of_way = |way: usize| {
                [
                    (own.roughness[way], 3),
                    (own.pressure[way].kn_m2(), 3),
                    (own.front[way].m2(), 1),
                    (own.wind[way].kn(), 2),
                ]
            };
            std::array::from_fn(|cell| of_way(cell / 4)[cell % 4])
        });
        let [x, y] = [0, 1].map(|way| Some(self.stability.storeys.iter().map(|own| own.wind[way].kn()).sum()));
        rows.push(self.total([None, None, None, x, None, None, None, y]));
        let of_way = |axis: &str| {
            let (s2, q) = (phrase!("stability.s2", axis = axis), phrase!("stability.q", axis = axis));
            [s2, q, phrase!("stability.front", axis = axis), phrase!("stability.force", axis = axis)]
        };
        let lead = [(phrase!("stability.storey"), -2.0), (phrase!("stability.level"), 1.0)];
        let headings = lead.into_iter().chain(["x", "y"].into_iter().flat_map(of_way).map(|heading| (heading, 1.0)));
        flow.gap(1.5);
        flow.table(self.chapter.table(headings, rows));
    }

    fn out_of_plumb(&self, flow: &mut Flow) {
        self.heading(flow, phrase!("stability.plumb"));
        let moment = |moment: Moment| fixed(moment.knm(), 1);
        let (slope, own) = (fixed(1.0 / self.stability.out_of_plumb, 0), moment(self.stability.ways[0].plumb_moment));
        self.say(flow, phrase!("stability.plumb-angle", slope = slope, moment = own));
        for (way, axis) in self.stability.ways.iter().zip(["x", "y"]).filter(|_| self.stability.wind.is_some()) {
            let verdict = match way.has_plumb {
                true => phrase!("stability.plumb-added", axis = axis, moment = moment(way.wind_moment)),
                false => phrase!("stability.plumb-covered", axis = axis, moment = moment(way.wind_moment)),
            };
            flow.item("•", &self.chapter.say(verdict));
        }
    }

    fn combinations(&self, flow: &mut Flow, names: &[Phrase]) {
        /// Each kind is applied both ways along both axes.
        const DIRECTIONS: usize = 4;
        let Some((vertical, others)) = names.split_first() else { return };
        self.heading(flow, phrase!("stability.combinations"));
        self.say(flow, phrase!("stability.symbols"));
        for alike in [std::slice::from_ref(vertical)].into_iter().chain(others.chunks(DIRECTIONS)) {
            let said: Vec<String> =
                alike.iter().map(|name| self.chapter.words.say(name).replace(' ', "\u{a0}")).collect();
            flow.item("•", &said.join(";   "));
        }
    }

    fn second_order(&self, flow: &mut Flow) {
        self.heading(flow, phrase!("stability.global"));
        let row = |name: Phrase, decimals: usize, value: fn(&WayStability) -> f64| {
            let values = self.stability.ways.iter().map(|way| self.number(value(way), decimals));
            Row::new(std::iter::once(self.chapter.say(name)).chain(values))
        };
        let (weight, limit) = (fixed(self.stability.weight().total().kn(), 0), self.stability.greatest_alpha);
        let rows = [
            row(phrase!("stability.rigidity"), 0, |way| way.rigidity.kncm2() / m2(1.0).cm2()),
            row(phrase!("stability.alpha", weight = weight, limit = limit), 3, |way| way.alpha).bold(),
            row(phrase!("stability.overturning"), 1, |way| way.overturning.knm()),
            row(phrase!("stability.added"), 1, |way| way.added.knm()),
            row(phrase!("stability.gamma"), 3, |way| way.gamma_z).bold(),
        ];
        let along = |axis: &str| (phrase!("stability.along", axis = axis), 1.0);
        flow.table(self.chapter.table([(phrase!("report.item"), -5.0), along("x"), along("y")], rows));
        let verdict = match self.stability.second_order {
            SecondOrder::Negligible => phrase!("stability.negligible"),
            SecondOrder::Scaled([x, y]) => phrase!("stability.scaled", x = fixed(x, 3), y = fixed(y, 3)),
            SecondOrder::PDelta => phrase!("stability.p-delta"),
        };
        self.say(flow, verdict);
    }

    fn sway(&self, flow: &mut Flow) {
        if self.stability.wind.is_none() {
            return;
        }
        let figure = elevation::sways(self.storeys, self.stability, self.chapter.words);
        flow.need(figure.bounds().size().y + 25.0);
        self.heading(flow, phrase!("stability.sway"));
        self.say(flow, phrase!("stability.sway-method", share = nbr::WIND_PSI1));
        flow.figure(figure);
        let rows = self.rows(|index| {
            let (own, limit) = (self.stability.sways[index], nbr::greatest_drift(self.storeys[index].height));
            [own.total[0], own.total[1], own.drift[0], own.drift[1], limit].map(|length| (length.cm(), 3))
        });
        let headings = [
            (phrase!("stability.storey"), -2.0),
            (phrase!("stability.level"), 1.0),
            (phrase!("stability.total-sway", axis = "x"), 1.0),
            (phrase!("stability.total-sway", axis = "y"), 1.0),
            (phrase!("stability.drift", axis = "x"), 1.3),
            (phrase!("stability.drift", axis = "y"), 1.3),
            (phrase!("stability.drift-limit"), 1.2),
        ];
        flow.table(self.chapter.table(headings, rows));
    }
}
