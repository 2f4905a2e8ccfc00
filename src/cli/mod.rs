//! Arguments, progress and exit status.

mod arguments;
mod inspection;
mod progress;
mod propose;
mod summary;
mod terminal;

use std::ffi::OsString;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{Parser, ValueEnum};

use self::arguments::{Call, Command, Input};
use self::progress::Progress;
use crate::cad::Shelf;
use crate::diagnostic::{Diagnostic, error, warning};
use crate::export::{self, Document};
use crate::project::{self, Override, Project};
use crate::serve::{Server, Session, Source};
use crate::wording::phrase;

#[derive(Clone, Copy)]
enum Status {
    Passed = 0,
    Incomplete = 1,
    Refused = 2,
}

/// Runs the command line, whose first item is the program's name, and gives its exit status.
///
/// ```
/// use std::process::ExitCode;
///
/// assert_eq!(armador::run(["armador", "design", "missing.dxf"]), ExitCode::from(2));
/// ```
pub fn run(arguments: impl IntoIterator<Item = impl Into<OsString> + Clone>) -> ExitCode {
    let status = match Call::try_parse_from(arguments) {
        Ok(call) => {
            let done = catch_unwind(AssertUnwindSafe(|| execute(&call.command)));
            done.unwrap_or_else(|_| Err(error!("internal-fault"))).unwrap_or_else(|fault| refuse(&call.command, &fault))
        }
        Err(usage) => {
            // With nowhere to print, the status is all that can be said.
            let _ = usage.print();
            if usage.use_stderr() { Status::Refused } else { Status::Passed }
        }
    };
    ExitCode::from(status as u8)
}

fn execute(command: &Command) -> Result<Status, Diagnostic> {
    match command {
        Command::Design { input, output, only } => design(input, output, only),
        Command::Inspect { input, json, picture } => inspect(input, *json, picture.as_deref()),
        Command::Serve { input, port, no_open } => serve(input, *port, !no_open),
        Command::Init { drawing, view, scale, output, force } => {
            let set = scale.iter().map(|scale| format!("floor.scale={scale}")).collect();
            init(&Input { file: drawing.clone(), view: view.clone(), set }, output, *force)
        }
        Command::Propose(call) => propose::run(call),
        Command::Schema => {
            terminal::data(format!("{:#}\n", project::schema()).as_bytes());
            Ok(Status::Passed)
        }
    }
}

fn refuse(command: &Command, fault: &Diagnostic) -> Status {
    if matches!(command, Command::Inspect { json: true, .. }) {
        terminal::data(&export::json::refusal(fault));
    }
    terminal::finding(fault);
    Status::Refused
}

fn design(input: &Input, folder: &Path, only: &[Document]) -> Result<Status, Diagnostic> {
    let project = input.project()?;
    let (wanted, left): (Vec<Document>, Vec<Document>) =
        Document::value_variants().iter().partition(|document| only.is_empty() || only.contains(document));
    let paths: Vec<PathBuf> = wanted.iter().map(|document| folder.join(document.file_name())).collect();
    paths.iter().try_for_each(|path| refuse_if_input(path, input, &project))?;

    let progress = Progress::start();
    let outcome = crate::design(project, &mut Shelf::default(), &|step| progress.show(&step))?;
    progress.show(&phrase!("progress.writing"));
    let files: Vec<(PathBuf, Vec<u8>)> = paths.into_iter().zip(export::documents(&outcome, &wanted)?).collect();
    export::store(&files)?;
    drop(progress);

    summary::print(&outcome, folder, &wanted);
    let stale: Vec<String> =
        left.iter().map(|left| left.file_name()).filter(|name| folder.join(name).exists()).collect();
    if !stale.is_empty() {
        terminal::finding(&warning!("stale-documents", files = stale, folder = folder));
    }
    Ok(if outcome.passes() { Status::Passed } else { Status::Incomplete })
}

fn inspect(input: &Input, json: bool, picture: Option<&Path>) -> Result<Status, Diagnostic> {
    if let Some(file) =
        picture.filter(|file| !file.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("svg")))
    {
        return Err(error!("picture-not-svg", file = file));
    }
    let project = input.project()?;
    let progress = Progress::start();
    let floors = crate::read(&project, &mut Shelf::default(), &|step| progress.show(&step))?;
    drop(progress);
    if let Some(file) = picture {
        refuse_if_input(file, input, &project)?;
        let drawn = export::svg(&crate::sheet::picture(&floors, &project.wording));
        export::store(&[(file.to_owned(), drawn.into_bytes())])?;
    }
    if json {
        terminal::data(&export::json::inspection(&floors));
    } else {
        floors.iter().for_each(inspection::print);
    }
    let is_whole = floors.iter().flat_map(|read| &read.diagnostics).all(|finding| !finding.is_error());
    Ok(if is_whole { Status::Passed } else { Status::Incomplete })
}

fn serve(input: &Input, port: Option<u16>, opens: bool) -> Result<Status, Diagnostic> {
    let overrides = input.set.iter().map(|typed| Override::parse(typed)).collect::<Result<_, _>>()?;
    let source = Source::new(&input.file, input.view.as_deref(), overrides)?;
    let (server, saying) = (Server::bind(port)?, phrase!("serve.started", file = source.file.as_path()));
    let session = Session::open(source)?;
    terminal::line(&server.address());
    terminal::message(&terminal::english(&saying));
    if opens && open::that_detached(server.address()).is_err() {
        terminal::message(&terminal::english(&phrase!("serve.no-browser")));
    }
    server.run(session).map(|()| Status::Passed)
}

fn init(input: &Input, file: &Path, force: bool) -> Result<Status, Diagnostic> {
    if project::is_project_file(&input.file) {
        return Err(error!("init-needs-drawing", file = input.file.as_path()));
    }
    if file.exists() && !force {
        return Err(error!("file-exists", file = file));
    }
    let project = input.project()?;
    refuse_if_input(file, input, &project)?;
    let floors = crate::read(&project, &mut Shelf::default(), &|_| ())?;
    let text = export::starter(&floors[0], &project.settings.floor[0], file);
    export::store(&[(file.to_owned(), text.into_bytes())])?;
    terminal::say(&phrase!("summary.started", file = file));
    Ok(Status::Passed)
}

fn refuse_if_input(output: &Path, input: &Input, project: &Project) -> Result<(), Diagnostic> {
    let Ok(existing) = output.canonicalize() else { return Ok(()) };
    let mut inputs = project
        .settings
        .floor
        .iter()
        .flat_map(|floor| floor.architecture.iter().chain([&floor.drawing]))
        .chain([&input.file]);
    if inputs.any(|input| input.canonicalize().is_ok_and(|input| input == existing)) {
        return Err(error!("output-is-input", file = output));
    }
    Ok(())
}
