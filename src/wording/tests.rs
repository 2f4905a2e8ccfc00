use std::collections::BTreeSet;
use std::path::Path;

use regex::Regex;

use super::*;

/// The product's source, without its test files.
fn source(folder: &Path) -> String {
    let read = |path: &Path| match path.file_stem().and_then(|stem| stem.to_str()) {
        Some("tests") => String::new(),
        _ if path.is_dir() => source(path),
        _ => std::fs::read_to_string(path).unwrap(),
    };
    std::fs::read_dir(folder).unwrap().map(|entry| read(&entry.unwrap().path())).collect()
}

fn placeholders(sentence: &str) -> BTreeSet<&str> {
    sentence.split('{').skip(1).filter_map(|tail| Some(tail.split_once('}')?.0)).collect()
}

#[test]
fn both_languages_have_the_same_sentences_and_placeholders() {
    let (english, portuguese) = (Wording::english(), Wording::built_in(Language::Portuguese));
    for key in english.sentences.keys().chain(portuguese.sentences.keys()) {
        assert!(english.knows(key) && portuguese.knows(key), "{key} lacks a translation");
        assert_eq!(placeholders(&english.sentences[key]), placeholders(&portuguese.sentences[key]), "{key}");
    }
}

#[test]
fn the_code_and_the_wording_files_name_the_same_keys() {
    let code = source(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"));
    let code: String = code.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
    let mut used = BTreeSet::new();
    for call in Regex::new(r#"\b(phrase|error|warning|note)!\(\s*"([^"]+)""#).unwrap().captures_iter(&code) {
        match &call[1] {
            "phrase" => used.extend([call[2].to_owned()]),
            _ => used.extend([format!("diagnostic.{}", &call[2]), format!("diagnostic.{}.fix", &call[2])]),
        }
    }
    let script = source(&Path::new(env!("CARGO_MANIFEST_DIR")).join("templates/page"));
    let said = Regex::new(r#"\bsay\(\s*"([^"]+)""#).unwrap();
    used.extend(said.captures_iter(&script).map(|call| format!("{}{}", crate::export::SCRIPT_WORDS, &call[1])));
    let written: BTreeSet<String> = Wording::english().sentences.keys().cloned().collect();
    assert_eq!(used.difference(&written).collect::<Vec<_>>(), [""; 0], "keys with no wording");
    assert_eq!(written.difference(&used).collect::<Vec<_>>(), [""; 0], "wording that nothing uses");
}

#[test]
fn a_value_is_never_taken_for_a_placeholder() {
    let office = "[source.drawing]\npt = '{text} e {other}'".parse().unwrap();
    let wording = Wording::built_in(Language::Portuguese).replaced_by(&office).unwrap();
    assert_eq!(wording.say(&phrase!("source.drawing", text = "{other}", other = 2.5)), "{other} e 2,5");
}

#[test]
fn an_office_cannot_replace_a_sentence_that_does_not_exist() {
    let office = "[source.drawnig]\nen = 'x'".parse().unwrap();
    assert_eq!(Wording::english().replaced_by(&office).unwrap_err(), "source.drawnig");
}

#[test]
fn numbers_lose_idle_zeros_and_the_sign_of_zero() {
    let english = Wording::english();
    assert_eq!([english.short(100.0, 2), english.short(6.30, 2), english.number(-0.001, 1)], ["100", "6.3", "0.0"]);
}

/// `REWRITE_DOCS=1 cargo test --lib wording` writes the page again.
#[test]
fn the_manual_lists_every_diagnostic_with_its_fix() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let (code, english) = (source(&root.join("src")), Wording::english());
    let mut page = "# Diagnostics\n\nEvery code that Armador prints, and that `results.json` holds. A word in braces is filled in \
        from the job.\nThis page is made from `templates/wording/` by `REWRITE_DOCS=1 cargo test --lib wording`.\n"
        .to_owned();
    for (severity, heading, meaning) in [
        ("error", "Errors", "The run stops with status 2, or a member is left undesigned and the status is 1."),
        ("warning", "Warnings", "An assumption or a doubt that the engineer should look at."),
        ("note", "Notes", "Something read or decided on good evidence."),
    ] {
        page += &format!("\n## {heading}\n\n{meaning}\n\n| code | says | fix |\n|---|---|---|\n");
        let calls = Regex::new(&format!(r#"\b{severity}!\(\s*"([^"]+)""#)).unwrap();
        let names: BTreeSet<String> = calls.captures_iter(&code).map(|call| call[1].to_owned()).collect();
        for name in names {
            let [says, fix] =
                ["", ".fix"].map(|part| english.sentences[&format!("diagnostic.{name}{part}")].replace('|', "\\|"));
            page += &format!("| `{name}` | {says} | {fix} |").replace('\n', " ");
            page.push('\n');
        }
    }
    let file = root.join("docs/diagnostics.md");
    if std::env::var_os("REWRITE_DOCS").is_some() {
        std::fs::write(&file, &page).unwrap();
    }
    let written = std::fs::read_to_string(file).unwrap().replace("\r\n", "\n");
    assert!(written == page, "docs/diagnostics.md is stale: run REWRITE_DOCS=1 cargo test --lib wording");
}
