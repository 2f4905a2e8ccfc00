//! Splits notes into clauses, each with one value and what it is a value of.

use super::lines::{self, Line};
use super::page::Page;
use super::quantity::{Figure, Measure, Unit, figures, number, without_units};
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
        r"modulo|\be[c]?[si]\b|\bf(cj|yk|bk|pk|gk|ak|ct)|\bsolo\b|tensao|vento|\btaxa|consumo|especific[oa]s?\b",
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

/// "Exceto peso próprio" says what a load is not.
fn without_exceptions(text: &str) -> std::borrow::Cow<'_, str> {
    pattern!("(exceto|sem|alem d[eo]|exclui[a-z]*|excluso|nao inclui[a-z]*)( o)? (peso proprio|p[.]?p)")
        .replace(text, "")
}

impl Topic {
    pub fn of(text: &str) -> Option<Self> {
        let text = without_exceptions(text);
        topic_patterns().iter().position(|pattern| pattern.is_match(&text)).map(|index| TOPICS[index].0)
    }
}

impl Clause {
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
    lines::all(page, heads_column).iter().flat_map(|line| clauses(page, line)).collect()
}

fn clauses(page: &Page, line: &Line) -> Vec<Clause> {
    let text = line.folded.as_str();
    if !pattern!("[a-z]{3}|k[gn]|tf|/ ?m|[gq] ?=|c-?[2-9][05]").is_match(text) {
        return Vec::new();
    }
    let clause = |topic, amount, subject: &str, heading: &str| Clause {
        topic,
        amount,
        subject: subject.to_owned(),
        written: [heading, &line.written].join(" ").trim().to_owned(),
        at: line.valued.at,
        direction: page.direction,
        height: line.valued.height,
        is_callout: topic == Some(Topic::Cover) && lines::is_callout(page, line.first),
        is_by_a_slab_label: lines::is_by_a_slab_label(page, line.first),
    };
    let mut clauses: Vec<_> = classes(text).map(|(topic, class)| clause(Some(topic), class, text, "")).collect();
    let parts = parts(text);
    let has_topic = |word: &&super::page::Word| Topic::of(&word.folded).is_some();
    let heading = (!parts.is_empty()).then(|| lines::list_above(page, line.first).find(has_topic)).flatten();
    // The words that gave the latest topic, as folded and as written.
    let mut lead = heading.map_or((String::new(), ""), |word| {
        let is_item = figures(&word.folded).any(|figure| figure.unit.is_some());
        (
            if is_item { topic_words(&word.folded) } else { word.folded.clone() },
            if is_item { "" } else { &word.written },
        )
    });
    for (subject, figure) in parts {
        let own = Topic::of(&subject).filter(|&own| own != Topic::Load || Topic::of(&lead.0).is_none());
        let unit = figure.unit.or_else(|| Unit::mentioned_in(&subject)).or_else(|| Unit::mentioned_in(&lead.0));
        let amount = match unit {
            Some(unit) => Amount::Measured(unit.measure, unit.value(figure.digits)),
            None if own.is_some() => Amount::Bare(number(figure.digits)),
            None => continue,
        };
        if own.is_some() {
            clauses.push(clause(own, amount, &subject, ""));
            lead = (topic_words(&subject), "");
        } else {
            clauses.push(clause(Topic::of(&lead.0), amount, &format!("{} | {subject}", lead.0), lead.1));
        }
    }
    clauses
}

/// Only the topic carries over from one item to the next, not what the first was about.
fn topic_words(text: &str) -> String {
    let text = without_exceptions(text);
    topic_patterns().iter().find_map(|pattern| pattern.find(&text)).map_or("", |found| found.as_str()).to_owned()
}

/// Each figure that is a value, with the words that speak of it.
fn parts(text: &str) -> Vec<(String, Figure<'_>)> {
    let is_value = |figure: &Figure| {
        let is_introduced = || pattern!("([=>]|[^0-9]:|fck|[.]{3}) ?$").is_match(&text[..figure.span.start]);
        figure.unit.is_some() || (is_introduced() && !pattern!("^ ?(dias|%|[x/:])").is_match(&text[figure.span.end..]))
    };
    let mut values = figures(text).filter(is_value).peekable();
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

/// The classes of concrete and of exposure that a line names.
fn classes(text: &str) -> impl Iterator<Item = (Topic, Amount)> {
    let named: Vec<_> = pattern!(r"(?-u)\bc[- ]?([1-9][05])\b").captures_iter(text).collect();
    // Several classes in a row are a table of properties, not a choice.
    let concrete = (named.len() == 1 && pattern!("concret|fck|classe").is_match(text))
        .then(|| (Topic::Fck, Amount::ConcreteClass(number(&named[0][1]))));
    let class = pattern!(
        r"(?-u)(?:agressividade|\bcaa)[a-z ():=.-]{0,40}?\b(iv|i{1,3}|[1-4]|fraca|moderada|muito forte|forte)(?:$|[ ;,)(-]|\.$|\. )"
    );
    let spellings = [["i", "1", "fraca"], ["ii", "2", "moderada"], ["iii", "3", "forte"], ["iv", "4", "muito forte"]];
    let exposure = class.captures(text).and_then(|found| spellings.iter().position(|class| class.contains(&&found[1])));
    concrete.into_iter().chain(exposure.map(|class| (Topic::Exposure, Amount::ExposureClass(class))))
}
