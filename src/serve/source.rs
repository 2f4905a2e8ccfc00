//! The project file that a session shows and edits.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use crate::cad::Stamp;
use crate::diagnostic::{Diagnostic, error};
use crate::export::store;
use crate::project::{self, FORMAT, Override, Project};

/// `None` while the file does not exist.
pub type Contents = Option<Vec<u8>>;

pub struct Source {
    pub file: PathBuf,
    pub overrides: Vec<Override>,
    /// What stands for the file of a bare drawing until the first edit makes it.
    blank: Option<String>,
}

/// The files as they were at one look.
#[derive(Clone, Debug, PartialEq)]
pub struct Sighting {
    pub contents: Result<Contents, Diagnostic>,
    /// Of each file that it names.
    stamps: Vec<Stamp>,
}

impl Source {
    /// A drawing's edits go into the project file of the same name beside it, which is taken up again the next time.
    pub fn new(input: &Path, view: Option<&str>, mut overrides: Vec<Override>) -> Result<Self, Diagnostic> {
        let is_drawing = !project::is_project_file(input);
        let file = if is_drawing { input.with_extension("toml") } else { input.to_owned() };
        let name = input.file_name().unwrap_or_default().to_string_lossy();
        let blank = is_drawing.then(|| {
            let view = view.map_or(String::new(), |view| format!("view = {}\n", toml::Value::from(view)));
            format!("format = {FORMAT}\n\n[[floor]]\ndrawing = {}\n{view}", toml::Value::from(name.as_ref()))
        });
        overrides.extend(view.filter(|_| file.exists()).map(Override::view));
        let source = Self { file, overrides, blank };
        if is_drawing && source.file.exists() {
            let (project, _) = source.load(&source.read()?)?;
            let is_input = |drawing: &Path| drawing.canonicalize().ok() == input.canonicalize().ok();
            if !project.settings.floor.iter().any(|floor| is_input(&floor.drawing)) {
                return Err(error!("project-of-another", file = source.file.as_path(), drawing = input));
            }
        }
        Ok(source)
    }

    pub fn read(&self) -> Result<Contents, Diagnostic> {
        let is_missing = self.file.symlink_metadata().is_err_and(|cause| cause.kind() == ErrorKind::NotFound);
        if is_missing && self.blank.is_some() { Ok(None) } else { project::read_settings(&self.file).map(Some) }
    }

    pub fn look(&self) -> Sighting {
        let contents = self.read();
        let named = contents
            .iter()
            .flat_map(|contents| project::files_named(&self.file, self.bytes(contents), &self.overrides));
        Sighting { stamps: named.map(|file| Stamp::of(&file)).collect(), contents }
    }

    pub fn bytes<'a>(&'a self, contents: &'a Contents) -> &'a [u8] {
        contents.as_deref().or(self.blank.as_deref().map(str::as_bytes)).unwrap_or_default()
    }

    /// With the keys that the file itself sets.
    pub fn load(&self, contents: &Contents) -> Result<(Project, toml::Table), Diagnostic> {
        Project::from_bytes(&self.file, self.bytes(contents), &self.overrides)
    }

    /// Only over `expected`: whatever else is there was put there by someone else.
    pub fn replace(&self, expected: &Contents, contents: &Contents) -> Result<(), Diagnostic> {
        if self.read().ok().as_ref() != Some(expected) {
            return Err(self.changed_meanwhile());
        }
        // A link is written through, and stays a link.
        let file = self.file.canonicalize().unwrap_or_else(|_| self.file.clone());
        let failed = |cause: std::io::Error| error!("cannot-write", file = file.as_path(), cause = cause.to_string());
        let Some(bytes) = contents else { return std::fs::remove_file(&file).map_err(failed) };
        let permissions = file.metadata().map(|facts| facts.permissions());
        store(&[(file.clone(), bytes.clone())])?;
        // Some file systems keep no permissions, and the edit is made all the same.
        let _ = permissions.and_then(|permissions| std::fs::set_permissions(&file, permissions));
        Ok(())
    }

    pub fn changed_meanwhile(&self) -> Diagnostic {
        error!("changed-meanwhile", file = self.file.as_path())
    }
}
