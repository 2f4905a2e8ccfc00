//! Times `armador inspect` on a text DXF and on ten copies of it side by side, against ezdxf opening the one.
//!
//! `cargo bench --bench reading -- FILE.dxf`. `PYTHON` names an interpreter that has ezdxf.

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

const RUNS: usize = 5;
const COPIES: u32 = 10;
/// Python's own start and the import are not counted.
const OPEN_IN_EZDXF: &str =
    "import sys, time, ezdxf; t = time.perf_counter(); ezdxf.readfile(sys.argv[1]); print(time.perf_counter() - t)";

fn inspect(file: &Path) -> Option<f64> {
    let started = Instant::now();
    let mut call = Command::new(env!("CARGO_BIN_EXE_armador"));
    let status = call.arg("inspect").arg(file).stdout(Stdio::null()).stderr(Stdio::null()).status().ok()?;
    matches!(status.code(), Some(0 | 1)).then(|| started.elapsed().as_secs_f64())
}

fn ezdxf(file: &Path) -> Option<f64> {
    let python = std::env::var_os("PYTHON").unwrap_or_else(|| "python3".into());
    let printed = Command::new(python).args(["-c", OPEN_IN_EZDXF]).arg(file).output().ok()?.stdout;
    String::from_utf8(printed).ok()?.trim().parse().ok()
}

fn report(name: &str, file: &Path, run: fn(&Path) -> Option<f64>) {
    let megabytes = file.metadata().map_or(0, |facts| facts.len()) as f64 / 1e6;
    match (0..RUNS).map(|_| run(file)).collect::<Option<Vec<_>>>().and_then(|all| all.into_iter().reduce(f64::min)) {
        Some(best) => println!("{name:<8} {megabytes:>6.1} MB: {best:.3} s, the best of {RUNS} runs"),
        None => println!("{name:<8} {megabytes:>6.1} MB: did not run, or refused the file"),
    }
}

/// The file with its entities repeated along x. Blocks are shared.
fn tiled(dxf: &[u8]) -> Option<Vec<u8>> {
    let lines: Vec<&[u8]> =
        dxf.split(|&byte| byte == b'\n').map(|line| line.strip_suffix(b"\r").unwrap_or(line)).collect();
    let tags: Vec<(&[u8], &[u8])> = lines.chunks_exact(2).map(|pair| (pair[0].trim_ascii(), pair[1])).collect();
    let first = tags.iter().position(|tag| matches!(tag, (b"2", b"ENTITIES")))? + 1;
    let end = first + tags[first..].iter().position(|tag| matches!(tag, (b"0", b"ENDSEC")))?;
    let number = |value: &[u8]| std::str::from_utf8(value).ok()?.trim().parse::<f64>().ok();
    let xs = tags[first..end].iter().filter(|(code, _)| code == b"10").filter_map(|(_, value)| number(value));
    let pitch = 1.5 * (xs.clone().reduce(f64::max)? - xs.reduce(f64::min)?);

    let mut tiled = Vec::new();
    let mut write = |code: &[u8], value: &[u8]| tiled.extend([code, b"\n", value, b"\n"].concat());
    tags[..end].iter().for_each(|(code, value)| write(code, value));
    for shift in (1..COPIES).map(|copy| f64::from(copy) * pitch) {
        let mut entity: &[u8] = b"";
        for &(code, value) in &tags[first..end] {
            match (code, entity) {
                (b"0", _) => {
                    entity = value;
                    write(code, value);
                }
                // These are directions, not places.
                (b"11", b"MTEXT" | b"ELLIPSE") => write(code, value),
                (b"10" | b"11" | b"12" | b"13" | b"14", _) => {
                    write(code, (number(value)? + shift).to_string().as_bytes())
                }
                _ => write(code, value),
            }
        }
    }
    tags[end..].iter().for_each(|(code, value)| write(code, value));
    Some(tiled)
}

fn main() -> std::io::Result<()> {
    let given = std::env::args().skip(1).find(|argument| !argument.starts_with("--"));
    let file = given.unwrap_or_else(|| concat!(env!("CARGO_MANIFEST_DIR"), "/samples/apartment/plan.dxf").to_owned());
    let (file, large) = (Path::new(&file), Path::new(env!("CARGO_TARGET_TMPDIR")).join("tiled.dxf"));
    let copies = tiled(&std::fs::read(file)?).ok_or_else(|| std::io::Error::other("not a text DXF with entities"))?;
    std::fs::write(&large, copies)?;
    report("ezdxf", file, ezdxf);
    report("inspect", file, inspect);
    report("inspect", &large, inspect);
    Ok(())
}
