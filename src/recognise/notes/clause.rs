//! Splits notes into clauses, each with one value and what it is a value of.

use std::collections::HashSet;

use super::lines::{self, Line};
use super::page::{Page, Word};
use super::quantity::{Figure, Measure, Unit, figures, is_value, number, without_units};
use super::words::{pattern, qualifiers};
use crate::geometry::Point;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    /// Something that looks like a load or a strength and is none of ours.
    Foreign,
    Exposure,
    Cover,
    AggregateSize,
    Fck,
    SelfWeight,
    Wall,
    Flooring,
    /// A ceiling, a screed or a fill: permanent, and on top of the flooring.
    Extra,
    Permanent,
    Live,
    /// A load of no stated kind.
    Load,
}

/// The first that matches is the topic, so that "sobrecarga permanente" is not live.
const TOPICS: [(Topic, &str); 12] = [
    (
        Topic::Foreign,
        r"modulo|\be(c|c?[si])\b|\bf(c[jd]|y[kd]|bk|pk|gk|ak|ct)|\bsolo\b|tensao|vento|\btaxa|consumo|especific[oa]s?\b",
    ),
    (Topic::Exposure, r"agressividade|\bcaa\b"),
    (Topic::Cover, r"\b(re)?cobrimentos?\b|\bcobr\.|\bc ?nom\b|\bcover\b"),
    (
        Topic::AggregateSize,
        r"(dimensao|diametro|tamanho) max[a-z.]* (caracteristic[ao] )?d[oa] (agregado|brita)( graudo)?",
    ),
    (Topic::Fck, r"\bf ?ck|resistencias? (caracteristica|do concreto|a compressao)|classe do concreto"),
    (Topic::SelfWeight, r"peso proprio|\bp\.? ?p\b|self[ -]weight"),
    (Topic::Wall, r"paredes?|alvenarias?|\balv\b|divisorias?|\bwalls?\b"),
    (Topic::Flooring, r"\brevest[a-z]*|\brev\b|acabamentos?|pavimentacao|finishes"),
    (Topic::Extra, r"contrapiso|regularizacao|\bforro|enchimento|impermeabilizacao"),
    (Topic::Permanent, r"permanentes?|\bperm\b|adicional|adicionais|\b(g[2k]?|cp|scp) ?(=|$)|\bdead\b"),
    (
        Topic::Live,
        r"acidenta[a-z]+|\bacid\b|variave[a-z]+|utilizacao|sobrecargas?|\b(qk?|s\.?c\.?|scu) ?(=|:|$)|\blive\b",
    ),
    (Topic::Load, r"\bcargas?\b|carregamentos?|\bloads?\b"),
];

/// What a clause gives.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Amount {
    Measured(Measure, f64),
    /// With no unit anywhere near.
    Bare(f64),
    /// As in C30.
    ConcreteClass(f64),
    /// From 0 for class I.
    ExposureClass(usize),
    /// A unit of load whose numbers were not found, as in the heading of a table that was not understood.
    Missing,
}

#[derive(Clone, Debug)]
pub struct Clause {
    pub topic: Option<Topic>,
    pub amount: Amount,
    /// The folded words that go with the value, and those of the heading that gave the topic.
    pub subject: String,
    /// The whole line as written, after that heading.
    pub written: String,
    pub at: Point,
    pub direction: Point,
    pub height: f64,
    pub is_callout: bool,
    pub is_by_a_slab_label: bool,
}

fn topic_patterns() -> &'static [regex::Regex] {
    static PATTERNS: std::sync::LazyLock<Vec<regex::Regex>> = std::sync::LazyLock::new(|| {
        TOPICS
            .iter()
            .map(|topic| regex::Regex::new(&format!("(?-u:{})", topic.1)).expect("the pattern is tested"))
            .collect()
    });
    &PATTERNS
}

/// "Exceto peso próprio" says what a load is not, and a "laje de forro" is a slab, not a ceiling.
fn without_exceptions(text: &str) -> String {
    pattern!("(exceto|sem|alem d[eo]|exclui[a-z]*|excluso|nao inclui[a-z]*)( o)? (peso proprio|p[.]?p)")
        .replace(text, "")
        .replace("e de forro", "edeforro")
        .replace("es de forro", "edeforro")
}

impl Topic {
    pub fn is_slab_load(self) -> bool {
        matches!(self, Self::SelfWeight | Self::Wall | Self::Flooring | Self::Extra | Self::Permanent | Self::Live)
    }

