//! The conversations in `traces/` and in the manual, replayed. `UPDATE_EXPECT=1 cargo test` rewrites them.

use std::process::Command;

use expect_test::expect_file;

use crate::support::{self, BINARY, Folder, files, root};

/// The trace with the answers that foursp gives now, from the project's folder.
fn replayed(trace: &str) -> String {
    let folder = Folder::with("copy.trace", trace);
    let ran = support::run(
        Command::new(BINARY)
            .current_dir(root())
            .args(["replay", "--update"])
            .arg(folder.path("copy.trace")),
        b"",
    );
    assert_eq!(ran.status, 0, "{}", ran.err);
    folder.read("copy.trace")
}

#[test]
fn the_traces_are_true() {
    for path in files("traces", &["trace"]) {
        expect_file![&path].assert_eq(&replayed(&std::fs::read_to_string(&path).unwrap()));
    }
}

#[test]
fn every_example_has_a_trace() {
    let traces: String = files("traces", &["trace"])
        .iter()
        .map(|path| std::fs::read_to_string(path).unwrap())
        .collect();
    for name in files("examples", &["4sp", "lp"])
        .iter()
        .map(|path| path.file_stem().unwrap().to_string_lossy())
    {
        assert!(
            traces.contains(&format!(":example {name}\n"))
                || traces.contains(&format!(":load examples/{name}.")),
            "{name}"
        );
    }
}

/// The blocks of a page that start with a prompt are one conversation, 100 columns wide.
#[test]
fn the_manual_shows_real_output() {
    const BREAK: &str = "4sp> % next block\n";
    for path in files("docs", &["md"])
        .into_iter()
        .chain([root().join("README.md")])
    {
        let page = std::fs::read_to_string(&path).unwrap();
        let is_conversation = |part: &&str| part.starts_with("text\n4sp> ");
        let blocks: String = page
            .split("```")
            .filter(is_conversation)
            .flat_map(|block| [BREAK, &block["text\n".len()..]])
            .collect();
        let answered = replayed(&format!("4sp> :set width 100\n{blocks}"));
        let mut answers = answered.split(BREAK).skip(1);
        let parts: Vec<_> = page
            .split("```")
            .map(|part| {
                if is_conversation(&part) {
                    format!("text\n{}", answers.next().unwrap())
                } else {
                    part.to_owned()
                }
            })
            .collect();
        expect_file![&path].assert_eq(&parts.join("```"));
    }
}

#[test]
fn the_manual_has_every_command() {
    let page = std::fs::read_to_string(root().join("docs/commands.md")).unwrap();
    for command in Folder::new().script(":set format json\n:help\n").json()[0]["commands"]
        .as_array()
        .unwrap()
    {
        assert!(
            page.contains(&format!("`:{}", command["name"].as_str().unwrap())),
            "{command}"
        );
    }
}

#[test]
fn a_recorded_conversation_replays_until_the_rules_change() {
    let folder = Folder::with("p.4sp", "p(n). q :- p(1), not r. #defined r/0.");
    let script = b"extra :-\n  q.\n:record c.trace\n:why extra\n:record off\n:model\n";
    assert_eq!(
        support::run(
            &mut folder.command(&["p.4sp", "-c", "n=1", "--hyp", "not r = t"]),
            script
        )
        .status,
        0
    );
    let recorded = folder.read("c.trace");
    assert!(
        recorded.contains("4sp> extra :-\n...>   q.\n4sp> :why extra\nextra is true")
            && !recorded.contains(":model"),
        "{recorded}"
    );
    let ran = folder.run(&["replay", "c.trace"]);
    assert_eq!(ran.status, 0, "{}", ran.out);

    folder.write("p.4sp", "p(n). q :- p(2), not r. #defined r/0.");
    let ran = folder.run(&["replay", "c.trace"]);
    assert!(
        ran.status == 1 && ran.out.contains("the answer to `:why extra` has changed"),
        "{}",
        ran.out
    );
}
