//! Rooms' names, as architects write, shorten and misspell them.

use crate::nbr::Purpose::{self, *};
use crate::recognise::names::folded;

/// What a word says of a room.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    Is(Purpose),
    /// Each dwelling has one.
    Kitchen,
    /// Private in a home, and common elsewhere.
    Corridor,
    /// As a corridor, and common among several dwellings too.
    Hall,
    Stair,
}

const WORDS: [(Meaning, &str); 17] = [
    (
        Meaning::Is(Dwelling),
        "SALA ESTAR JANTAR LIVING QUARTO QTO DORMITORIO DORM SUITE CLOSET BANHEIRO BANHO BANH BWC WC WCB WCS \
         SANITARIO SANIT LAVABO LAV COPA VESTIR VESTIARIO HOSPEDES HOME ESTUDO EMPREGADA DEPENDENCIA ROUPARIA CASAL \
         BEDROOM BED BATHROOM BATH TOILET DINING LOUNGE MEZANINO ALMOCO",
    ),
    (Meaning::Kitchen, "COZINHA COZ KITCHEN COCINA"),
    (Meaning::Is(Service), "SERVICO SERVICOS SERV LAVANDERIA LAVAND DESPENSA DESP LAUNDRY PANTRY UTILITY SOTAO"),
    (Meaning::Is(Balcony), "VARANDA VAR SACADA BALCAO ALPENDRE GOURMET CHURRASQUEIRA BALCONY PORCH VERANDA"),
    (Meaning::Is(Terrace), "TERRACO SOLARIUM SOLARIO TERRACE"),
    (Meaning::Corridor, "CIRCULACAO CIRC PASSAGEM VESTIBULO ENTRADA HALLWAY"),
    (Meaning::Hall, "HALL CORREDOR CORRIDOR FOYER"),
    (Meaning::Is(CommonArea), "SALAO FESTAS JOGOS ACADEMIA SAGUAO LOBBY PORTARIA REFEITORIO RESTAURANTE BIBLIOTECA"),
    (
        Meaning::Is(Office),
        "ESCRITORIO ESCRIT GABINETE CONSULTORIO REUNIAO REUNIOES RECEPCAO SECRETARIA DIRETORIA OFFICE",
    ),
    (Meaning::Is(Classroom), "AULA AULAS LABORATORIO CLASSROOM"),
    (Meaning::Is(Shop), "LOJA COMERCIO AUDITORIO SHOP"),
    (Meaning::Is(Store), "DEPOSITO DEP ALMOXARIFADO ARQUIVO TECNICA DML STORAGE"),
    (Meaning::Is(Garage), "GARAGEM ABRIGO ESTACIONAMENTO GARAGE CARPORT"),
    (Meaning::Stair, "ESCADA ESCADAS ESCADARIA STAIR STAIRS"),
    (Meaning::Is(Roof), "MARQUISE IMPERMEABILIZADA"),
    (Meaning::Is(Void), "VAZIO SHAFT ELEVADOR ELEV POCO DUTO FOSSO VOID LIFT ELEVATOR"),
    (
        Meaning::Is(Outdoors),
        "JARDIM QUINTAL PATIO PISCINA GRAMA GRAMADO RECUO CALCADA PERMEAVEL DESCOBERTA GARDEN YARD",
    ),
];
/// Shortenings that are more than one word.
const SPELT_OUT: [(&str, &str); 4] = [("AS", "SERVICO"), ("WC", "WC"), ("IS", "WC"), ("BWC", "WC")];
/// A text with one of these speaks of a room, and does not name one.
const REMARKS: &str =
    "PLANTA CORTE FACHADA DETALHE PROJ PROJECAO ESCALA PORTA JANELA PISO PAREDE QUADRO TOTAL ACESSO NOTA OBS";
const SHARED: [&str; 4] = ["COMUM", "COLETIVO", "COLETIVA", "CONDOMINIO"];
const MOST_WORDS: usize = 5;

fn words(text: &str) -> Vec<String> {
    let text = folded(text);
    text.split(|letter: char| !letter.is_ascii_alphabetic()).filter(|word| !word.is_empty()).map(String::from).collect()
}

