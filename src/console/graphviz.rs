//! The call to Graphviz.

use std::io::{ErrorKind, Write};
use std::process::{Command, Stdio};

use crate::error::{Diagnostic, cause};

pub struct Drawn {
    pub picture: Vec<u8>,
    /// What Graphviz complained of although it drew the picture, a line each.
    pub warnings: Vec<String>,
}

/// Has Graphviz turn DOT into a picture in `format`.
pub fn draw(source: &str, format: &str) -> Result<Drawn, Diagnostic> {
    let failed = |why: &str| Diagnostic::new(format!("Graphviz could not draw the picture: {why}"));

    let started = Command::new("dot")
        .arg(format!("-T{format}"))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn();
    let mut child = match started {
        Ok(child) => child,
        Err(error) if error.kind() == ErrorKind::NotFound => {
            let message =
                format!("a .{format} picture needs Graphviz, and its `dot` is not on the PATH");
            let hint = "install Graphviz, or write a .dot or .html file, which need nothing";
            return Err(Diagnostic::new(message).hint(hint));
        }
        Err(error) => return Err(failed(&cause(&error))),
    };

    // It may write while it reads, so neither pipe may wait for the other.
    let input = child.stdin.take();
    let finished = std::thread::scope(|scope| {
        if let Some(mut input) = input {
            // If it stops reading early, its status tells why.
            scope.spawn(move || input.write_all(source.as_bytes()));
        }
        child.wait_with_output()
    });
    let output = finished.map_err(|error| failed(&cause(&error)))?;

    let said = String::from_utf8_lossy(&output.stderr);
    if !output.status.success() {
        return Err(failed(said.trim()));
    }
    Ok(Drawn {
        picture: output.stdout,
        warnings: warnings(&said),
    })
}

fn warnings(said: &str) -> Vec<String> {
    let mut warnings = Vec::new();
    for line in said.lines().map(str::trim) {
        if !line.is_empty() {
            warnings.push(line.trim_start_matches("Warning: ").to_owned());
        }
    }
    warnings
}