    pub fn of(text: &str) -> Option<Self> {
        let text = without_exceptions(text);
        topic_patterns().iter().position(|pattern| pattern.is_match(&text)).map(|index| TOPICS[index].0)
    }
}

impl Clause {
    fn new(page: &Page, line: &Line, topic: Option<Topic>, amount: Amount, subject: &str) -> Self {
        Self {
            topic,
            amount,
            subject: subject.to_owned(),
            written: line.written.clone(),
            at: line.valued.at,
            direction: page.direction,
            height: line.valued.height,
            is_callout: topic == Some(Topic::Cover) && lines::is_callout(page, line.first),
            is_by_a_slab_label: lines::is_by_a_slab_label(page, line.first),
        }
    }

    /// The words that say where it applies: a room, a floor or a kind of member.
    pub fn qualifiers(&self) -> Vec<String> {
        let subject = without_units(&without_exceptions(&self.subject));
        qualifiers(&topic_patterns().iter().fold(subject, |text, topic| topic.replace_all(&text, " ").into_owned()))
    }
}

pub fn all(page: &Page) -> Vec<Clause> {
    const LONGEST_HEADING: usize = 40;
    let heads_column = |text: &str| {
        let is_member = pattern!("^(lajes?|vigas?)( e [a-z]+)?( [(][cm]m[)])?$").is_match(text);
        let is_short = (3..LONGEST_HEADING).contains(&text.len());
        is_short
            && (is_member || Topic::of(text).is_some_and(|topic| topic != Topic::Wall))
            && figures(text).count() == 0
    };
    let lines = lines::all(page, heads_column);
    let mut headings = HashSet::new();
    let mut found: Vec<Vec<Clause>> = lines.iter().map(|line| clauses(page, line, &mut headings)).collect();
    for (line, clauses) in lines.iter().zip(&mut found).filter(|(_, clauses)| clauses.is_empty()) {
        let has_load_unit = Unit::mentioned_in(&line.folded).is_some_and(|unit| unit.measure == Measure::AreaLoad);
        if has_load_unit && !headings.contains(&line.first.number) {
            clauses.push(Clause::new(page, line, Topic::of(&line.folded), Amount::Missing, &line.folded));
        }
    }
    found.concat()
}

/// The words that give a value its topic, where its own words do not.
#[derive(Default)]
struct Lead<'a> {
    folded: String,
    written: &'a str,
}

impl<'a> Lead<'a> {
    /// From a list's heading or from an earlier item of it.
    fn of(word: &'a Word) -> Self {
        match figures(&word.folded).any(|figure| figure.unit.is_some()) {
            true => Self { folded: topic_words(&word.folded), written: "" },
            false => Self { folded: word.folded.clone(), written: &word.written },
        }
    }
}

/// Adds to `headings` the number of the text that the line stands under.
fn clauses(page: &Page, line: &Line, headings: &mut HashSet<usize>) -> Vec<Clause> {
    let text = line.folded.as_str();
    if !pattern!("[a-z]{3}|k[gn]|tf|/ ?m|[cgq] ?=|c-?[2-9][05]").is_match(text) {
        return Vec::new();
    }
    let class = |(topic, class, subject)| Clause::new(page, line, Some(topic), class, subject);
    let mut clauses: Vec<_> = concrete_classes(text).into_iter().chain(exposure_class(text)).map(class).collect();
    let parts = parts(text);
    let heading = (!parts.is_empty()).then(|| heading(page, line)).flatten();
    headings.extend(heading.map(|word| word.number));
    let mut lead = heading.map(Lead::of).unwrap_or_default();

    for (subject, figure) in parts {
        let own = Topic::of(&subject).filter(|&own| own != Topic::Load || Topic::of(&lead.folded).is_none());
        let unit = figure.unit.or_else(|| Unit::mentioned_in(&subject)).or_else(|| Unit::mentioned_in(&lead.folded));
        let amount =
            match unit.or_else(|| own.filter(|own| own.is_slab_load()).and_then(|_| shared_load_unit(page, line))) {
                Some(unit) => Amount::Measured(unit.measure, unit.value(figure.digits)),
                None if own.is_some() => Amount::Bare(number(figure.digits)),
                None => continue,
            };
        if own.is_some() {
            clauses.push(Clause::new(page, line, own, amount, &subject));
            lead = Lead { folded: topic_words(&subject), written: "" };
        } else {
            let item =
                Clause::new(page, line, Topic::of(&lead.folded), amount, &format!("{} | {subject}", lead.folded));
            clauses.push(Clause { written: [lead.written, &line.written].join(" ").trim().to_owned(), ..item });
        }
    }
    clauses
}

