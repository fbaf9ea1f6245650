//! Blame and repair take an axiom or a mapping as one thing.

use foursp::{RepairStatus, Session};

use super::harness::{DOLPHIN, alignment, answers, dolphin, ontology, restriction, turtle};
use crate::support::{AMPLE_TIME, Folder, assert_contains, assert_lacks, loaded};

fn culprits(session: &mut Session) -> Vec<String> {
    let blame = session.blame().unwrap();
    let mut axioms: Vec<_> = blame
        .culprits
        .into_iter()
        .map(|one| one.axiom.unwrap())
        .collect();
    axioms.sort();
    axioms
}

fn repair(session: &mut Session) -> Vec<String> {
    let found = session.repair_all(AMPLE_TIME).unwrap();
    assert!(found.proved_best);
    let changes = found.repairs[0].changes.iter();
    changes
        .map(|change| change.sentence.clone().unwrap())
        .collect()
}

fn aligned(triples: &str, cells: &[[&str; 4]]) -> Session {
    let folder = Folder::with("o.ttl", turtle(triples));
    let mut session = loaded(folder.path("o.ttl"));
    session
        .load(folder.write("a.rdf", alignment(cells)))
        .unwrap();
    session
}

#[test]
fn only_the_axioms_that_take_part_are_blamed() {
    let some = restriction(":p", "someValuesFrom", ":B");
    let mut session = ontology(&format!(
        ":A a owl:Class ; rdfs:subClassOf {some}, :C . :D rdfs:subClassOf [ owl:unionOf (:A {some}) ] .
         :p a owl:ObjectProperty ; rdfs:domain :E . :A owl:disjointWith :E ."
    ));
    assert_eq!(
        culprits(&mut session),
        [
            "o:A DisjointWith o:E",
            "o:A SubClassOf o:p some o:B",
            "o:p Domain o:E"
        ]
    );

    assert_eq!(
        session
            .remove("triple(o:A,rdfs:subClassOf,some(o:p,o:B))")
            .unwrap(),
        1
    );
    assert_eq!(answers(&mut session, "unsatisfiable(C)"), "");
}

#[test]
fn neither_the_library_nor_a_declaration_is_ever_dropped() {
    let mut session = ontology(":A a owl:Class ; rdfs:subClassOf owl:Nothing .");
    let found = session
        .repairs("unsatisfiable(o:A) = u", AMPLE_TIME)
        .unwrap();
    let [only] = &found.repairs[..] else {
        panic!("{found:?}")
    };
    assert_contains(&only.changes[0].command, "subClassOf");

    let rule = "owl_implies(C,D) :- subClassOf(C,D).";
    assert_contains(
        &session.remove(rule).unwrap_err().to_string(),
        "the OWL library is built in",
    );

    session.suspect("triple(_,rdf:type,_)").unwrap();
    assert_eq!(
        session.repair_all(AMPLE_TIME).unwrap().status,
        RepairStatus::NothingHelps
    );
}

/// One mapping contradicts each of two others.
const APART: &str = ":A owl:disjointWith :B, :C . :X a owl:Class .";
const TORN: [[&str; 4]; 3] = [
    ["X", "&lt;", "A", "0.9"],
    ["X", "&lt;", "B", "0.2"],
    ["X", "&lt;", "C", "0.3"],
];

#[test]
fn mappings_are_doubted_first_and_weigh_their_confidence() {
    let mut session = aligned(APART, &TORN);
    assert_eq!(
        culprits(&mut session),
        [
            "o:X SubClassOf o:A",
            "o:X SubClassOf o:B",
            "o:X SubClassOf o:C"
        ]
    );
    assert_eq!(
        repair(&mut session),
        ["o:X SubClassOf o:B", "o:X SubClassOf o:C"]
    );

    session.suspect("a.rdf").unwrap();
    assert_eq!(repair(&mut session).len(), 2);
    session.suspect("a.rdf weight 1").unwrap();
    assert_eq!(repair(&mut session), ["o:X SubClassOf o:A"]);
}

#[test]
fn axioms_are_doubted_where_mappings_are_not_enough() {
    let mut session = aligned(&format!("{APART} :Y rdfs:subClassOf owl:Nothing ."), &TORN);
    assert!(culprits(&mut session).contains(&"o:Y SubClassOf owl:Nothing".to_owned()));
    assert_eq!(
        repair(&mut session),
        [
            "o:Y SubClassOf owl:Nothing",
            "o:X SubClassOf o:B",
            "o:X SubClassOf o:C"
        ]
    );
}

#[test]
fn the_repaired_alignment_is_written() {
    let folder = dolphin();
    let fix = |output| folder.run(&[&["fix", "--all", "-o", output], &DOLPHIN[..]].concat());

    assert_contains(
        &fix("mended.rdf").succeeded().out,
        "Saved 2 mappings to mended.rdf.",
    );
    assert_lacks(&folder.read("mended.rdf"), "Dolphin");
    folder
        .run(&[
            "run",
            "--strict",
            "aquarium.ttl",
            "market.ttl",
            "mended.rdf",
        ])
        .succeeded();

    let original = folder.read("links.rdf");
    fix("links.rdf").succeeded();
    assert_eq!(folder.read("links.rdf.bak"), original);

    let market = folder.read("market.ttl");
    assert_eq!(fix("market.ttl").status, 1);
    assert_eq!(folder.read("market.ttl"), market);
}

#[test]
fn differences_and_the_report_have_labels() {
    let folder = dolphin();
    let script = format!(":load {}\n:fix all\n:apply 1\n:diff\n", DOLPHIN.join(" "));
    let text = folder.script(&script).succeeded().out;
    assert_contains(&text, "│ market:'dolphin' can have no member ");

    let page = folder.run(&[&["blame", "--format", "html"], &DOLPHIN[..]].concat());
    assert_contains(
        &page.succeeded().out,
        "aquarium:Lagoon can have no member</a>",
    );
}
