//! What the review page is given; `templates/page/types.js` describes the same shapes to its JavaScript.
//!
//! Plan coordinates are in cm, turned as on the sheets, with y downwards.

use serde::{Serialize, Serializer};

/// A number that is written no longer than it has to be.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Number(pub f64);

impl Number {
    pub fn rounded(value: f64, decimals: i32) -> Self {
        let factor = 10.0_f64.powi(decimals);
        Self((value * factor).round() / factor)
    }
}

impl Serialize for Number {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let whole = self.0 as i64;
        if whole as f64 == self.0 { serializer.serialize_i64(whole) } else { serializer.serialize_f64(self.0) }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(untagged)]
pub enum Text {
    /// The same in every language, as a name is.
    Plain(String),
    /// Its index among the review's `texts`.
    Said([usize; 1]),
}

/// The x and y of each point in turn.
pub type Path = Vec<Number>;

#[derive(Serialize)]
pub struct Review {
    pub title: String,
    /// The documents' language.
    pub language: crate::wording::Language,
    pub edition: &'static str,
    /// Net, in kg.
    pub steel: Number,
    pub levels: Vec<Level>,
    pub formulas: Vec<Formula>,
    /// Each in Portuguese and in English.
    pub texts: Vec<[String; 2]>,
}

/// A floor, or the building seen from its footings.
#[derive(Default, Serialize)]
pub struct Level {
    pub name: Text,
    /// The building in one line; a floor has none.
    pub headline: Option<Text>,
    pub repeat: u32,
    /// Left, top, right and bottom.
    pub bounds: Path,
    /// The drawing's own x and y at the origin, then the direction in the drawing that runs level here.
    pub placement: [f64; 4],
    /// Net, in kg, for one storey.
    pub steel: Number,
    pub card: Card,
    pub members: Vec<Member>,
    pub findings: Vec<Finding>,
    pub marks: Vec<MarkLine>,
    pub runs: Vec<RunLine>,
    pub drawing: Backdrop,
    pub overlays: Overlays,
    pub maps: Vec<SlabMap>,
}

#[derive(Default, Serialize)]
pub struct Overlays {
    pub members: Overlay,
    pub restraints: Overlay,
    pub loads: Overlay,
    pub bottom: Overlay,
}

#[derive(Default, Serialize)]
pub struct Overlay {
    pub traces: Vec<Trace>,
    pub labels: Vec<Label>,
}

/// Lines of one style, which is a class in the page's style sheet.
#[derive(Default, Serialize)]
pub struct Trace {
    pub style: &'static str,
    pub paths: Vec<Path>,
    /// How many there are, where `paths` holds the first and the last of an even spread.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub count: Option<usize>,
    /// The number of the mark that it shows.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mark: Option<usize>,
}

/// Of one size on the screen, whatever the zoom; it is left out where it does not fit.
#[derive(Default, Serialize)]
pub struct Label {
    pub text: Text,
    pub style: &'static str,
    pub at: Path,
    /// In degrees clockwise.
    #[serde(skip_serializing_if = "is_zero")]
    pub angle: Number,
    /// In lines of text below `at`.
    #[serde(skip_serializing_if = "is_zero")]
    pub drop: Number,
    /// The width that it may take, in cm; zero for any.
    #[serde(skip_serializing_if = "is_zero")]
    pub room: Number,
}

#[derive(Default, Serialize)]
pub struct Backdrop {
    pub paths: Vec<Path>,
    pub texts: Vec<Writing>,
}

/// Its words; then the x and y of its middle, its angle in degrees clockwise, its size and its width.
#[derive(Serialize)]
pub struct Writing(pub Text, pub [Number; 5]);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    Slab,
    Ribbed,
    Stair,
    Void,
    Footing,
    Wall,
    Beam,
    Column,
}

#[derive(Serialize)]
pub struct Member {
    pub name: String,
    pub kind: Kind,
    /// Such as `14×40`.
    pub size: Text,
    pub rings: Vec<Path>,
    pub card: Card,
    /// For a column, its name in the building, and whether its lifts under this floor pass.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub whole: Option<(String, bool)>,
}

#[derive(Default, Serialize)]
pub struct Card {
    pub blocks: Vec<Block>,
    pub checks: Vec<CheckLine>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub controls: Vec<Control>,
}

#[derive(Serialize)]
#[serde(tag = "type", rename_all = "lowercase")]
pub enum Block {
    Heading {
        text: Text,
    },
    Paragraph {
        text: Text,
    },
    Alert {
        text: Text,
    },
    Pictures {
        pictures: Vec<Picture>,
    },
    /// A column of numbers has its decimals.
    Table {
        columns: Vec<(Text, Option<u8>)>,
        rows: Vec<Vec<Cell>>,
    },
    /// Panes one under another, whose x is in cm along a member, with a line through them at each of `guides`.
    Strip {
        ends: [Number; 2],
        guides: Vec<(Number, String)>,
        panes: Vec<Pane>,
    },
}

