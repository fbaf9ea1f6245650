//! The prompt, in a pseudo-terminal.

use rexpect::session::PtySession;

use crate::support::{Folder, assert_contains, assert_lacks};

const CTRL_C: &str = "\x03";
const CTRL_D: &str = "\x04";
const CTRL_R: &str = "\x12";

/// The line editor turns bracketed paste on when it starts to read.
const READY: &str = "\x1b[?2004h";
const ANY_COLOUR: &str = "\x1b[3";
const YELLOW: &str = "\x1b[33m";
const DIM: &str = "\x1b[2m";

const PATIENCE_MS: u64 = 120_000;

#[derive(Clone, Copy)]
pub enum Colour {
    On,
    Off,
}

pub struct Terminal(PtySession);

impl Terminal {
    /// Starts foursp with its home, and so its history, inside `folder`.
    pub fn start(folder: &Folder, colour: Colour) -> Terminal {
        let no_color = match colour {
            Colour::On => "",
            Colour::Off => "1",
        };
        let mut command = folder.command(&[]);
        command
            .env("TERM", "xterm")
            .env("HOME", folder.path("home"))
            .env("XDG_DATA_HOME", folder.path("home/data"))
            .env("NO_COLOR", no_color);

        let process = rexpect::session::spawn_command(command, Some(PATIENCE_MS));
        let mut terminal = Terminal(process.unwrap());
        terminal.sees("Ctrl-D leaves");
        terminal.sees(READY);
        terminal
    }

    /// Waits for `text`, and returns what came before it.
    pub fn sees(&mut self, text: &str) -> String {
        let seen = self.0.exp_string(text);
        seen.unwrap_or_else(|error| panic!("{error}"))
    }

    pub fn press(&mut self, keys: &str) {
        self.0.send(keys).unwrap();
        self.0.flush().unwrap();
    }

    /// Presses `keys`, and returns all output up to the next prompt.
    pub fn enter(&mut self, keys: &str) -> String {
        self.press(keys);
        self.sees(READY)
    }

    fn paste(&mut self, text: &str) -> String {
        self.enter(&format!("\x1b[200~{text}\x1b[201~\r"))
    }

    /// Presses Ctrl-D, and returns all output up to the end of the process.
    fn leave(mut self) -> String {
        self.press(CTRL_D);
        self.0.exp_eof().unwrap()
    }
}

#[test]
fn tab_completes_commands_files_predicates_and_atoms() {
    let folder = Folder::with("animals.4sp", "bird(tweety). flies(X) :- bird(X).");
    let mut terminal = Terminal::start(&folder, Colour::Off);

    let answer = terminal.enter(":loa\tanim\t\r");
    assert_contains(&answer, "Loaded 2 statements from animals.4sp");

    let answer = terminal.enter(":why fl\ttw\t\r");
    assert_contains(&answer, "flies(tweety) is true");
    assert_lacks(&answer, ANY_COLOUR);
}

#[test]
fn rules_span_lines_whether_typed_or_pasted() {
    let folder = Folder::new();
    let mut terminal = Terminal::start(&folder, Colour::Off);

    terminal.enter("a :-\r");
    terminal.sees("...> ");
    terminal.enter("b.\r");

    let answer = terminal.paste("% a comment\nb :- c,\n  d.\nc. d.\n?- a.\n");
    assert_contains(&answer, "a is true.");
}

#[test]
fn a_paste_stops_at_its_first_error() {
    let folder = Folder::new();
    let mut terminal = Terminal::start(&folder, Colour::Off);
    let answer = terminal.paste(":modle\nlater.\n");
    assert_contains(&answer, "1 line after it did not run");
}

#[test]
fn a_terminal_without_bracketed_paste_may_send_lines_all_at_once() {
    let folder = Folder::new();
    let mut terminal = Terminal::start(&folder, Colour::Off);
    terminal.press("a.\re :-\ra.\r?- e.\r");
    terminal.sees("e is true.");
}

#[test]
fn a_command_without_its_colon_gets_a_hint() {
    let folder = Folder::new();
    let mut terminal = Terminal::start(&folder, Colour::Off);
    assert_contains(&terminal.enter("help\r"), "did you mean `:help`?");
}

#[test]
fn ctrl_c_clears_an_unfinished_rule() {
    let folder = Folder::new();
    let mut terminal = Terminal::start(&folder, Colour::Off);

    terminal.enter("junk :-\r");
    terminal.enter(&format!("more junk{CTRL_C}"));
    terminal.enter("kept.\r");
    assert_contains(&terminal.enter(":model\r"), "1 true, 0 false");
}

#[test]
fn ctrl_c_stops_the_work_and_keeps_the_program() {
    let folder = Folder::new();
    let mut terminal = Terminal::start(&folder, Colour::Off);
    terminal.enter("kept.\r");
    terminal.enter(":set max-literals 500000000\r");
    terminal.enter("slow :- X = 1..999999, Y = 1..999999, X+Y < 0.\r");

    terminal.press(":model\r");
    terminal.sees("working on the rule at");
    terminal.sees("Ctrl-C stops");
    assert_contains(&terminal.enter(CTRL_C), "Interrupted");

    terminal.enter(":undo\r");
    assert_contains(&terminal.enter(":model\r"), "1 true, 0 false");
}

#[test]
fn variables_are_highlighted() {
    let folder = Folder::new();
    let mut terminal = Terminal::start(&folder, Colour::On);
    let echo = terminal.enter("p(X) :- X = 1.\r");
    assert_contains(&echo, &format!("{YELLOW}X"));
}

#[test]
fn ctrl_d_mentions_unsaved_work_once() {
    let folder = Folder::new();
    let mut terminal = Terminal::start(&folder, Colour::On);
    terminal.enter("a.\r");

    assert_contains(&terminal.enter(CTRL_D), "unsaved work");
    terminal.leave();
}

#[test]
fn ctrl_d_leaves_at_once_after_saving() {
    let folder = Folder::new();
    let mut terminal = Terminal::start(&folder, Colour::On);
    terminal.enter("a.\r");
    terminal.enter(":save out.4sp\r");
    assert_lacks(&terminal.leave(), "unsaved");
}

#[test]
fn history_persists_as_hints_and_for_searching() {
    let folder = Folder::new();
    let mut earlier = Terminal::start(&folder, Colour::On);
    earlier.enter("remembered(X) :- X = 1.\r");
    earlier.enter(CTRL_D);
    earlier.leave();

    let mut terminal = Terminal::start(&folder, Colour::On);
    terminal.press("rem");
    terminal.sees(&format!("{DIM}embered(X) :- X = 1."));
    terminal.enter(CTRL_C);

    terminal.enter(&format!("{CTRL_R}member\r"));
    assert_contains(&terminal.enter(":save out.4sp\r"), "Saved 1 statement");
}
