use std::process::ExitCode;

/// A design makes millions of small, short-lived values on every core, which the system's allocator is slow at.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    armador::run(std::env::args_os())
}
