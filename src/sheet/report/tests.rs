use std::path::Path;

use super::*;
use crate::project::{Override, Project};
use crate::sheet::Form;

fn texts(page: &Page) -> impl Iterator<Item = &str> {
    page.figure
        .items
        .iter()
        .filter_map(|item| if let Form::Text(text) = &item.form { Some(text.words.as_str()) } else { None })
}

#[test]
fn the_report_opens_with_what_fails_and_holds_every_check_in_both_languages() {
    for (language, verdict) in [("pt-BR", "NÃO LIBERADO"), ("en", "NOT FIT")] {
        let sets = [&format!("documents.language={language}"), "floor.slab.L1.thickness=7", "floor.name={floor}"];
        let plan = Path::new(env!("CARGO_MANIFEST_DIR")).join("samples/small/plan.dxf");
        let project = Project::load(&plan, &sets.map(|typed| Override::parse(typed).unwrap())).unwrap();
        let outcome = crate::design(project, &|_| ()).unwrap();
        let (pages, designed) = (report(&outcome), &outcome.floors[0]);
        let squeezed = |text: String| text.replace(char::is_whitespace, "");
        let (first, all) = (squeezed(texts(&pages[0]).collect()), squeezed(pages.iter().flat_map(texts).collect()));
        let said = |phrase: &Phrase| squeezed(outcome.wording.say(phrase));
        assert!(first.contains(&squeezed(verdict.into())) && first.contains("{floor}"));
        assert!(designed.failed_checks().all(|check| first.contains(&said(&check.name))));
        assert!(designed.diagnostics.iter().all(|finding| all.contains(&said(&finding.message()))));
        assert!(designed.checks.iter().all(|check| all.contains(&said(&check.name))));
        for page in &pages {
            let bounds = page.figure.bounds();
            assert!(
                bounds.min.x >= 15.0 && bounds.min.y >= 5.0 && bounds.max.x <= 203.0 && bounds.max.y <= 292.0,
                "{bounds:?}"
            );
        }
    }
}
