//! Text made comparable, and the names of members in it.

use crate::recognise::names::folded;

/// A regular expression that is compiled once.
macro_rules! pattern {
    ($source:expr) => {{
        static PATTERN: std::sync::LazyLock<regex::Regex> =
            std::sync::LazyLock::new(|| regex::Regex::new(&$source).expect("the pattern is tested"));
        &*PATTERN
    }};
}
pub(super) use pattern;

/// Words that narrow nothing down.
const IDLE_WORDS: &str = "a o as os e de do da dos das em no na nos nas para sobre por com toda todas todos demais \
    laje lajes pavimento pav geral gerais carga cargas adotada adotado adotadas considerada considerado consideradas \
    foi foram distribuida uniforme uniformemente caracteristica minima projeto valor igual uso obs nota notas conforme \
    nbr tabela quadro dados sobrecarga sobrecargas acoes all slab slabs load loads floor";

/// In lower-case ASCII, without accents and with single spaces.
pub fn fold(text: &str) -> String {
    let sign = |letter: char| match letter {
        'ª' => 'a',
        'º' => 'o',
        '²' => '2',
        '³' => '3',
        '≥' | '⩾' => '>',
        '≤' => '<',
        '—' => '-',
        // A tolerance is not a term of a sum.
        '±' => '?',
        _ => letter,
    };
    single_spaced(&folded(&text.chars().map(sign).collect::<String>()).to_ascii_lowercase())
}

pub fn single_spaced(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// A member's name as it is compared: `L 01` and `l1` are one.
pub fn key(name: &str) -> String {
    let name = fold(name).replace([' ', '.'], "");
    let (letters, number) = name.split_at(name.find(|letter: char| letter.is_ascii_digit()).unwrap_or(name.len()));
    [letters.trim_end_matches('-'), number.trim_start_matches('0')].concat()
}

fn name_pattern() -> &'static regex::Regex {
    pattern!(r"(?-u)\b([lv][a-z]{0,2})[ .-]?(\d{1,4})([a-z]?)\b(?: (?:a|ate) (?:[lv][a-z]{0,2})?(\d{1,4})\b)?")
}

/// The keys of the slabs (`l`) or beams (`v`) that folded text names, with `L1 a L4` spelt out.
pub fn names(text: &str, initial: char) -> Vec<String> {
    const LONGEST_RUN: usize = 200;
    let mut keys = Vec::new();
    for name in name_pattern().captures_iter(text).filter(|name| name[1].starts_with(initial)) {
        keys.push(key(&[&name[1], &name[2], &name[3]].concat()));
        let [first, last] = [2, 4].map(|group| name.get(group).and_then(|digits| digits.as_str().parse().ok()));
        let run = first.unwrap_or(0_u32) + 1..=last.unwrap_or(0);
        keys.extend(run.take(LONGEST_RUN).map(|number| format!("{}{number}", &name[1])));
    }
    keys
}

/// The words of folded text that could narrow down where it applies, apart from members' names.
pub fn qualifiers(text: &str) -> Vec<String> {
    let text = name_pattern().replace_all(text, " ");
    let words = text.split(|letter: char| !letter.is_ascii_alphabetic()).filter(|word| word.len() > 1);
    words.filter(|word| !IDLE_WORDS.split(' ').any(|idle| idle == *word)).map(str::to_owned).collect()
}

/// Whether the words are all in a floor's name.
pub fn name_the_floor(qualifiers: &[String], floor_name: &str) -> bool {
    let name = self::qualifiers(&fold(floor_name));
    !qualifiers.is_empty() && qualifiers.iter().all(|word| name.contains(word))
}
