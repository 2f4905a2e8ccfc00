//! Puts a set of files in place whole, or leaves the earlier set as it was.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use crate::diagnostic::{Diagnostic, error};

/// Writes each file beside its place, and swaps them in only when all are on disk.
pub fn store(files: &[(PathBuf, Vec<u8>)]) -> Result<(), Diagnostic> {
    let mut done = Undo::default();
    let failed = |file: &Path, cause: io::Error| error!("cannot-write", file = file, cause = cause.to_string());
    let staged = files.iter().map(|(file, _)| done.stage(file).map_err(|cause| failed(file, cause)));
    let staged = staged.collect::<Result<Vec<File>, _>>()?;
    let fill = |(mut staged, (file, bytes)): (File, &(PathBuf, Vec<u8>))| {
        // Some file systems report a full disk only on a sync.
        staged.write_all(bytes).and_then(|()| staged.sync_data()).map_err(|cause| failed(file, cause))
    };
    let filled: Vec<_> = staged.into_par_iter().zip(files).with_max_len(1).map(fill).collect();
    filled.into_iter().collect::<Result<(), _>>()?;
    for (file, _) in files {
        done.swap_in(file).map_err(|cause| failed(file, cause))?;
    }
    done.keep();
    Ok(())
}

/// What has been changed so far; dropping it changes it back.
#[derive(Default)]
struct Undo {
    /// Innermost last.
    made_folders: Vec<PathBuf>,
    staged: Vec<PathBuf>,
    set_aside: Vec<PathBuf>,
    placed: Vec<PathBuf>,
}

/// A hidden name in the same folder, since a rename cannot cross disks.
fn sibling(file: &Path, role: &str) -> PathBuf {
    let name = file.file_name().unwrap_or_default().to_string_lossy();
    file.with_file_name(format!(".{name}.{}.{role}", std::process::id()))
}

impl Undo {
    fn stage(&mut self, file: &Path) -> io::Result<File> {
        let missing = file.ancestors().skip(1).take_while(|folder| !folder.as_os_str().is_empty() && !folder.exists());
        for folder in missing.collect::<Vec<_>>().into_iter().rev() {
            fs::create_dir_all(folder)?;
            self.made_folders.push(folder.to_owned());
        }
        refuse_if_held(file)?;
        self.staged.push(file.to_owned());
        File::create(sibling(file, "new"))
    }

    fn swap_in(&mut self, file: &Path) -> io::Result<()> {
        if file.symlink_metadata().is_ok() {
            fs::rename(file, sibling(file, "old"))?;
            self.set_aside.push(file.to_owned());
        }
        fs::rename(sibling(file, "new"), file)?;
        self.placed.push(file.to_owned());
        Ok(())
    }

    fn keep(mut self) {
        for file in self.set_aside.drain(..) {
            // The new set is whole; an old copy that will not go is only clutter.
            let _ = fs::remove_file(sibling(&file, "old"));
        }
        self.placed.clear();
        self.made_folders.clear();
    }
}

/// A rename would get past a read-only flag or a lock, which are there to stop it.
fn refuse_if_held(file: &Path) -> io::Result<()> {
    let Ok(facts) = file.metadata() else { return Ok(()) };
    if !facts.is_file() {
        return Err(io::Error::other("it is not an ordinary file"));
    }
    if facts.permissions().readonly() {
        return Err(io::Error::other("it is read-only"));
    }
    match File::options().write(true).open(file)?.try_lock() {
        Err(fs::TryLockError::WouldBlock) => Err(io::Error::other("another program has it locked")),
        _ => Ok(()),
    }
}

impl Drop for Undo {
    /// Each step is tried whatever became of the one before: the first fault is the one reported.
    fn drop(&mut self) {
        for file in &self.placed {
            let _ = fs::remove_file(file);
        }
        for file in &self.set_aside {
            let _ = fs::rename(sibling(file, "old"), file);
        }
        for file in &self.staged {
            let _ = fs::remove_file(sibling(file, "new"));
        }
        for folder in self.made_folders.iter().rev() {
            let _ = fs::remove_dir(folder);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn set(folder: &Path, words: &str) -> Vec<(PathBuf, Vec<u8>)> {
        ["a", "b"].map(|name| (folder.join(name), words.into())).into()
    }

    fn contents(folder: &Path) -> Vec<String> {
        fs::read_dir(folder).unwrap().map(|entry| fs::read_to_string(entry.unwrap().path()).unwrap()).collect()
    }

    #[test]
    fn a_locked_file_keeps_the_whole_earlier_set() {
        let scratch = tempfile::tempdir().unwrap();
        let folder = scratch.path().join("new/out");
        store(&set(&folder, "first")).unwrap();
        let held = File::open(folder.join("b")).unwrap();
        held.lock().unwrap();
        assert_eq!(store(&set(&folder, "second")).unwrap_err().code, "cannot-write");
        assert_eq!(contents(&folder), ["first", "first"]);
        drop(held);
        store(&set(&folder, "third")).unwrap();
        assert_eq!(contents(&folder), ["third", "third"]);
    }

    #[test]
    fn a_failure_halfway_through_the_swap_is_undone() {
        let scratch = tempfile::tempdir().unwrap();
        let folder = scratch.path();
        store(&set(folder, "first")).unwrap();
        let obstacle = sibling(&folder.join("b"), "old");
        fs::create_dir(&obstacle).unwrap();
        assert!(store(&set(folder, "second")).is_err());
        fs::remove_dir(obstacle).unwrap();
        assert_eq!(contents(folder), ["first", "first"]);
    }
}