#[derive(Serialize)]
#[serde(untagged)]
pub enum Cell {
    Number(Number),
    Text(Text),
}

/// Its y is in pixels from its top.
#[derive(Serialize)]
pub struct Pane {
    pub title: Text,
    pub height: Number,
    #[serde(flatten)]
    pub content: Overlay,
}

/// A figure of the printed documents, in mm.
#[derive(Default, Serialize)]
pub struct Picture {
    pub size: Path,
    pub strokes: Vec<Stroke>,
    pub texts: Vec<Writing>,
}

/// Its colour; its weight, which is zero for filled rings; whether it is dashed; and its lines.
#[derive(Serialize)]
pub struct Stroke(pub crate::sheet::Colour, pub Number, pub bool, pub Vec<Path>);

/// What checks of one kind have in common.
#[derive(Serialize)]
pub struct Formula {
    pub clause: &'static str,
    pub formula: Text,
    pub unit: &'static str,
    /// The symbol and the unit of each term.
    pub terms: Vec<[&'static str; 2]>,
}

/// Its formula's index, its name, whether it passes, its demand and capacity, its terms' values, and its remedy.
#[derive(Serialize)]
pub struct CheckLine(pub usize, pub Text, pub bool, pub [Number; 2], pub Vec<Number>, pub Option<Text>);

#[derive(Serialize)]
pub struct Finding {
    /// A diagnostic's, or `failure` for a check.
    pub severity: &'static str,
    pub code: &'static str,
    pub message: Text,
    pub fix: Option<Text>,
    pub member: Option<String>,
    pub at: Option<Path>,
}

/// A line of the schedule.
#[derive(Serialize)]
pub struct MarkLine {
    pub number: usize,
    pub steel: &'static str,
    pub diameter: Number,
    pub count: usize,
    /// Each cut length in cm, with how many bars have it.
    pub cuts: Vec<(Number, usize)>,
    pub metres: Number,
    pub mass: Number,
    pub shape: Picture,
}

#[derive(Serialize)]
pub struct RunLine {
    pub mark: usize,
    pub member: String,
    pub place: Text,
    pub label: Text,
    pub count: usize,
    pub mass: Number,
    /// Every bar, on the plan that its style names.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub plan: Option<Trace>,
}

/// Results at scattered points of one slab.
#[derive(Serialize)]
pub struct SlabMap {
    pub member: String,
    pub rings: Vec<Path>,
    /// In whole cm from the first corner of `rings`.
    pub points: Vec<i32>,
    /// In hundredths: the moments for the level and for the upright bars in kN·m/m, and the deflection in mm.
    pub values: [Vec<i32>; 3],
}

/// The steps to a key of the project file; a floor goes by its index.
pub type Key = Vec<String>;

/// Something that the live page can change.
#[derive(Serialize)]
#[serde(tag = "type", rename_all = "lowercase")]
pub enum Control {
    Field {
        label: Text,
        key: Key,
        value: serde_json::Value,
        unit: &'static str,
        /// The values that it may take, each with its name; none for a number.
        choices: Vec<(String, Text)>,
        /// Whether the project file sets it.
        own: bool,
        /// Keys that are set with it, and removed with it.
        with: Vec<(Key, serde_json::Value)>,
    },
    /// Sets these keys, and removes those whose value is null.
    Action { label: Text, changes: Vec<(Key, serde_json::Value)> },
}

impl Review {
    /// Every key that a control names.
    pub fn offered_keys(&self) -> impl Iterator<Item = &Key> {
        let cards = self.levels.iter().flat_map(|level| level.members.iter().map(|one| &one.card).chain([&level.card]));
        cards.flat_map(|card| &card.controls).flat_map(|control| {
            let (own, others) = match control {
                Control::Field { key, with, .. } => (Some(key), with),
                Control::Action { changes, .. } => (None, changes),
            };
            own.into_iter().chain(others.iter().map(|(key, _)| key))
        })
    }
}

impl Overlay {
    /// Paths of one style share a trace.
    pub fn draw(&mut self, style: &'static str, path: Path) {
        match self.traces.iter_mut().rfind(|trace| trace.style == style) {
            Some(trace) => trace.paths.push(path),
            None => self.traces.push(Trace { style, paths: vec![path], ..Trace::default() }),
        }
    }
}

impl Default for Text {
    fn default() -> Self {
        Self::Plain(String::new())
    }
}

impl From<&str> for Text {
    fn from(words: &str) -> Self {
        Self::Plain(words.to_owned())
    }
}

impl From<f64> for Cell {
    fn from(value: f64) -> Self {
        Self::Number(Number(value))
    }
}

impl From<Text> for Cell {
    fn from(text: Text) -> Self {
        Self::Text(text)
    }
}

impl From<&str> for Cell {
    fn from(words: &str) -> Self {
        Self::Text(words.into())
    }
}

fn is_zero(number: &Number) -> bool {
    number.0 == 0.0
}
