//! The project file that goes with a proposed formwork plan.

use std::path::Path;

use toml::{Table, Value};

use super::Request;
use crate::diagnostic::Diagnostic;
use crate::export::relative;
use crate::geometry::Bounds;
use crate::model::Floor;
use crate::project::{Override, Project};
use crate::wording::fill;

pub const DRAWING: &str = "formwork.dxf";
pub const PROJECT: &str = "armador.toml";
const TEMPLATE: &str = include_str!("../../templates/proposal.toml");

#[derive(Clone, Copy)]
pub struct ProjectText<'a> {
    pub request: &'a Request<'a>,
    /// Of the architect's plan, in cm.
    pub window: Bounds,
    pub cm_per_unit: f64,
    /// Whether it asks for the floor to be solved as one structure.
    pub is_whole: bool,
}

impl ProjectText<'_> {
    /// What the settings say of them. It also finds a fault in the settings before any work is done.
    pub fn wall_layers(overrides: &[Override]) -> Result<Vec<String>, Diagnostic> {
        Ok(Project::load(Path::new(DRAWING), overrides)?.settings.floor.swap_remove(0).architecture_layers)
    }

    fn text(&self, floor: &Floor) -> String {
        let corner = |at: crate::geometry::Point| {
            let [x, y] = [at.x, at.y].map(|along| (along / self.cm_per_unit * 100.0).round() / 100.0);
            format!("  {{ architecture = [{x:?}, {y:?}], formwork = [{x:?}, {y:?}] }},\n")
        };
        let value = |name: &str| {
            Some(match name {
                "architecture" => {
                    Value::from(relative(self.request.plan, &self.request.folder.join(PROJECT))).to_string()
                }
                "scale" => self.cm_per_unit.to_string(),
                "points" => corner(self.window.min) + &corner(self.window.max),
                "method" if self.is_whole => {
                    "method = \"floor\"           # the beams are too lean to be taken as rigid".into()
                }
                "method" => "# method = \"floor\"         # slabs and beams as one structure".into(),
                "storeys" => self.request.storeys.to_string(),
                _ => return None,
            })
        };
        let hinges = floor.beams.iter().filter(|beam| !beam.joints.is_empty()).map(|beam| {
            let joints: Vec<String> = beam.joints.keys().map(|column| format!("{column} = \"pinned\"")).collect();
            format!("\n[floor.beam.{}]\nsupports = {{ {} }}\n", beam.name, joints.join(", "))
        });
        fill(TEMPLATE, value) + &hinges.collect::<String>()
    }

    fn table(&self, floor: &Floor) -> Table {
        self.text(floor).parse().expect("the template is tested, and what fills it is quoted")
    }

    pub fn project(&self, floor: &Floor) -> Result<Project, Diagnostic> {
        Project::from_table(self.table(floor), None, self.request.folder, self.request.overrides)
    }

    /// With its comments, unless settings must be laid over it.
    pub fn written(&self, floor: &Floor) -> Result<String, Diagnostic> {
        if self.request.overrides.is_empty() {
            return Ok(self.text(floor));
        }
        let mut table = self.table(floor);
        self.request.overrides.iter().try_for_each(|setting| setting.apply(&mut table).map(drop))?;
        let heading = TEMPLATE.lines().take_while(|line| line.starts_with('#'));
        Ok(heading.flat_map(|line| [line, "\n"]).collect::<String>() + &table.to_string())
    }
}
