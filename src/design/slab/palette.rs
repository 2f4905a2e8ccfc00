//! Few diameters on a floor.

use super::layer::{Choice, FAILING};
use crate::diagnostic::{Diagnostic, warning};
use crate::nbr::Rebar;
use crate::project::Criteria;

/// The diameters of `choices` and of the distribution bars, less those that save the least, thinnest first.
pub fn fewest(choices: &[&Choice], criteria: &Criteria) -> Vec<Rebar> {
    let tie = criteria.distribution_diameter;
    let mut kept: Vec<Rebar> = choices.iter().map(|choice| choice.layer.rebar).collect();
    kept.extend(criteria.slab_diameters.contains(&tie).then_some(tie));
    kept.sort();
    kept.dedup();
    while count(&kept, criteria) > criteria.most_slab_diameters {
        let losses = kept.iter().filter(|&&bar| bar != tie).filter_map(|&bar| Some((bar, loss(choices, &kept, bar)?)));
        let Some((dropped, _)) = losses.min_by(|one, other| one.1.total_cmp(&other.1)) else { break };
        kept.retain(|&bar| bar != dropped);
    }
    kept
}

/// What doing without `dropped` costs; `None` when a layer cannot.
fn loss(choices: &[&Choice], kept: &[Rebar], dropped: Rebar) -> Option<f64> {
    let extra = |choice: &&Choice| {
        let options = choice.costs.iter().filter(|(bar, _)| kept.contains(bar));
        let with = options.clone().map(|option| option.1).reduce(f64::min)?;
        let without = options.filter(|option| option.0 != dropped).map(|option| option.1).reduce(f64::min)?;
        (without < FAILING || with >= FAILING).then_some(without - with)
    };
    choices.iter().map(extra).sum()
}

fn count(kept: &[Rebar], criteria: &Criteria) -> usize {
    kept.len() + usize::from(!kept.contains(&criteria.distribution_diameter))
}

pub fn excess(kept: &[Rebar], criteria: &Criteria) -> Option<Diagnostic> {
    let (used, most) = (count(kept, criteria), criteria.most_slab_diameters);
    (used > most).then(|| warning!("many-diameters", used = used, most = most))
}
