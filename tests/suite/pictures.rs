//! DOT and HTML, with text that tries to be markup.

use std::process::Command;

use crate::support::{self, Folder, assert_contains, assert_lacks, files};

/// A folder whose `x.4sp` has such text, a loop and every kind of arc.
fn hostile() -> Folder {
    let text = r#"p("\"]; <script>document.title='owned'</script> \\N &amp; \\").
-p(X) :- p(X).
a :- b; p(_), not c, c in {u}.
b :- a.
#defined c/0.
"#;
    Folder::with("x.4sp", text)
}

#[track_caller]
fn assert_script_is_text(markup: &str) {
    assert_contains(markup, "&lt;script&gt;");
    assert_lacks(markup, "<script");
}

#[test]
fn a_graph_marks_loops_external_support_and_kinds_of_arc() {
    let dot = hostile().run(&["graph", "x.4sp"]).out;
    for part in [
        "cluster_loop0",
        "R⁻ has 1 rule",
        "label=\" R⁻ not\"",
        "style=dotted",
        "shape=octagon",
        "cluster_legend",
    ] {
        assert_contains(&dot, part);
    }
}

#[test]
fn an_aggregate_has_arcs_to_its_elements() {
    let script = "s(1;2). big :- #count { X : s(X) } >= 2.\n:dot big\n";
    let dot = Folder::new().script(script).out;
    assert_eq!(dot.matches("n0 -> ").count(), 2, "{dot}");
}

fn graph_of_a_long_chain(options: &[&str]) -> support::Ran {
    let folder = Folder::with("x.4sp", "n(0). n(X+1) :- n(X), X < 500.");
    folder.run(&[&["graph", "x.4sp"], options].concat())
}

#[test]
fn a_large_graph_gives_way_to_that_of_its_predicates() {
    let ran = graph_of_a_long_chain(&[]);
    assert_contains(&ran.out, "n/1");
    assert_contains(&ran.err, "graph of predicates");
}

#[test]
fn a_large_graph_around_a_literal_is_cut_to_the_nearest() {
    let ran = graph_of_a_long_chain(&["--literal", "n(250)", "--max-nodes", "8"]);
    assert_contains(&ran.out, "n(251)");
    assert_contains(&ran.out, "n(244)");
    assert_lacks(&ran.out, "n(243)");
    assert_contains(&ran.err, "8 literals nearest");
}

#[test]
fn a_large_graph_is_whole_on_request() {
    assert_contains(&graph_of_a_long_chain(&["--max-nodes", "0"]).out, "n(500)");
}

#[test]
fn without_graphviz_there_is_a_clear_message_and_no_file() {
    let folder = Folder::with("x.4sp", "a.");
    let mut command = folder.command(&["graph", "x.4sp", "-o", "x.svg"]);
    let ran = support::run(command.env("PATH", folder.path("")), b"");

    assert_eq!(ran.status, 1);
    assert_contains(&ran.err, "needs Graphviz");
    assert!(!folder.path("x.svg").exists());
}

#[test]
fn a_picture_never_replaces_the_program() {
    let folder = Folder::with("x.4sp", "a.");
    assert_eq!(folder.run(&["graph", "x.4sp", "-o", "x.4sp"]).status, 1);
    assert_eq!(folder.read("x.4sp"), "a.");
}

#[test]
fn the_page_has_no_script_and_no_address() {
    let arguments = ["why", "b", "x.4sp", "--format", "html"];
    let page = hostile().run(&arguments).out;

    assert_script_is_text(&page);
    assert_lacks(&page, "://");
    assert_lacks(&page, "src=");
    assert_eq!(
        page.matches("<details").count(),
        page.matches("</details>").count()
    );
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_draws_every_picture() {
    let folder = hostile();
    let mut programs = files("examples", &["4sp", "lp"]);
    programs.push(folder.path("x.4sp"));

    for path in programs {
        let path = path.to_str().unwrap();
        let mut pictures: Vec<&[&str]> = vec![&[], &["--predicates"]];
        let has_conflict = folder.run(&["run", path, "--strict"]).status == 3;
        if has_conflict {
            pictures.push(&["--literal", "1"]);
            pictures.push(&["--literal", "1", "--proof"]);
        }

        for options in pictures {
            let dot = folder.run(&[&["graph", path], options].concat()).out;
            let drawn = support::run(Command::new("dot").arg("-Tsvg"), dot.as_bytes());
            assert_eq!(drawn.err, "", "{path} {options:?}");
            assert_contains(&drawn.succeeded().out, "Legend");
        }
    }
}

#[test]
#[ignore = "needs Graphviz"]
fn text_stays_text_in_an_svg() {
    let folder = hostile();
    folder.script(":load x.4sp\n:dot x.svg\n").succeeded();

    let svg = folder.read("x.svg");
    assert_script_is_text(&svg);
    assert_contains(&svg, r"\\N");
    assert_contains(&svg, "&amp;amp;");
}

#[test]
#[ignore = "needs Graphviz"]
fn the_name_of_a_picture_gives_its_format() {
    let folder = hostile();
    folder.script(":load x.4sp\n:dot b x.png\n").succeeded();

    let picture = std::fs::read(folder.path("x.png")).unwrap();
    assert!(picture.starts_with(b"\x89PNG"));
}

/// The document that Chromium makes of a page in `folder`.
#[cfg(unix)]
fn opened_in_chromium(folder: &Folder, page: &str) -> String {
    use std::os::unix::fs::MetadataExt;

    let mut command = Command::new(std::env::var_os("CHROMIUM").unwrap_or("chromium".into()));
    command.args([
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--dump-dom",
    ]);

    // Chromium refuses to run as root inside its sandbox.
    let page = folder.path(page);
    if std::fs::metadata(&page).unwrap().uid() == 0 {
        command.arg("--no-sandbox");
    }

    let profile = folder.path("profile");
    command.arg(format!("--user-data-dir={}", profile.display()));
    command.arg(format!("file://{}", page.display()));
    support::run(&mut command, b"").out
}

#[cfg(unix)]
#[test]
#[ignore = "needs Chromium"]
fn chromium_opens_the_page_and_runs_nothing() {
    let folder = hostile();
    folder.script(":load x.4sp\n:dot b x.html\n").succeeded();

    let document = opened_in_chromium(&folder, "x.html");
    assert_contains(&document, "<title>Why b is inconsistent</title>");
    assert_contains(&document, "<details open");
    assert_contains(&document, "<code>b :- a.</code>");
    assert_script_is_text(&document);
}