/// The unit that ends a line such as "g=1,0 q=2,0 kN/m²", or that the title of its list gives.
fn shared_load_unit(page: &Page, line: &Line) -> Option<Unit> {
    let titles = lines::list_above(page, line.first).map(|word| &word.folded).filter(|text| figures(text).count() == 0);
    let mut units = [&line.folded].into_iter().chain(titles).filter_map(|text| Unit::mentioned_in(text));
    units.find(|unit| unit.measure == Measure::AreaLoad)
}

/// The nearest text above that has a topic; a lone value may have its caption underneath instead.
fn heading<'a>(page: &'a Page, line: &Line<'a>) -> Option<&'a Word> {
    const CAPTION_REACH: f64 = 3.0;
    let below = std::iter::successors(page.below(line.first, CAPTION_REACH), |word| page.below(word, CAPTION_REACH));
    let mut caption =
        below.take(2).filter(|word| is_value(&line.folded) && Topic::of(&word.folded) == Some(Topic::Wall));
    caption.next().or_else(|| lines::list_above(page, line.first).find(|word| Topic::of(&word.folded).is_some()))
}

/// Only the topic carries over from one item to the next, not what the first was about.
fn topic_words(text: &str) -> String {
    let text = without_exceptions(text);
    topic_patterns().iter().find_map(|pattern| pattern.find(&text)).map_or("", |found| found.as_str()).to_owned()
}

/// Each figure that is a value, with the words that speak of it.
fn parts(text: &str) -> Vec<(String, Figure<'_>)> {
    let is_stated = |figure: &Figure| {
        let is_introduced = || pattern!("([=>]|[^0-9]:|fck|[.]{3}) ?$").is_match(&text[..figure.span.start]);
        figure.unit.is_some() || (is_introduced() && !pattern!("^ ?(dias|%|[x/:])").is_match(&text[figure.span.end..]))
    };
    let mut values = figures(text).filter(is_stated).peekable();
    let (mut parts, mut start) = (Vec::new(), 0);
    while let Some(figure) = values.next() {
        let after = &text[figure.span.end..values.peek().map_or(text.len(), |next| next.span.start)];
        let tail = match values.peek() {
            None => after.split(';').next().unwrap_or_default(),
            Some(_) => {
                pattern!("^ ?([(][^)]*[)]|(para|n[ao]s?|em) [^,;]*([,;]| e ))").find(after).map_or("", |it| it.as_str())
            }
        };
        let subject = [&text[start..figure.span.start], tail].join(" ");
        start = figure.span.end + tail.len();
        parts.push((subject, figure));
    }
    parts
}

/// Each class such as C30 that a line chooses, with the words that go with it.
fn concrete_classes(text: &str) -> Vec<(Topic, Amount, &str)> {
    let class = pattern!(r"(?-u)\bc[- ]?([1-9][05])\b");
    // Several classes with nothing between them are a table of properties, not a choice.
    let only_class = |part| match class.captures_iter(part).collect::<Vec<_>>()[..] {
        [ref found] => Some((Topic::Fck, Amount::ConcreteClass(number(&found[1])), part)),
        _ => None,
    };
    match pattern!("concret|fck|classe").is_match(text).then(|| only_class(text)) {
        None => Vec::new(),
        Some(Some(class)) => vec![class],
        Some(None) => pattern!("[;,]| e ").split(text).filter_map(only_class).collect(),
    }
}

fn exposure_class(text: &str) -> Option<(Topic, Amount, &str)> {
    const SPELLINGS: [[&str; 3]; 4] =
        [["i", "1", "fraca"], ["ii", "2", "moderada"], ["iii", "3", "forte"], ["iv", "4", "muito forte"]];
    let named = pattern!(concat!(
        r"(?-u)(?:agressividade|\bcaa)[a-z ():=.-]{0,40}?",
        r"\b(iv|i{1,3}|[1-4]|fraca|moderada|muito forte|forte)(?:$|[ ;,)(-]|\.$|\. )"
    ));
    let found = named.captures(text)?;
    let class = SPELLINGS.iter().position(|class| class.contains(&&found[1]))?;
    Some((Topic::Exposure, Amount::ExposureClass(class), text))
}
