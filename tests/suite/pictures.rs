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

/// The arcs of the picture that `script` ends in, each as the first lines of its ends and its look.
fn arcs(script: &str) -> Vec<(String, String)> {
    let dot = Folder::new().script(script).succeeded().out;
    assert_lacks(&dot, "__");
    let name = |node: &str| {
        let (_, label) = dot.split_once(&format!("  {node} [label=\"")).unwrap();
        label.split_once("\\n").unwrap().0
    };

    let mut arcs = Vec::new();
    for line in dot.lines().filter(|line| line.starts_with("  n")) {
        if let Some((ends, look)) = line.trim().split_once(" [")
            && let Some((from, to)) = ends.split_once(" -> ")
        {
            arcs.push((format!("{} -> {}", name(from), name(to)), look.to_owned()));
        }
    }
    arcs.sort();
    arcs
}

/// Those of them whose look has `mark`.
fn arcs_with(mark: &str, script: &str) -> Vec<String> {
    let marked = arcs(script)
        .into_iter()
        .filter(|(_, look)| look.contains(mark));
    marked.map(|(ends, _)| ends).collect()
}

#[test]
fn an_atom_is_tied_to_its_negation() {
    let program = "a. -a. p :- a. -q.";
    assert_eq!(
        arcs_with("dir=none", &format!("{program}\n:dot\n")),
        ["a -> -a"]
    );
    assert_eq!(
        arcs_with("dir=none", &format!("{program}\n:dot p\n")),
        ["a -> -a"]
    );
}

#[test]
fn the_arcs_of_a_negated_head_are_marked() {
    let program = "a. b. p :- a. -p :- b.";
    assert_eq!(
        arcs_with("arrowtail", &format!("{program}\n:dot\n")),
        ["-p -> b"]
    );
    assert_eq!(
        arcs_with("arrowtail", &format!("{program}\n:dot --predicates\n")),
        ["p/0 -> b/0"]
    );
}

#[test]
fn a_double_negation_is_labelled_as_one() {
    let script = "a. b. p :- not not a, not b.\n:dot\n";
    assert_eq!(arcs_with("\" not not\"", script), ["p -> a"]);
    assert_eq!(arcs_with("\" not\"", script), ["p -> b"]);
}

#[test]
fn arcs_lead_past_the_helper_of_an_anonymous_variable() {
    let program = "n(1;2). e(1,a;1,b). free(X) :- n(X), not e(X,_).";
    let under_not = |options| arcs_with("\" not\"", &format!("{program}\n:dot {options}\n"));

    assert_eq!(
        under_not(""),
        [
            "free(1) -> e(1,a)",
            "free(1) -> e(1,b)",
            "free(2) -> e(2,_)"
        ]
    );
    assert_eq!(under_not("e(1,a)"), ["free(1) -> e(1,a)"]);
    assert_eq!(under_not("--predicates"), ["free/1 -> e/2"]);
}

#[test]
fn arcs_lead_past_the_helpers_of_a_disjunction() {
    let program = "n(1;2). p(X) : n(X).";
    let ends = |options| arcs_with("", &format!("{program}\n:dot {options}\n"));

    // A head that may turn out empty is also a constraint.
    assert_eq!(
        ends("--predicates"),
        [
            "p/1 -> n/1",
            "p/1 -> p/1",
            "the constraint at <stdin>:1 -> n/1"
        ]
    );
    let ground = ends("");
    assert!(
        ground.iter().any(|arc| arc.matches("p(").count() == 2),
        "{ground:?}"
    );
    assert_lacks(&ground.concat(), "alternative");
}

#[test]
fn a_described_literal_has_its_sentence() {
    let script = "flies(tux). #describe flies(X) \"{X} can fly\".\n:dot\n";
    let dot = Folder::new().script(script).out;
    assert_contains(&dot, "flies(tux)\\n“tux can fly”\\ntrue");
}

#[test]
fn a_page_of_predicates_has_them_in_place_of_proofs() {
    let arguments = ["graph", "x.4sp", "--predicates", "--format", "html"];
    let page = hostile().run(&arguments).succeeded().out;

    assert_contains(&page, "<h1>The graph of predicates</h1>");
    assert_contains(
        &page,
        "p/1</b></td><td>1 inconsistent</td><td></td><td><a href",
    );
    assert_contains(&page, "recursive together");
    assert_lacks(&page, "<details");
}

#[cfg(unix)]
#[test]
fn a_warning_from_graphviz_reaches_the_user() {
    use std::os::unix::fs::PermissionsExt;

    let folder = Folder::with("x.4sp", "a.");
    let script = "#!/bin/sh\necho 'Warning: no such font' >&2\necho drawn\n";
    let dot = folder.write("dot", script);
    std::fs::set_permissions(dot, std::fs::Permissions::from_mode(0o755)).unwrap();

    let mut command = folder.command(&["graph", "x.4sp", "-o", "x.svg"]);
    let ran = support::run(command.env("PATH", folder.path("")), b"").succeeded();
    assert_contains(&ran.err, "warning: Graphviz: no such font");
    assert_eq!(folder.read("x.svg"), "drawn\n");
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
