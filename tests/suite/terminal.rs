//! The prompt, in a real pseudo-terminal.

use rexpect::session::PtySession;

use crate::support::Folder;

struct Terminal(PtySession);

impl Terminal {
    fn start(folder: &Folder, colour: bool) -> Terminal {
        let mut command = folder.command(&[]);
        command
            .env("TERM", "xterm")
            .env("HOME", folder.path("home"))
            .env("XDG_DATA_HOME", folder.path("home/data"))
            .env("NO_COLOR", if colour { "" } else { "1" });
        let mut terminal =
            Terminal(rexpect::session::spawn_command(command, Some(120_000)).unwrap());
        terminal.sees("Ctrl-D leaves");
        terminal.waits();
        terminal
    }

    /// Returns what came before `text`.
    fn sees(&mut self, text: &str) -> String {
        self.0
            .exp_string(text)
            .unwrap_or_else(|error| panic!("{error}"))
    }

    /// The line editor turns bracketed paste on when it starts to read.
    fn waits(&mut self) -> String {
        self.sees("\x1b[?2004h")
    }

    fn press(&mut self, keys: &str) {
        self.0.send(keys).unwrap();
        self.0.flush().unwrap();
    }

    /// Presses `keys`, and returns all output up to the next prompt.
    fn enter(&mut self, keys: &str) -> String {
        self.press(keys);
        self.waits()
    }
}

#[test]
fn tab_completes_commands_files_predicates_and_atoms() {
    let folder = Folder::with("animals.4sp", "bird(tweety). flies(X) :- bird(X).");
    let mut terminal = Terminal::start(&folder, false);
    assert!(
        terminal
            .enter(":loa\tanim\t\r")
            .contains("Loaded 2 statements from animals.4sp")
    );
    let answer = terminal.enter(":why fl\ttw\t\r");
    assert!(
        answer.contains("flies(tweety) is true") && !answer.contains("\x1b[3"),
        "{answer}"
    );
}

#[test]
fn rules_span_lines_and_pastes_are_taken_whole() {
    let folder = Folder::new();
    let mut terminal = Terminal::start(&folder, false);
    terminal.enter("a :-\r");
    terminal.sees("...> ");
    terminal.enter("b.\r");
    assert!(
        terminal
            .enter("\x1b[200~% a comment\nb :- c,\n  d.\nc. d.\n?- a.\n\x1b[201~\r")
            .contains("a is true.")
    );
    assert!(
        terminal
            .enter("\x1b[200~:modle\nlater.\n\x1b[201~\r")
            .contains("1 line after it did not run")
    );
    assert!(terminal.enter("help\r").contains("did you mean `:help`?"));
    // A terminal without bracketed paste sends the lines all at once.
    terminal.press("e :-\ra.\r?- e.\r");
    terminal.sees("e is true.");
}

#[test]
fn ctrl_c_clears_the_line_or_stops_the_work() {
    let folder = Folder::new();
    let mut terminal = Terminal::start(&folder, false);
    terminal.enter("junk :-\r");
    terminal.enter("more junk\x03");
    terminal.enter("kept.\r");
    terminal.enter(":set max-literals 500000000\r");
    terminal.enter("slow :- X = 1..999999, Y = 1..999999, X+Y < 0.\r");
    terminal.press(":model\r");
    terminal.sees("Ctrl-C stops");
    assert!(terminal.enter("\x03").contains("Interrupted"));
    terminal.enter(":undo\r");
    assert!(terminal.enter(":model\r").contains("1 true, 0 false"));
}

#[test]
fn ctrl_d_mentions_unsaved_work_and_history_persists() {
    let folder = Folder::new();
    let mut terminal = Terminal::start(&folder, true);
    assert!(
        terminal
            .enter("remembered(X) :- X = 1.\r")
            .contains("\x1b[33mX"),
        "variables are highlighted"
    );
    assert!(terminal.enter("\x04").contains("unsaved work"));
    terminal.press("\x04");
    terminal.0.exp_eof().unwrap();

    let mut terminal = Terminal::start(&folder, true);
    terminal.press("rem");
    terminal.sees("\x1b[2membered(X) :- X = 1.");
    terminal.enter("\x03");
    terminal.enter("\x12member\r");
    assert!(
        terminal
            .enter(":save out.4sp\r")
            .contains("Saved 1 statement")
    );
    terminal.press("\x04");
    assert!(!terminal.0.exp_eof().unwrap().contains("unsaved"));
}
