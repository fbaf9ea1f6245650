//! A running prompt, to time single commands.

use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};
use std::time::Instant;

/// This needs no model, so its answer marks the end of those before it.
const MARKER: &str = ":help quit";
const END_OF_ITS_ANSWER: &str = "Example: :quit\n";

pub struct Dialogue {
    child: Child,
    input: ChildStdin,
    output: BufReader<ChildStdout>,
}

pub struct Reply {
    pub seconds: f64,
    pub text: String,
}

impl Dialogue {
    pub fn start(foursp: &Path, folder: &Path) -> Dialogue {
        let mut child = Command::new(foursp)
            .current_dir(folder)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        Dialogue {
            input: child.stdin.take().unwrap(),
            output: BufReader::new(child.stdout.take().unwrap()),
            child,
        }
    }

    pub fn ask(&mut self, commands: &str) -> Reply {
        let script = format!("{commands}\n{MARKER}\n");
        let mut text = String::new();
        let start = Instant::now();

        // Writing and reading at once, so that neither pipe fills up.
        std::thread::scope(|scope| {
            scope.spawn(|| self.input.write_all(script.as_bytes()).unwrap());
            while !text.ends_with(END_OF_ITS_ANSWER) {
                let read = self.output.read_line(&mut text).unwrap();
                assert!(read > 0, "foursp stopped");
            }
        });

        Reply {
            seconds: start.elapsed().as_secs_f64(),
            text,
        }
    }
}

impl Drop for Dialogue {
    fn drop(&mut self) {
        // It may have ended already.
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
