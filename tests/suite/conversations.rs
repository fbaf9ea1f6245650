//! The conversations in `traces/` and in the manual, replayed. `UPDATE_EXPECT=1 cargo test` rewrites them.

use std::process::Command;

use expect_test::expect_file;

use crate::support::{self, BINARY, Folder, assert_contains, assert_lacks, files, read, root};

/// The trace with the answers that foursp gives, from the project's folder.
fn replayed(trace: &str) -> String {
    let folder = Folder::with("copy.trace", trace);
    let mut command = Command::new(BINARY);
    command.current_dir(root());
    command.args(["replay", "--update"]);
    command.arg(folder.path("copy.trace"));

    support::run(&mut command, b"").succeeded();
    folder.read("copy.trace")
}

/// The page with the answers that foursp gives. Its blocks that start with a prompt are one
/// conversation, 100 columns wide.
fn with_real_output(page: &str) -> String {
    const FENCE: &str = "```";
    const LANGUAGE: &str = "text\n";
    const BREAK: &str = "4sp> % next block\n";

    let mut parts: Vec<_> = page.split(FENCE).map(str::to_owned).collect();
    let is_conversation = |part: &&mut String| part.starts_with(&format!("{LANGUAGE}4sp> "));
    let blocks: Vec<_> = parts.iter_mut().filter(is_conversation).collect();

    let mut trace = "4sp> :set width 100\n".to_owned();
    for block in &blocks {
        trace += BREAK;
        trace += &block[LANGUAGE.len()..];
    }

    let answered = replayed(&trace);
    let mut answers = answered.split(BREAK).skip(1);
    for block in blocks {
        *block = format!("{LANGUAGE}{}", answers.next().unwrap());
    }
    parts.join(FENCE)
}

#[test]
fn the_traces_are_true() {
    for path in files("traces", &["trace"]) {
        expect_file![&path].assert_eq(&replayed(&read(&path)));
    }
}

#[test]
fn every_example_has_a_trace() {
    let traces: String = files("traces", &["trace"]).iter().map(read).collect();
    for path in files("examples", &["4sp", "lp"]) {
        let name = path.file_stem().unwrap().display();
        let is_used = traces.contains(&format!(":example {name}\n"))
            || traces.contains(&format!(":load examples/{name}."));
        assert!(is_used, "{name} has no trace");
    }
}

#[test]
fn the_manual_shows_real_output() {
    let mut pages = files("docs", &["md"]);
    pages.push(root().join("README.md"));
    for path in pages {
        expect_file![&path].assert_eq(&with_real_output(&read(&path)));
    }
}

#[test]
fn the_manual_has_every_command() {
    let page = read(root().join("docs/commands.md"));
    let help = Folder::new().script(":set format json\n:help\n").json();

    for command in help[0]["commands"].as_array().unwrap() {
        let name = command["name"].as_str().unwrap();
        assert!(page.contains(&format!("`:{name}")), "{name} is missing");
    }
}

/// A folder whose `c.trace` was recorded from `p.4sp`, after some options and a typed rule.
fn with_a_recording() -> Folder {
    let folder = Folder::with("p.4sp", "p(n). q :- p(1), not r. #defined r/0.");
    let mut command = folder.command(&["p.4sp", "-c", "n=1", "--hyp", "not r = t"]);
    let script = b"extra :-\n  q.\n:record c.trace\n:why extra\n:record off\n:model\n";
    support::run(&mut command, script).succeeded();
    folder
}

#[test]
fn a_recording_has_the_edits_before_it_and_nothing_after_it() {
    let recorded = with_a_recording().read("c.trace");
    assert_contains(
        &recorded,
        "4sp> extra :-\n...>   q.\n4sp> :why extra\nextra is true",
    );
    assert_lacks(&recorded, ":model");
}

#[test]
fn a_recording_keeps_the_one_that_it_replaces() {
    let folder = with_a_recording();
    let earlier = folder.read("c.trace");
    let ran = folder.script("other.\n:record c.trace\n").succeeded();

    assert_contains(&ran.out, "Its earlier text is in c.trace.bak.");
    assert_eq!(folder.read("c.trace.bak"), earlier);
    assert_contains(&folder.read("c.trace"), "4sp> other.");
    assert_lacks(&folder.read("c.trace"), "extra");
}

#[test]
fn a_recording_that_is_taken_up_again_needs_no_backup() {
    let folder = Folder::new();
    let script = "a.\n:record c.trace\n:record off\nb.\n:record c.trace\n";
    folder.script(script).succeeded();

    assert_contains(&folder.read("c.trace"), "4sp> a.\n");
    assert_contains(&folder.read("c.trace"), "4sp> b.\n");
    assert!(!folder.path("c.trace.bak").exists());
}

#[test]
fn a_recording_replaces_nothing_but_a_conversation() {
    let folder = Folder::with("notes.txt", "mine");
    let ran = folder.script(":record notes.txt\n");
    assert_contains(&ran.err, "is no conversation");
    assert_eq!(folder.read("notes.txt"), "mine");
}

#[test]
fn a_recording_replays_until_the_rules_change() {
    let folder = with_a_recording();
    folder.run(&["replay", "c.trace"]).succeeded();

    folder.write("p.4sp", "p(n). q :- p(2), not r. #defined r/0.");
    let ran = folder.run(&["replay", "c.trace"]);
    assert_eq!(ran.status, 1);
    assert_contains(&ran.out, "the answer to `:why extra` has changed");
}
