//! The commented project file that `init` writes.

use std::collections::BTreeMap;
use std::path::{Component, Path, PathBuf};

use toml::Value;

use crate::analysis::Panel;
use crate::model::{Restraint, Slab};
use crate::outcome::ReadFloor;
use crate::project::FloorEntry;
use crate::wording::fill;

const TEMPLATE: &str = include_str!("../../templates/project.toml");

/// For the floor read by `entry`, to be saved as `file`. Values that were read stay comments, so that the next
/// revision of the drawing still decides them.
pub fn starter(read: &ReadFloor, entry: &FloorEntry, file: &Path) -> String {
    let comment = |is_given: bool| if is_given { "" } else { "# " };
    let materials = &read.floor.materials;
    let quoted = |text: &str| Value::from(text.replace(char::is_control, " ")).to_string();
    let value = |name: &str| {
        Some(match name {
            "file" => file.file_name()?.to_string_lossy().replace(char::is_control, " "),
            "exposure" => materials.exposure.value.name().to_owned(),
            "fck" => number(materials.fck.value.mpa()),
            "slab_cover" => number(materials.slab_cover.value.cm()),
            "beam_cover" => number(materials.beam_cover.value.cm()),
            "name" => quoted(&read.floor.name),
            "drawing" => quoted(&relative(&entry.drawing, file)),
            "view" => {
                let title = entry.view.as_deref().or(read.title.as_deref()).unwrap_or_default();
                format!("{}view = {}", comment(entry.view.is_some()), quoted(title))
            }
            "scale" => format!("{}scale = {}", comment(entry.scale.is_some()), number(read.cm_per_unit)),
            _ => return None,
        })
    };
    let slabs = read.floor.slabs.iter().zip(&read.panels).map(|(slab, panel)| slab_entry(slab, panel));
    fill(TEMPLATE, value) + &slabs.collect::<String>()
}

fn slab_entry(slab: &Slab, panel: &Panel) -> String {
    let supported = panel.edges.iter().filter_map(|edge| Some((key(&edge.support.as_ref()?.name), edge.restraint)));
    let mut by_support: BTreeMap<String, Vec<Restraint>> = BTreeMap::new();
    supported.for_each(|(support, restraint)| by_support.entry(support).or_default().push(restraint));
    // One name cannot stand for two different restraints.
    let edges = by_support.iter().filter(|(_, all)| all.iter().all(|one| *one == all[0]));
    let edges: Vec<String> = edges.map(|(support, all)| format!("{support} = {}", serde_json::json!(all[0]))).collect();
    format!(
        "\n# [floor.slab.{}]\n# thickness = {}\n# finishes = {}\n# live = {}\n# edges = {{ {} }}\n",
        key(&slab.name),
        number(slab.thickness.cm()),
        number(slab.loads.finishes.value.kn_m2()),
        number(slab.loads.live.value.kn_m2()),
        edges.join(", "),
    )
}

fn number(value: f64) -> String {
    ((value * 1e6).round() / 1e6).to_string()
}

fn key(name: &str) -> String {
    let is_bare = name.chars().all(|letter| letter.is_ascii_alphanumeric() || "-_".contains(letter));
    if is_bare { name.to_owned() } else { serde_json::json!(name).to_string() }
}

/// The way to `drawing` from the folder of `file`, which need not exist yet.
pub fn relative(drawing: &Path, file: &Path) -> String {
    let (drawing, file) = (resolved(drawing), resolved(file));
    let folder = file.parent().unwrap_or(&file);
    let shared = drawing.components().zip(folder.components()).take_while(|(one, other)| one == other).count();
    if shared <= 1 {
        return drawing.to_string_lossy().into_owned();
    }
    let way = folder.components().skip(shared).map(|_| Component::ParentDir).chain(drawing.components().skip(shared));
    way.map(|step| step.as_os_str().to_string_lossy()).collect::<Vec<_>>().join("/")
}

/// Absolute, with the links among its existing folders followed.
fn resolved(path: &Path) -> PathBuf {
    let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let through = |folder: &Path| Some(folder.canonicalize().ok()?.join(path.strip_prefix(folder).ok()?));
    path.ancestors().skip(1).find_map(through).unwrap_or_else(|| path.clone())
}
