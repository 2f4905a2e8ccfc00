//! What the live page offers to change, as keys of the project file.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use super::data::{Control, Key, Number, Text};
use super::scribe::Scribe;
use super::supports::Outline;
use crate::analysis::{BeamForces, Panel};
use crate::geometry::{Point, Region};
use crate::model::{Beam, Column, Floor, Restraint, Slab, SlabKind};
use crate::outcome::Original;
use crate::project::setting;
use crate::sheet::report::restraint_name;
use crate::wording::{Phrase, phrase};

pub struct Editor<'a> {
    /// The project file as it stands.
    pub settings: &'a toml::Table,
    pub floor: usize,
    pub scribe: &'a Scribe<'a>,
}

fn key(steps: &[&str]) -> Key {
    steps.iter().map(|&step| step.to_owned()).collect()
}

fn number(value: f64) -> Value {
    json!(Number::rounded(value, 3))
}

/// Anticlockwise from the drawing's x, and the same for the opposite way.
fn bearing(direction: Point) -> f64 {
    Number::rounded(direction.angle().to_degrees(), 3).0.rem_euclid(180.0)
}

impl Editor<'_> {
    /// The key of something in this floor's entry.
    fn own(&self, steps: &[&str]) -> Key {
        key(&[&["floor", &self.floor.to_string()], steps].concat())
    }

    fn is_set(&self, key: &Key) -> bool {
        setting(self.settings, key).is_some()
    }

    fn field(&self, label: Phrase, key: Key, value: Value, unit: &'static str) -> Control {
        self.field_with(label, key, value, unit, Vec::new())
    }

    fn field_with(
        &self,
        label: Phrase,
        key: Key,
        value: Value,
        unit: &'static str,
        with: Vec<(Key, Value)>,
    ) -> Control {
        let (label, own) = (self.scribe.say(&label), self.is_set(&key));
        Control::Field { label, key, value, unit, choices: Vec::new(), own, with }
    }

    fn choice(
        &self,
        label: Phrase,
        key: Key,
        value: &str,
        choices: impl IntoIterator<Item = (String, Text)>,
    ) -> Control {
        let (label, own, choices) = (self.scribe.say(&label), self.is_set(&key), choices.into_iter().collect());
        Control::Field { label, key, value: value.into(), unit: "", choices, own, with: Vec::new() }
    }

    fn named<const N: usize>(&self, choices: [(&str, Phrase); N]) -> [(String, Text); N] {
        choices.map(|(value, name)| (value.to_owned(), self.scribe.say(&name)))
    }

    fn action(&self, label: Phrase, changes: Vec<(Key, Value)>) -> Control {
        Control::Action { label: self.scribe.say(&label), changes }
    }

    /// The plan, and what holds for every floor.
    pub fn floor(&self, floor: &Floor, original: Option<&Original>) -> Vec<Control> {
        let as_it_is = |words: &str| (words.to_owned(), Text::from(words));
        let view = original.filter(|original| !original.other_titles.is_empty()).map(|original| {
            let titles: BTreeSet<&String> = original.title.iter().chain(&original.other_titles).collect();
            let shown = original.title.as_deref().unwrap_or_default();
            self.choice(
                phrase!("review.edit.view"),
                self.own(&["view"]),
                shown,
                titles.into_iter().map(|title| as_it_is(title)),
            )
        });
        let (materials, classes) = (&floor.materials, ["I", "II", "III", "IV"].map(as_it_is));
        let general = |label: Phrase, name: &str, unit: &'static str| {
            let key = key(&["loads", name]);
            self.field(label, key.clone(), json!(setting(self.settings, &key)), unit)
        };
        let for_all = [
            self.field(phrase!("review.edit.fck"), key(&["concrete", "fck"]), number(materials.fck.value.mpa()), "MPa"),
            self.choice(
                phrase!("report.exposure"),
                key(&["concrete", "exposure"]),
                materials.exposure.value.name(),
                classes,
            ),
            general(phrase!("review.edit.all-finishes"), "finishes", "kN/m²"),
            general(phrase!("review.edit.all-live"), "live", "kN/m²"),
            general(phrase!("review.edit.all-walls"), "walls_on_beams", "kN/m"),
        ];
        view.into_iter().chain(for_all).collect()
    }

    pub fn slab(&self, slab: &Slab, panel: &Panel) -> Vec<Control> {
        let own = |steps: &[&str]| self.own(&[&["slab", &slab.name], steps].concat());
        let kind = match slab.kind {
            SlabKind::Solid => "solid",
            SlabKind::Ribbed(_) => "ribbed",
            SlabKind::Stair => "stair",
        };
        let kinds = self.named([
            ("solid", phrase!("review.edit.solid")),
            ("ribbed", phrase!("review.edit.ribbed")),
            ("stair", phrase!("review.edit.stair")),
        ]);
        let loads = &slab.loads;
        let mut controls = vec![
            self.field(phrase!("review.edit.thickness"), own(&["thickness"]), number(slab.thickness.cm()), "cm"),
            self.choice(phrase!("review.edit.kind"), own(&["kind"]), kind, kinds),
            self.field(
                phrase!("review.edit.finishes"),
                own(&["finishes"]),
                number(loads.finishes.value.kn_m2()),
                "kN/m²",
            ),
            self.field(phrase!("review.edit.live"), own(&["live"]), number(loads.live.value.kn_m2()), "kN/m²"),
        ];
        controls.extend(self.edges(slab, panel));
        if let Some(ribs) = slab.ribs() {
            let way = ribs.direction.unwrap_or(panel.directions[0]);
            controls.push(self.field(phrase!("review.edit.direction"), own(&["direction"]), number(bearing(way)), "°"));
            controls.push(
                self.action(phrase!("review.edit.turn"), vec![(own(&["direction"]), number(bearing(way.left())))]),
            );
        }
        // A slab that its entry places goes with its entry.
        let is_added = self.is_set(&own(&["at"])) || self.is_set(&own(&["outline"]));
        let removal = if is_added { (own(&[]), Value::Null) } else { (own(&["remove"]), true.into()) };
        controls.push(self.action(phrase!("review.edit.remove"), vec![removal]));
        controls
    }

    /// One for each support, since a restraint is set by its support's name.
    fn edges(&self, slab: &Slab, panel: &Panel) -> Vec<Control> {
        let word = |restraint: Restraint| json!(restraint).as_str().unwrap_or_default().to_owned();
        let choices = [Restraint::Fixed, Restraint::Supported, Restraint::Both, Restraint::Free]
            .map(|restraint| (word(restraint), self.scribe.say(&restraint_name(restraint))));
        let held =
            || panel.edges.iter().filter_map(|edge| Some((edge.support.as_ref()?.name.as_str(), edge.restraint)));
        let mut seen = BTreeSet::new();
        let control = |(support, restraint): (&str, Restraint)| {
            let is_alike = held().all(|(other, its)| other != support || its == restraint);
            let key = self.own(&["slab", &slab.name, "edges", support]);
            let shown = if is_alike { word(restraint) } else { String::new() };
            self.choice(phrase!("review.edit.edge", support = support), key, &shown, choices.clone())
        };
        held().filter(|(support, _)| seen.insert(*support)).map(control).collect()
    }

    /// `removed` is the slab that the project file takes out of it.
    pub fn void(&self, floor: &Floor, bay: &Region, removed: Option<&str>) -> Vec<Control> {
        if let Some(name) = removed {
            let change = (self.own(&["slab", name, "remove"]), Value::Null);
            return vec![self.action(phrase!("review.edit.restore", slab = name), vec![change])];
        }
        let taken = floor.slabs.iter().map(|slab| &slab.name).chain(floor.removed_slabs.iter().map(|(name, _)| name));
        let last = taken.filter_map(|name| name.strip_prefix('L')?.parse::<u32>().ok()).max().unwrap_or(0);
        let name = format!("L{}", u64::from(last) + 1);
        let Point { x, y } = bay.inner_point();
        let change = (self.own(&["slab", &name, "at"]), json!([x, y].map(|along| Number::rounded(along, 0))));
        vec![self.action(phrase!("review.edit.fill", slab = name), vec![change])]
    }

    pub fn beam(&self, beam: &Beam, forces: Option<&BeamForces>) -> Vec<Control> {
        let own = |steps: &[&str]| self.own(&[&["beam", &beam.name], steps].concat());
        // Nothing is shown for a size that varies along the beam.
        let common =
            |sizes: Vec<f64>| if sizes.iter().all(|size| *size == sizes[0]) { number(sizes[0]) } else { Value::Null };
        let widths = common(beam.pieces.iter().map(|piece| piece.width.cm()).collect());
        let heights = common(beam.pieces.iter().map(|piece| piece.height.cm()).collect());
        let mut controls = vec![
            self.field(phrase!("review.edit.width"), own(&["width"]), widths, "cm"),
            self.field(phrase!("review.edit.height"), own(&["height"]), heights, "cm"),
            self.field(phrase!("review.edit.wall"), own(&["wall_load"]), number(beam.wall_load.value.kn_m()), "kN/m"),
        ];
        let joints = self.named([("pinned", phrase!("review.edit.pinned")), ("framed", phrase!("review.edit.framed"))]);
        let mut seen = BTreeSet::new();
        for support in forces.into_iter().flat_map(|forces| &forces.supports).filter(|on| seen.insert(&on.name)) {
            let (label, joint) = (phrase!("review.edit.joint", support = &support.name), usize::from(support.framed));
            controls.push(self.choice(label, own(&["supports", &support.name]), &joints[joint].0, joints.clone()));
        }
        controls
    }

    pub fn column(&self, column: &Column, outline: Outline) -> Vec<Control> {
        let own = |name: &str| self.own(&["column", &column.name, name]);
        match outline {
            _ if self.is_set(&own("outline")) => Vec::new(),
            Outline::Rectangle { sides, heading } => {
                // A size is laid square to the drawing unless an angle comes with it.
                let angle = Number::rounded(heading.angle().to_degrees(), 3);
                let turn = (angle.0 != 0.0 || self.is_set(&own("angle"))).then(|| (own("angle"), json!(angle)));
                let size = json!(sides.map(Number));
                vec![self.field_with(phrase!("review.edit.sides"), own("size"), size, "cm", turn.into_iter().collect())]
            }
            Outline::Circle { diameter } => {
                vec![self.field(phrase!("review.edit.diameter"), own("diameter"), number(diameter), "cm")]
            }
            Outline::Other { .. } => Vec::new(),
        }
    }
}
