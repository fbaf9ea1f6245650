//! DOT and HTML, with text that tries to be markup.

use std::process::Command;

use crate::support::{self, Folder, files};

const HOSTILE: &str = r#"p("\"]; <script>document.title='owned'</script> \\N &amp; \\").
-p(X) :- p(X).
a :- b; p(_), not c, c in {u}.
b :- a.
#defined c/0.
"#;

#[test]
fn a_graph_marks_loops_external_support_and_kinds_of_arc() {
    let dot = Folder::with("x.4sp", HOSTILE).run(&["graph", "x.4sp"]).out;
    for part in [
        "cluster_loop0",
        "R⁻ has 1 rule",
        "label=\" R⁻ not\"",
        "style=dotted",
        "shape=octagon",
        "cluster_legend",
    ] {
        assert!(dot.contains(part), "{part} is not in {dot}");
    }
}

#[test]
fn an_aggregate_has_arcs_to_its_elements() {
    let dot = Folder::new()
        .script("s(1;2). big :- #count { X : s(X) } >= 2.\n:dot big\n")
        .out;
    assert_eq!(dot.matches("n0 -> ").count(), 2, "{dot}");
}

#[test]
fn a_large_graph_is_cut_with_a_message() {
    let folder = Folder::with("x.4sp", "n(0). n(X+1) :- n(X), X < 500.");
    let ran = folder.run(&["graph", "x.4sp"]);
    assert!(ran.out.contains("n/1") && ran.err.contains("graph of predicates"));
    let ran = folder.run(&["graph", "x.4sp", "--literal", "n(250)", "--max-nodes", "8"]);
    assert!(
        ran.out.contains("n(251)")
            && ran.out.contains("n(244)")
            && !ran.out.contains("n(243)")
            && ran.err.contains("8 literals nearest")
    );
    assert!(
        folder
            .run(&["graph", "x.4sp", "--max-nodes", "0"])
            .out
            .contains("n(500)")
    );
}

#[test]
fn without_graphviz_there_is_a_clear_message_and_no_file() {
    let folder = Folder::with("x.4sp", "a.");
    let ran = support::run(
        folder
            .command(&["graph", "x.4sp", "-o", "x.svg"])
            .env("PATH", folder.path("")),
        b"",
    );
    assert!(
        ran.status == 1 && ran.err.contains("needs Graphviz") && !folder.path("x.svg").exists()
    );
    assert!(
        folder.run(&["graph", "x.4sp", "-o", "x.4sp"]).status == 1 && folder.read("x.4sp") == "a."
    );
}

#[test]
fn the_page_has_no_script_and_no_address() {
    let page = Folder::with("x.4sp", HOSTILE)
        .run(&["why", "b", "x.4sp", "--format", "html"])
        .out;
    assert!(
        page.contains("&lt;script&gt;")
            && !page.contains("<script")
            && !page.contains("://")
            && !page.contains("src=")
    );
    assert_eq!(
        page.matches("<details").count(),
        page.matches("</details>").count()
    );
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_draws_every_picture_and_keeps_text_as_text() {
    let folder = Folder::with("x.4sp", HOSTILE);
    for path in files("examples", &["4sp", "lp"])
        .into_iter()
        .chain([folder.path("x.4sp")])
    {
        let path = path.to_str().unwrap();
        let has_conflict = folder.run(&["run", path, "--strict"]).status == 3;
        for options in &[
            &[][..],
            &["--predicates"],
            &["--literal", "1"],
            &["--literal", "1", "--proof"],
        ][..if has_conflict { 4 } else { 2 }]
        {
            let drawn = support::run(
                Command::new("dot").arg("-Tsvg"),
                folder
                    .run(&[&["graph", path], *options].concat())
                    .out
                    .as_bytes(),
            );
            assert!(
                drawn.status == 0 && drawn.err.is_empty() && drawn.out.contains("Legend"),
                "{path} {options:?}: {}",
                drawn.err
            );
        }
    }
    assert_eq!(
        folder
            .script(":load x.4sp\n:dot x.svg\n:dot b x.png\n")
            .status,
        0
    );
    let svg = folder.read("x.svg");
    assert!(
        svg.contains("&lt;script&gt;")
            && svg.contains(r"\\N")
            && svg.contains("&amp;amp;")
            && !svg.contains("<script"),
        "{svg}"
    );
    assert!(
        std::fs::read(folder.path("x.png"))
            .unwrap()
            .starts_with(b"\x89PNG")
    );
}

#[cfg(unix)]
#[test]
#[ignore = "needs Chromium"]
fn chromium_opens_the_page_and_runs_nothing() {
    use std::os::unix::fs::MetadataExt;
    let folder = Folder::with("x.4sp", HOSTILE);
    assert_eq!(folder.script(":load x.4sp\n:dot b x.html\n").status, 0);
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
    command.args(
        (std::fs::metadata(folder.path("x.html")).unwrap().uid() == 0).then_some("--no-sandbox"),
    );
    command
        .arg(format!(
            "--user-data-dir={}",
            folder.path("profile").display()
        ))
        .arg(format!("file://{}", folder.path("x.html").display()));
    let dom = support::run(&mut command, b"").out;
    assert!(
        dom.contains("<title>Why b is inconsistent</title>")
            && dom.contains("<details open")
            && dom.contains("<code>b :- a.</code>"),
        "{dom}"
    );
    assert!(dom.contains("&lt;script&gt;") && !dom.contains("<script"));
}
