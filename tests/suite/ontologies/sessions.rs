//! Ontologies under saving, reloading and undo.

use super::harness::{DOLPHIN, answers, dolphin, turtle};
use crate::support::{AMPLE_TIME, Folder, assert_contains, loaded, model_of};

const EMPTY_A: &str = ":A rdfs:subClassOf owl:Nothing .";

#[test]
fn a_saved_program_gives_the_same_answers() {
    let folder = dolphin();
    let more = r#"[ a :A ; :p 1.5, "é\"\n"@fr, "2024-01-31"^^xsd:date, "x"^^:t, true ] .
        [ a owl:AllDifferent ; owl:members (:a :b :c) ] . :p a owl:DatatypeProperty ."#;
    let mut session = loaded(folder.write("o.ttl", turtle(more)));
    for name in DOLPHIN {
        session.load(folder.path(name)).unwrap();
    }
    session.save(folder.path("s.4sp")).unwrap();

    let mut saved = loaded(folder.path("s.4sp"));
    assert_eq!(model_of(&mut saved), model_of(&mut session));
    assert_eq!(saved.take_warnings(), []);

    let found = saved.repair_all(AMPLE_TIME).unwrap();
    assert_eq!(
        found.repairs[0].changes[0].sentence.as_deref(),
        Some("aquarium:Dolphin EquivalentTo market:'dolphin'")
    );
    let why = folder
        .run(&["why", "unsatisfiable(aquarium:Lagoon)", "s.4sp"])
        .succeeded();
    assert_contains(&why.out, "5 axioms and 2 mappings");
}

#[test]
fn an_ontology_is_not_overwritten_by_a_save() {
    let folder = Folder::with("o.owl", turtle(EMPTY_A));
    assert!(
        loaded(folder.path("o.owl"))
            .save(folder.path("o.owl"))
            .is_err()
    );
    assert_eq!(folder.read("o.owl"), turtle(EMPTY_A));
}

#[test]
fn reloading_keeps_what_was_dropped() {
    let folder = Folder::with("o.ttl", turtle(EMPTY_A));
    let mut session = loaded(folder.path("o.ttl"));
    session.remove("triple(o:A,_,_)").unwrap();

    folder.write(
        "o.ttl",
        turtle(&format!(":B rdfs:subClassOf owl:Nothing .\n{EMPTY_A}")),
    );
    assert_eq!(session.reload().unwrap(), 1);
    assert_eq!(answers(&mut session, "unsatisfiable(C)"), "B");

    session.undo().unwrap();
    session.undo().unwrap();
    assert_eq!(answers(&mut session, "unsatisfiable(C)"), "A");
}

#[test]
fn the_library_goes_with_the_last_ontology() {
    let folder = Folder::with("o.ttl", turtle(EMPTY_A));
    let mut session = loaded(folder.write("p.4sp", "p. #include \"o.ttl\"."));
    session
        .load(folder.write("q.ttl", turtle(":a :b :c .")))
        .unwrap();

    session.undo().unwrap();
    assert_eq!(answers(&mut session, "unsatisfiable(C)"), "A");
    session.remove("#include \"o.ttl\".").unwrap();
    assert_eq!(Vec::from_iter(model_of(&mut session)), ["p"]);

    session.undo().unwrap();
    session.remove("#include <owl>.").unwrap();
    assert_eq!(model_of(&mut session).len(), 2);
}

#[test]
fn a_bad_file_changes_nothing() {
    let folder = Folder::with("o.ttl", turtle(EMPTY_A));
    let ran = folder.run(&[
        "run",
        "o.ttl",
        folder.write("bad.ttl", "@prefix").to_str().unwrap(),
    ]);
    assert_eq!(ran.status, 1);
    assert_eq!(ran.err.matches("error:").count(), 1, "{}", ran.err);
}

#[test]
fn an_ontology_is_not_imported_as_a_table_of_lines() {
    let ran = dolphin().script(":import links.rdf\n");
    assert_eq!(ran.status, 1);
    assert_contains(&ran.err, "`:load links.rdf` reads an ontology");
}

#[test]
fn the_prompt_says_where_the_axioms_are() {
    let ran = dolphin().script(":load aquarium.ttl\n:rules\n").succeeded();
    assert_contains(&ran.out, "`?- triple(S,P,O).` lists");
}

#[test]
fn an_alignment_can_be_suspected_by_its_name_once_it_is_saved() {
    let folder = dolphin();
    let script = format!(":load {}\n:save s.4sp\n", DOLPHIN.join(" "));
    folder.script(&script).succeeded();

    let fixed = folder.run(&["fix", "--all", "s.4sp", "--suspect", "links.rdf"]);
    assert_contains(&fixed.succeeded().out, "Dropping 1 mapping");
}