/// Every meaning of a room's name; none for a text that names no known room.
pub fn meanings(text: &str) -> Vec<Meaning> {
    let mut words = words(text);
    if let Some((_, whole)) = SPELT_OUT.iter().find(|(short, _)| words.concat() == *short) {
        words = vec![(*whole).to_owned()];
    }
    if words.len() > MOST_WORDS || is_remark(text) {
        return Vec::new();
    }
    let mut found: Vec<Meaning> = words.iter().filter_map(|word| meaning(word)).collect();
    if words.iter().any(|word| SHARED.contains(&word.as_str())) {
        found.push(Meaning::Is(CommonArea));
    }
    // A bathroom for the staff is a bathroom, and a lift's hall is no shaft.
    let is_bath = words.first().is_some_and(|word| ["WC", "BWC", "BAN"].iter().any(|bath| word.starts_with(bath)));
    match found[..] {
        [first, ..] if is_bath => vec![first],
        [Meaning::Hall | Meaning::Corridor, Meaning::Is(Void), ..] => vec![Meaning::Is(CommonArea)],
        [first @ Meaning::Is(Void | Outdoors), ..] => vec![first],
        _ => found,
    }
}

pub fn is_remark(text: &str) -> bool {
    words(text).iter().any(|word| REMARKS.split(' ').any(|remark| remark == word))
}

/// Whether it says which way a stair goes.
pub fn is_climb(text: &str) -> bool {
    matches!(&words(text)[..], [word] if ["SOBE", "DESCE", "UP", "DN", "DOWN"].contains(&word.as_str()))
}

/// By the nearest known word. Short words must be exact, since `SALA` is one letter from `VALA`.
fn meaning(word: &str) -> Option<Meaning> {
    let slips = |known: &str| match known.len().max(word.len()) {
        ..=5 => 0,
        6..=8 => 1,
        _ => 2,
    };
    let known = WORDS.iter().flat_map(|(meaning, words)| words.split_whitespace().map(move |known| (known, *meaning)));
    let near = known.filter(|(known, _)| known.as_bytes()[0] == word.as_bytes()[0]).filter_map(|(known, meaning)| {
        let is_shortened = word.len() >= 5 && known.starts_with(word);
        let distance = if is_shortened && word != known { 1 } else { strsim::osa_distance(word, known) };
        (is_shortened || distance <= slips(known)).then_some((distance, meaning))
    });
    near.min_by_key(|(distance, _)| *distance).map(|(_, meaning)| meaning)
}

/// In m², from a text such as `A = 12,50 m²`.
pub fn written_area(text: &str) -> Option<f64> {
    let text = text.to_lowercase().replace(' ', "").replace(',', ".");
    let before = text.strip_suffix("m²").or(text.strip_suffix("m2"))?;
    let number = before.rsplit(|letter: char| !letter.is_ascii_digit() && letter != '.').next()?;
    number.parse().ok().filter(|area| *area > 0.0)
}

/// The heaviest purpose among a name's meanings, on a plan with this many kitchens.
pub fn purpose(meanings: &[Meaning], kitchens: usize, has_bedrooms: bool) -> Option<Purpose> {
    let is_home = kitchens > 0 || has_bedrooms;
    let one = |meaning: &Meaning| match *meaning {
        Meaning::Is(purpose) => purpose,
        Meaning::Kitchen => Dwelling,
        Meaning::Corridor if is_home => Dwelling,
        Meaning::Hall if is_home && kitchens < 2 => Dwelling,
        Meaning::Corridor | Meaning::Hall => CommonArea,
        Meaning::Stair if is_home && kitchens < 2 => PrivateStair,
        Meaning::Stair => CommonStair,
    };
    let load = |purpose: &Purpose| purpose.live_load().map_or(0.0, |load| load.kn_m2());
    meanings.iter().rev().map(one).max_by(|one, other| load(one).total_cmp(&load(other)))
}

/// Whether the name is of a room that only a home has.
pub fn is_bedroom(text: &str) -> bool {
    words(text).iter().any(|word| ["QUARTO", "QTO", "DORM", "SUITE", "BED"].iter().any(|room| word.starts_with(room)))
}
