//! From the command line's input to validated settings.

use std::path::{Path, PathBuf};

use toml::{Table, Value};

use super::overrides::{Override, merge};
use super::text::{SettingsText, read_settings};
use super::validate::validate;
use super::{DocumentsTable, FORMAT, ProjectFile, SheetFields, TALLEST_BLOCK, TitleBlock, criteria, schema};
use crate::diagnostic::{Diagnostic, error};
use crate::wording::{Phrase, Wording, phrase};

/// Everything that a run is told. Paths in `settings` can be opened as they are.
#[derive(Clone, Debug)]
pub struct Project {
    pub settings: ProjectFile,
    /// The documents' words.
    pub wording: Wording,
}

impl Project {
    /// `input` is a project file, or a drawing that stands for a project of one floor.
    pub fn load(input: &Path, overrides: &[Override]) -> Result<Self, Diagnostic> {
        if is_project_file(input) {
            return Ok(Self::from_bytes(input, &read_settings(input)?, overrides)?.0);
        }
        let floor = Table::from_iter([("drawing".to_owned(), Value::from(input.to_string_lossy().as_ref()))]);
        let root = Table::from_iter([("floor".to_owned(), Value::Array(vec![floor.into()]))]);
        let mut project = Self::from_table(root, None, Path::new(""), overrides)?;
        // A name that is not UTF-8 does not survive the trip through TOML.
        project.settings.floor[0].drawing = input.to_owned();
        Ok(project)
    }

    /// As if `file` held `bytes`. The table has the keys that they set.
    pub fn from_bytes(file: &Path, bytes: &[u8], overrides: &[Override]) -> Result<(Self, Table), Diagnostic> {
        let text = SettingsText::from_bytes(&file.display().to_string(), bytes)?;
        let root = text.parse()?;
        Ok((Self::from_table(root.clone(), Some(&text), folder_of(file), overrides)?, root))
    }

    pub(crate) fn from_table(
        mut root: Table,
        text: Option<&SettingsText>,
        folder: &Path,
        overrides: &[Override],
    ) -> Result<Self, Diagnostic> {
        let file = text.map_or("--set", |text| &text.file);
        if let Some(format) = root.get("format").and_then(Value::as_integer).filter(|&format| format > FORMAT.into()) {
            return Err(error!("project-too-new", file = file, format = format.to_string(), known = FORMAT));
        }
        let mut overridden = Vec::new();
        for setting in overrides {
            overridden.extend(setting.apply(&mut root)?.into_iter().map(|path| (path, &setting.typed)));
        }
        let locate = |path: &[String]| {
            let is_new = text.and_then(|text| text.line_of(path)).is_none();
            let by_flag = overridden.iter().rfind(|(set, _)| path.starts_with(set) || is_new && set.starts_with(path));
            match (by_flag, text) {
                (Some((_, typed)), _) => phrase!("setting.in-flag", setting = *typed),
                (None, Some(text)) => place_in(text, path),
                (None, None) => phrase!("setting.in-file", file = file),
            }
        };
        let mut root = Value::Table(root);
        validate(&mut root, schema(), &locate)?;
        lay_criteria(&mut root, folder)?;
        let unfit = |fault: toml::de::Error| error!("settings-unfit", file = file, cause = fault.message());
        let mut settings: ProjectFile = root.try_into().map_err(unfit)?;
        if settings.floor.is_empty() {
            return Err(error!("project-without-floor", file = file));
        }
        for floor in &mut settings.floor {
            floor.drawing = beside(folder, &floor.drawing);
            floor.architecture = floor.architecture.as_ref().map(|file| beside(folder, file));
        }
        read_title_block(&mut settings.documents, folder)?;
        let wording = documents_wording(&settings, folder)?;
        Ok(Self { settings, wording })
    }
}

pub fn is_project_file(input: &Path) -> bool {
    input.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("toml"))
}

fn folder_of(file: &Path) -> &Path {
    file.parent().unwrap_or(Path::new(""))
}

/// The drawings and office files that a project file with these `bytes` names, whether or not it is valid.
pub fn files_named(file: &Path, bytes: &[u8], overrides: &[Override]) -> Vec<PathBuf> {
    const KEYS: [&str; 5] = ["drawing", "architecture", "file", "wording", "title_block"];
    let Ok(mut root) = SettingsText::from_bytes("", bytes).and_then(|text| text.parse()) else { return Vec::new() };
    overrides.iter().for_each(|setting| drop(setting.apply(&mut root)));
    let floors = root.get("floor").and_then(Value::as_array).into_iter().flatten();
    let named = root.values().chain(floors).flat_map(|table| KEYS.iter().filter_map(|key| table.get(key)?.as_str()));
    named.map(|name| beside(folder_of(file), Path::new(name))).collect()
}

fn place_in(text: &SettingsText, path: &[String]) -> Phrase {
    match text.line_of(path) {
        Some(line) => phrase!("setting.at-line", file = &text.file, line = line),
        None => phrase!("setting.in-file", file = &text.file),
    }
}

/// A path from a project file, which may have been written on Windows.
fn beside(folder: &Path, path: &Path) -> PathBuf {
    let written = folder.join(path);
    if written.exists() { written } else { folder.join(path.to_string_lossy().replace('\\', "/")) }
}

/// The built-in criteria, under the office's file, under the project's own.
fn lay_criteria(root: &mut Value, folder: &Path) -> Result<(), Diagnostic> {
    let Some(Value::Table(own)) = root.get_mut("criteria") else { return Ok(()) };
    let mut laid: Table = criteria::BUILT_IN.parse().expect("the built-in criteria are tested");
    if let Some(Value::String(file)) = own.remove("file") {
        let text = SettingsText::read(&beside(folder, Path::new(&file)))?;
        let mut office = Value::Table(text.parse()?);
        validate(&mut office, &schema()["properties"]["criteria"], &|path| place_in(&text, path))?;
        if let Value::Table(office) = office {
            merge(&mut laid, office);
        }
    }
    merge(&mut laid, std::mem::take(own));
    *own = laid;
    Ok(())
}

fn read_title_block(documents: &mut DocumentsTable, folder: &Path) -> Result<(), Diagnostic> {
    let Some(file) = &documents.title_block else { return Ok(()) };
    let text = SettingsText::read(&beside(folder, file))?;
    let (file, mut office) = (&text.file, Value::Table(text.parse()?));
    validate(&mut office, &schema::of::<TitleBlock>(), &|path| place_in(&text, path))?;
    let unfit = |fault: toml::de::Error| error!("settings-unfit", file = file, cause = fault.message());
    let block: TitleBlock = office.try_into().map_err(unfit)?;
    let fields = documents.fields(&SheetFields::default());
    if let Some(field) = block.unknown_field(&fields) {
        return Err(error!("title-block-field", file = file, field = field, known = fields.names()));
    }
    if block.height() > TALLEST_BLOCK {
        return Err(error!("title-block-tall", file = file, height = block.height(), most = TALLEST_BLOCK));
    }
    documents.block = block;
    Ok(())
}

fn documents_wording(settings: &ProjectFile, folder: &Path) -> Result<Wording, Diagnostic> {
    let built_in = Wording::built_in(settings.documents.language);
    let Some(file) = &settings.documents.wording else { return Ok(built_in.clone()) };
    let text = SettingsText::read(&beside(folder, file))?;
    built_in.replaced_by(&text.parse()?).map_err(|key| {
        let path: Vec<String> = key.split('.').map(str::to_owned).collect();
        error!("wording-unknown", place = place_in(&text, &path), key = key)
    })
}
