use super::*;
use crate::recognise::names::sorted;
use crate::recognise::sheet::grammar::{Facts, Kind, elevation, read};

fn label(words: &str) -> (Kind, String, Facts) {
    let (name, facts) = read(words).unwrap_or_else(|| panic!("{words} is not read"));
    let (kind, name) = name.unwrap_or_else(|| panic!("{words} has no name"));
    (kind, name, facts)
}

#[test]
fn a_beam_reads_the_same_in_every_spelling() {
    let spellings = [
        "V1 (15x40)",
        "V1(15X40)",
        "V1-15/40",
        "V1 - 15 x 40",
        "V1 15/40",
        "V 1: 15x40",
        "V1=15x40",
        "V1a 15/40",
        "V1 (0.15x0.40)",
        "V1 (0,15 × 0,40)",
        "V1 150x400",
        "V1 15x40cm",
        "VIGA V1 (15x40)",
        "V1 [15x40]",
    ];
    for words in spellings {
        let (kind, name, facts) = label(words);
        assert_eq!((kind, name.as_str(), facts.size), (Kind::Beam, "V1", Some([15.0, 40.0])), "{words}");
    }
}

#[test]
fn a_slab_reads_the_same_in_every_spelling() {
    let spellings = [
        "L1 h=10",
        "L1 H= 10cm",
        "L1 e=10cm",
        "L1 (h=10)",
        "L1-h10",
        "L1 (10)",
        "L1 10cm",
        "L1 h=0,10",
        "L1 esp. 10",
        "L1 h=100mm",
        "L1 h=10 sc=200 kgf/m2 rev=100",
    ];
    for words in spellings {
        let (kind, name, facts) = label(words);
        assert_eq!((kind, name.as_str(), facts.thickness()), (Kind::Slab, "L1", Some(10.0)), "{words}");
    }
}

#[test]
fn names_keep_their_prefixes_and_lose_spaces_and_span_letters() {
    let names = [
        ("VN3- 23", "VN3-23"),
        ("V7a", "V7"),
        ("V7A", "V7A"),
        ("VB-12 14x30", "VB-12"),
        ("V1.2", "V1.2"),
        ("P12a", "P12a"),
        ("LM 3", "LM3"),
    ];
    for (words, name) in names {
        assert_eq!(label(words).1, name);
    }
    assert_eq!(
        ["LE2", "PAR4", "PM1", "CT2"].map(|words| label(words).0),
        [Kind::Stair, Kind::Wall, Kind::Column, Kind::Beam]
    );
}

#[test]
fn sentences_and_other_abbreviations_are_no_labels() {
    for words in [
        "PAV 3",
        "PVC 100",
        "L=300",
        "P1=P2=P3",
        "V1 apoia sobre a alvenaria",
        "COXIM (14X40)",
        "ESC 1/50",
        "c/15",
        "125",
    ] {
        assert_eq!(read(words), None, "{words}");
    }
}

#[test]
fn levels_kinds_and_courses_are_read() {
    let levels = ["L1 h=10 e=-20", "L1 (rebaixo 5cm)", "L1 h=12 (+15)", "V1 12x40 e=30", "L1 e=10"]
        .map(|words| label(words).2.top_level());
    assert_eq!(levels, [Some(-20.0), Some(-5.0), Some(15.0), Some(30.0), None]);
    let joists = label("L1 h=8+4").2;
    assert_eq!((joists.thickness(), joists.ribbed), (Some(12.0), Some(true)));
    assert_eq!(label("L1 maciça").2.ribbed, Some(false));
    assert_eq!(label("P1 (nasce)").2.course, Some(ColumnCourse::Starts));
    assert_eq!(label("P1 Ø35").2.diameter, Some(35.0));
    assert_eq!(
        ["+3,25", "N.A. -0.50", "687.25", "325"].map(elevation),
        [Some((325.0, true)), Some((-50.0, true)), Some((68725.0, false)), None]
    );
}

#[test]
fn names_sort_by_their_numbers() {
    assert_eq!(sorted(["V10", "VB1", "V2", "V2A", "V1"].map(String::from)), ["V1", "V2", "V2A", "V10", "VB1"]);
}
