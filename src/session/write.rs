//! Writes files so that nothing is lost: a file is replaced whole or not at all, a link stays a
//! link, and a device stays a device.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

/// As many as Linux follows.
const MOST_LINKS: usize = 40;

/// Where a path leads in the end.
pub enum Destination {
    /// An ordinary file, which need not exist yet. Its folder does, and the path is absolute.
    File(PathBuf),
    /// A device or a pipe, which is written to and keeps nothing.
    Device(PathBuf),
    // These two go through the process's own streams. They may be redirected to a file, which
    // opening or replacing it would rob of everything else that is printed.
    StandardOutput,
    StandardError,
}

impl Destination {
    pub fn of(path: &Path) -> io::Result<Destination> {
        let mut path = path.to_owned();
        for _ in 0..MOST_LINKS {
            path = in_real_folder(&path)?;
            if let Some(descriptor) = open_descriptor(&path) {
                return descriptor;
            }
            let kind = match fs::symlink_metadata(&path) {
                Ok(found) => found.file_type(),
                Err(error) if error.kind() == io::ErrorKind::NotFound => {
                    return Ok(Destination::File(path));
                }
                Err(error) => return Err(error),
            };

            if kind.is_file() {
                return Ok(Destination::File(path.canonicalize()?));
            } else if kind.is_dir() {
                return Err(io::ErrorKind::IsADirectory.into());
            } else if !kind.is_symlink() {
                return Ok(Destination::Device(path));
            }
            path = folder_of(&path).join(fs::read_link(&path)?);
        }
        Err(io::Error::other("its links go in a circle"))
    }

    pub fn write(&self, bytes: &[u8]) -> io::Result<()> {
        match self {
            Destination::File(path) => Replacement::prepare(path, bytes)?.finish(),
            Destination::Device(path) => File::options().write(true).open(path)?.write_all(bytes),
            Destination::StandardOutput => {
                io::stdout().write_all(bytes)?;
                io::stdout().flush()
            }
            Destination::StandardError => io::stderr().write_all(bytes),
        }
    }

    /// For writing bit by bit. An ordinary file is emptied.
    pub fn open(&self) -> io::Result<Box<dyn Write + Send>> {
        Ok(match self {
            Destination::File(path) => Box::new(File::create(path)?),
            Destination::Device(path) => Box::new(File::options().write(true).open(path)?),
            Destination::StandardOutput => Box::new(io::stdout()),
            Destination::StandardError => Box::new(io::stderr()),
        })
    }
}

fn folder_of(path: &Path) -> &Path {
    match path.parent() {
        Some(folder) if !folder.as_os_str().is_empty() => folder,
        _ => Path::new("."),
    }
}

/// The same path with no link before its last part.
fn in_real_folder(path: &Path) -> io::Result<PathBuf> {
    let names_a_folder = path.to_string_lossy().ends_with(std::path::is_separator);
    match path.file_name() {
        Some(name) if !names_a_folder => Ok(folder_of(path).canonicalize()?.join(name)),
        _ => Err(io::ErrorKind::IsADirectory.into()),
    }
}

/// The destination if `path` names one of the process's open files, as `/dev/stdout` comes to.
fn open_descriptor(path: &Path) -> Option<io::Result<Destination>> {
    let descriptors = Path::new("/dev/fd").canonicalize().ok()?;
    let number = path.strip_prefix(descriptors).ok()?;
    Some(match number.to_str() {
        Some("1") => Ok(Destination::StandardOutput),
        Some("2") => Ok(Destination::StandardError),
        _ if path.is_file() => Err(io::Error::other("it stands for a file that is open")),
        _ => Ok(Destination::Device(path.to_owned())),
    })
}

/// The new text of a file, whole and on the disk beside it. If this is dropped, nothing has changed.
pub struct Replacement<'p> {
    target: &'p Path,
    temporary: NamedTempFile,
}

impl<'p> Replacement<'p> {
    pub fn prepare(target: &'p Path, bytes: &[u8]) -> io::Result<Replacement<'p>> {
        // Renaming would succeed, since it asks only the folder.
        let permissions = fs::metadata(target).ok().map(|old| old.permissions());
        if permissions.as_ref().is_some_and(fs::Permissions::readonly) {
            return Err(io::ErrorKind::PermissionDenied.into());
        }

        // A new file gets the usual permissions, and not the strict ones of a temporary file.
        let mut temporary = tempfile::Builder::new()
            .prefix(".foursp")
            .make_in(folder_of(target), |name| File::create_new(name))?;
        if let Some(permissions) = permissions {
            temporary.as_file().set_permissions(permissions)?;
        }
        temporary.as_file_mut().write_all(bytes)?;
        temporary.as_file().sync_all()?;
        Ok(Replacement { target, temporary })
    }

    pub fn finish(self) -> io::Result<()> {
        match self.temporary.persist(self.target) {
            Ok(_) => Ok(()),
            Err(failure) => Err(failure.error),
        }
    }

    /// As [`Replacement::finish`], but first puts the `old` text under the first free name of
    /// `NAME.bak`, `NAME.bak1` and so on. Returns that name. A failure leaves no such file.
    pub fn finish_with_backup(self, name: &Path, old: &[u8]) -> io::Result<PathBuf> {
        let permissions = fs::metadata(self.target)?.permissions();
        let (backup, mut file) = new_backup(name)?;

        let replace = || {
            file.set_permissions(permissions)?;
            file.write_all(old)?;
            file.sync_all()?;
            self.finish()
        };
        if let Err(error) = replace() {
            // The first error is the one to report.
            let _ = fs::remove_file(&backup);
            return Err(error);
        }
        Ok(backup)
    }
}

fn new_backup(name: &Path) -> io::Result<(PathBuf, File)> {
    let mut number = 0u64;
    loop {
        let mut backup = name.as_os_str().to_owned();
        backup.push(".bak");
        if number > 0 {
            backup.push(number.to_string());
        }
        // Unlike a look at the name, this does not take a dangling link for free.
        match File::create_new(&backup) {
            Ok(file) => return Ok((backup.into(), file)),
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => number += 1,
            Err(error) => return Err(error),
        }
    }
}

/// Writes to wherever `path` leads. A failure leaves an old file whole.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> io::Result<()> {
    Destination::of(path)?.write(bytes)
}
