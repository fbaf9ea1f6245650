//! What the prompt takes, and what Tab offers there.

use crate::support::{Folder, assert_contains};

const PROGRAM: &str = "a :- not p. b :- not q. #defined p/0. #defined q/0.";

/// The pinned hypotheses after `commands`, as `literal=value`.
fn pinned_after(options: &[&str], commands: &str) -> String {
    let folder = Folder::with("p.4sp", PROGRAM);
    let mut command = folder.command(&[&["p.4sp", "--format", "json"], options].concat());
    let script = format!("{commands}\n:model\n");
    let models = crate::support::run(&mut command, script.as_bytes())
        .succeeded()
        .json();

    let mut pinned = Vec::new();
    for hypothesis in models[0]["hypotheses"].as_array().unwrap() {
        if hypothesis["pinned"] == true {
            let literal = hypothesis["literal"].as_str().unwrap();
            let assumed = hypothesis["assumed"].as_str().unwrap();
            pinned.push(format!("{literal}={assumed}"));
        }
    }
    pinned.sort();
    pinned.join(" ")
}

/// What is printed for `entries`, where an error does not end the conversation.
fn conversation(entries: &[&str]) -> String {
    let trace: String = entries
        .iter()
        .map(|entry| format!("4sp> {entry}\n"))
        .collect();
    let folder = Folder::with("c.trace", trace);
    folder.run(&["replay", "--update", "c.trace"]).succeeded();
    folder.read("c.trace")
}

#[test]
fn one_hyp_takes_several_hypotheses() {
    for hypotheses in [
        "not p = t, not q = f",
        "~p <- true, ~q <- false.",
        "{∼p ← t, ∼q ↞ f}",
    ] {
        assert_eq!(pinned_after(&[], &format!(":hyp {hypotheses}")), "p=t q=f");
        assert_eq!(pinned_after(&["--hyp", hypotheses], ""), "p=t q=f");
    }
}

#[test]
fn several_hypotheses_are_one_edit() {
    let both = ":hyp not p = f\n:hyp not p = t, not q = f";
    assert_eq!(pinned_after(&[], &format!("{both}\n:undo")), "p=f");

    let unpinned = format!("{both}\n:unhyp not p, not q");
    assert_eq!(pinned_after(&[], &unpinned), "");
    assert_eq!(pinned_after(&[], &format!("{unpinned}\n:undo")), "p=t q=f");
}

#[test]
fn one_bad_hypothesis_among_several_pins_none() {
    for (hypotheses, message) in [
        ("not p = t, not q = i", "a hypothesis is t or f"),
        ("not p = t, q = f", "gives a default literal a value"),
        ("not p = t; not q = f", "with `,` between them"),
    ] {
        let said = conversation(&[PROGRAM, &format!(":hyp {hypotheses}"), ":undo", ":undo"]);
        assert_contains(&said, message);
        assert_contains(&said, "nothing to undo");
    }
}

#[test]
fn help_knows_the_aliases_the_settings_and_the_signs() {
    assert_contains(&conversation(&[":help graph"]), ":dot [LITERAL] [FILE]");
    assert_contains(&conversation(&[":help hyp"]), "not p = t, not q = f");
    assert_contains(&conversation(&[":help add"]), "`←` for `:-`");

    let help = conversation(&[":help set"]);
    let settings = Folder::new().script(":set format json\n:set\n").json();
    for name in settings[0].as_object().unwrap().keys() {
        assert_contains(&help, &format!(" {name} "));
    }
}

#[test]
fn a_rule_with_an_empty_line_in_it_is_recorded_as_it_is_replayed() {
    let folder = Folder::new();
    folder
        .script(":record c.trace\nb. a ←\n\n  b.\n?- a.\n")
        .succeeded();
    let recorded = folder.read("c.trace");
    assert_contains(&recorded, "4sp> b. a ←\n...>\n...>   b.\n");

    folder.write("c.trace", recorded.replace("is true", "is false"));
    folder.run(&["replay", "--update", "c.trace"]).succeeded();
    assert_eq!(folder.read("c.trace"), recorded);
}

#[test]
fn a_shell_is_told_the_values_of_options() {
    let script = Folder::new().run(&["completions", "bash"]).succeeded().out;
    assert_contains(&script, "4sp clingo");
    assert_contains(&script, "L4 K3 P3 B4");
}

#[cfg(unix)]
#[test]
fn tab_completes_settings_options_and_their_values() {
    use crate::terminal::{Colour, Terminal};

    let folder = Folder::new();
    let mut terminal = Terminal::start(&folder, Colour::Off);
    terminal.enter(":set lo\tB\t\r");
    assert_contains(&terminal.enter(":eval i or u\r"), "B4");

    terminal.enter(":set fo\tj\t\r");
    terminal.enter("{ a }.\r");
    assert_contains(&terminal.enter(":models --an\t\r"), r#""true":["a"]"#);
}

#[test]
fn help_keeps_the_longest_usage_apart_from_its_summary() {
    assert_contains(&conversation(&[":help all"]), "[by KEY] [FILE] rank");
}

#[test]
fn help_fits_a_small_terminal_and_its_five_commands_lead_to_a_repair() {
    let folder = Folder::with("p.4sp", "p. -p.");
    let help = folder.script(":set width 80\n:help\n").out;
    assert!(help.lines().count() < 24, "{help}");
    assert_contains(&help, ":unsuspect");

    let mut script = String::new();
    for line in help.lines().filter_map(|line| line.strip_prefix("  :")) {
        let usage = line.split("  ").next().unwrap();
        script += &format!(
            ":{}\n",
            usage.replace("FILE…", "p.4sp").replace("LITERAL", "p")
        );
    }
    assert_eq!(script.lines().count(), 5);
    assert_contains(&folder.script(&script).succeeded().out, "Dropping 1 fact");
}
