//! Projections, consequences and adopted answers, against what clingo itself prints.

use std::path::Path;

use foursp::Search;

use super::consequences::literals_of;
use super::projections::COUNTS;
use crate::clingo::clingo;
use crate::reference::Literals;
use crate::support::{Folder, files, found, loaded, model_of};

/// The lines of atoms in terse output, each as a set.
fn answers(path: &Path, options: &[&str]) -> Vec<Literals> {
    let output = clingo(path, &[&["-n0", "-V0", "--out-ifs=\\t"], options].concat());

    let mut all = Vec::new();
    for line in output.lines() {
        if !line.starts_with(char::is_uppercase) {
            let atoms = line.split('\t').filter(|atom| !atom.is_empty());
            all.push(atoms.map(str::to_owned).collect());
        }
    }
    all
}

#[test]
#[ignore = "needs clingo"]
fn projections_are_as_many_as_clingo_s() {
    let folder = Folder::new();
    let options = ["--project", "--opt-mode=ignore"];
    for (text, count) in COUNTS {
        assert_eq!(
            answers(&folder.write("p.lp", text), &options).len(),
            count,
            "{text}"
        );
    }

    for path in files("tests/constructs", &["lp"]) {
        let (ours, _) = found(&mut loaded(&path), &Search::answer_sets().project());
        assert_eq!(
            ours.len(),
            answers(&path, &options).len(),
            "{}",
            path.display()
        );
    }
}

#[test]
#[ignore = "needs clingo"]
fn consequences_are_clingo_s() {
    let searches = [
        (Search::answer_sets(), "--opt-mode=ignore"),
        (Search::answer_sets().optimal(), "--opt-mode=optN"),
    ];
    for path in [
        files("tests/textbook", &["lp"]),
        files("tests/constructs", &["lp"]),
    ]
    .concat()
    {
        let mut session = loaded(&path);
        for (search, costs) in &searches {
            for (ours, mode) in [
                (session.brave_consequences(search), "--enum-mode=brave"),
                (
                    session.cautious_consequences(search),
                    "--enum-mode=cautious",
                ),
            ] {
                let theirs = answers(&path, &[mode, costs]).pop().unwrap_or_default();
                let name = path.display();
                assert_eq!(literals_of(&ours.unwrap()), theirs, "{name} {mode} {costs}");
            }
        }
    }
}

const STYLES: [&[&str]; 14] = [
    &[],
    &["-V0"],
    &["-V0", "--stats"],
    &["-V3"],
    &["--outf=1"],
    &["--outf=1", "-V0"],
    &["--outf=2"],
    &["--outf=2", "--quiet=1,2", "-V0"],
    &["--quiet=1"],
    &["--quiet=1,0"],
    &["--quiet=1,2", "-V0"],
    &["--out-ifs=\\n"],
    &["--out-ifs=,", "--out-atomf=%0."],
    &["--opt-mode=optN", "-V0", "--out-ifs=\\n"],
];

#[test]
#[ignore = "needs clingo"]
fn the_best_answer_is_adopted_in_every_style() {
    let program = r#"2 { pick("a b"; "q\"r\\"; -1; (2,3)) } 2. { hidden(1..2) }.
        #maximize { 1@2,X : pick(X), X != -1, X != (2,3); 3 : hidden(1); -4 : hidden(2) }.
        #show pick/1. #show X : pick(X)."#;
    let folder = Folder::new();
    let path = folder.write("p.lp", program);
    let best = answers(&path, &[]).pop().unwrap();

    for style in STYLES {
        let output = clingo(&path, style);
        let mut session = loaded(&path);
        session.adopt(&output).expect(&output);

        assert_eq!(model_of(&mut session), best, "{output}");
        assert_eq!(session.model().unwrap().cost, [-2, -3], "{output}");
    }
}
