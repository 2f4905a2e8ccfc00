use std::process::ExitCode;

fn main() -> ExitCode {
    armador::run(std::env::args_os())
}
