use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};

use crate::diagnostic::Diagnostic;
use crate::export::Document;
use crate::project::{Override, Project};

const EXIT_STATUS: &str = "\
Exit status:
  0  designed, and every check passes
  1  designed and written, but a check fails or a member was left undesigned
  2  the input or the call is wrong; nothing was written";

/// Reinforced-concrete detailing to NBR 6118, straight from the formwork plan.
#[derive(Parser)]
#[command(name = "armador", version, after_help = EXIT_STATUS)]
pub struct Call {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Design a plan, and write its detailing and bar schedule
    #[command(after_help = EXIT_STATUS)]
    Design {
        #[command(flatten)]
        input: Input,
        /// The folder for the documents
        #[arg(short, long, value_name = "DIR", default_value = "out")]
        output: PathBuf,
        /// Write only these files; separate them with commas
        #[arg(long, value_name = "FILE", value_delimiter = ',')]
        only: Vec<Document>,
    },
    /// Show what was read, assumed and ignored
    Inspect {
        #[command(flatten)]
        input: Input,
        /// Print it in the layout of results.json
        #[arg(long)]
        json: bool,
        /// Draw it over the plan
        #[arg(long, value_name = "FILE.svg")]
        picture: Option<PathBuf>,
    },
    /// Review the design in a browser, and correct it there
    Serve {
        #[command(flatten)]
        input: Input,
        /// The port on 127.0.0.1; 0 takes a free one [default: 6118 if it is free]
        #[arg(long, value_name = "N")]
        port: Option<u16>,
        /// Only print the address
        #[arg(long)]
        no_open: bool,
    },
    /// Write a commented project file for a drawing
    Init {
        /// A drawing (.dxf, .dwg)
        drawing: PathBuf,
        /// The plan to take from a sheet with several, by part of its title
        #[arg(long, value_name = "TEXT")]
        view: Option<String>,
        /// Centimetres of building in one drawing unit, where the drawing does not tell
        #[arg(long, value_name = "CM")]
        scale: Option<String>,
        /// The project file to write
        #[arg(short, long, value_name = "FILE", default_value = "armador.toml")]
        output: PathBuf,
        /// Replace the file if it exists
        #[arg(long)]
        force: bool,
    },
    /// Draft a structure for an architect's plan: formwork.dxf and its armador.toml
    #[command(after_help = EXIT_STATUS)]
    Propose(Proposing),
    /// Print the project file's JSON Schema, for editors
    Schema,
}

#[derive(Args)]
pub struct Proposing {
    /// An architect's floor plan (.dxf, .dwg)
    #[arg(value_name = "ARCHITECT_PLAN")]
    pub plan: PathBuf,
    /// The folder for the two files
    #[arg(short, long, value_name = "DIR", default_value = "proposal")]
    pub output: PathBuf,
    /// The plan to take from a sheet with several, by part of its title
    #[arg(long, value_name = "TEXT")]
    pub view: Option<String>,
    /// Centimetres of building in one drawing unit, where the drawing does not tell
    #[arg(long, value_name = "CM", value_parser = scale)]
    pub scale: Option<f64>,
    /// How many floors like this one the columns carry
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..=60))]
    pub storeys: u32,
    /// Size it with this key of the project file, as in concrete.fck=30, and save the key
    #[arg(long, value_name = "KEY=VALUE")]
    pub set: Vec<String>,
    /// Replace the files if they exist
    #[arg(long)]
    pub force: bool,
}

fn scale(typed: &str) -> Result<f64, &'static str> {
    typed.parse().ok().filter(|scale| (0.0001..=100_000.0).contains(scale)).ok_or("not a number from 0.0001 to 100000")
}

#[derive(Args)]
pub struct Input {
    /// A drawing (.dxf, .dwg) or a project file (.toml)
    #[arg(value_name = "INPUT")]
    pub file: PathBuf,
    /// The plan to take from a sheet with several, by part of its title
    #[arg(long, value_name = "TEXT")]
    pub view: Option<String>,
    /// Override a key of the project file, as in concrete.fck=30 or floor.slab.L2.thickness=12
    #[arg(long, value_name = "KEY=VALUE")]
    pub set: Vec<String>,
}

impl Input {
    pub fn project(&self) -> Result<Project, Diagnostic> {
        let view = self.view.as_deref().map(Override::view).map(Ok);
        let overrides = self.set.iter().map(|typed| Override::parse(typed)).chain(view);
        Project::load(&self.file, &overrides.collect::<Result<Vec<_>, _>>()?)
    }
}
