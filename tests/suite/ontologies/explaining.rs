//! Explanations as axioms. `traces/dolphin.trace` has their whole text.

use super::harness::{DOLPHIN, dolphin, turtle};
use crate::support::{Folder, assert_contains, assert_lacks};

const LAGOON: &str = "unsatisfiable(aquarium:Lagoon)";

fn why(options: &[&str]) -> String {
    dolphin()
        .run(&[&["why", LAGOON], &DOLPHIN[..], options].concat())
        .succeeded()
        .out
}

/// What the prompt says to `script`, with these triples loaded.
fn said(triples: &str, script: &str) -> String {
    let ran = Folder::with("o.ttl", turtle(triples)).script(&format!(":load o.ttl\n{script}\n"));
    ran.out + &ran.err
}

#[test]
fn every_format_has_the_axioms_and_no_plumbing() {
    for format in ["text", "html", "dot"] {
        let shown = why(&["--format", format]);
        assert_contains(&shown, "aquarium:Mammal DisjointWith aquarium:Fish");
        assert_contains(&shown, "links.rdf:23");
        for plumbing in ["owl_", "_class", "onProperty", "blank(", "owl&gt;", "<owl>"] {
            assert_lacks(&shown, plumbing);
        }
    }
    assert_contains(
        &why(&["--rules", "--depth", "all"]),
        "owl_is(X,D) :- owl_is(X,C), owl_implies(C,D).",
    );
}

#[test]
fn the_certificate_has_every_step() {
    let why: serde_json::Value = serde_json::from_str(&why(&["--format", "json"])).unwrap();
    let steps = why["steps"].as_array().unwrap();
    let library = dolphin().run(&["library"]).succeeded().out;

    let mut is_used = vec![false; steps.len()];
    for (number, step) in steps.iter().enumerate() {
        for premise in step["premises"].as_array().unwrap() {
            let premise = premise.as_u64().unwrap() as usize;
            assert!(premise < number);
            is_used[premise] = true;
        }
        if step["kind"] == "rule" {
            let line = step["source"]["line"].as_u64().unwrap() as usize;
            let (predicate, _) = step["literal"].as_str().unwrap().split_once('(').unwrap();
            assert!(
                library
                    .lines()
                    .nth(line - 1)
                    .unwrap()
                    .starts_with(predicate),
                "{step}"
            );
        }
    }
    assert_eq!(is_used.iter().filter(|&&used| !used).count(), 1);
    assert_eq!(why["axioms"].as_array().unwrap().len(), 7);
}

#[test]
fn a_name_has_the_label_that_says_most() {
    let triples = r#"
        :C1 rdfs:label "Herz"@de, "heart"@en ; rdfs:subClassOf :Lung .
        :Lung rdfs:label "lung" ; rdfs:subClassOf :Liver .
        :Liver rdfs:label "Leber"@de ; rdfs:subClassOf :C2 .
        :C2 rdfs:label "gland" . :C3 rdfs:label "gland" ."#;
    let text = said(triples, ":why isa(o:C1,o:C2)\n?- isa(X,o:Lung).");

    assert_contains(&text, "o:'heart' SubClassOf o:Lung");
    assert_contains(&text, "o:Liver SubClassOf o:C2 'gland'");
    assert_contains(&text, "│ o:C1 'heart' ");
}

#[test]
fn a_class_can_be_asked_about_by_any_of_its_names() {
    let triples = r#":C1 rdfs:label "Cowper's gland, left" ; rdfs:subClassOf owl:Nothing ."#;
    for name in [
        "o:C1",
        r#""http://example.org/o#C1""#,
        "o:'Cowper's gland, left'",
        "'Cowper's gland, left'",
        "<http://example.org/o#C1>",
    ] {
        assert_contains(
            &said(triples, &format!(":why unsatisfiable({name})")),
            "unsatisfiable(o:C1) is true",
        );
        assert_contains(
            &said(triples, &format!("?- unsatisfiable({name}).")),
            "is true",
        );
    }

    assert_contains(
        &said(triples, ":why unsatisfiable(o:C2)"),
        "o:C2 is no class or individual",
    );
    let slip = said(triples, ":why unsatisfiable(o:'Cowpers gland, left')");
    assert_contains(&slip, "did you mean o:'Cowper's gland, left'?");
}

#[test]
fn a_rule_of_the_users_is_cited_beside_axioms() {
    let script = "triple(X,rdf:type,o:Adult) :- triple(X,o:age,N), N >= 18.\n\
        votes(X) :- instanceOf(X,o:Voter), not impossible(X).\n:why votes(o:ann)";
    expect_test::expect![[r#"
        Loaded 2 statements from o.ttl. Try `?- unsatisfiable(C).` or `:conflicts`.
        votes(o:ann) is true: it follows by the rule at <stdin>:3.
        └─ votes(o:ann)                               votes(X) :- instanceOf(X,o:Voter), not impossible(X).   <stdin>:3  X=o:ann
           ├─ o:ann Type o:Voter, because
           │  ├─ o:ann Type o:Adult                   triple(X,rdf:type,o:Adult) :- triple(X,o:age,N), N >= 18.   <stdin>:2  X=o:ann, N=40
           │  │  ├─ o:ann o:age 40                    o.ttl:1
           │  │  └─ 40 >= 18                          holds
           │  └─ o:Adult SubClassOf o:Voter           o.ttl:2
           └─ not “o:ann cannot exist as described”   holds: it does not follow by the OWL rules
    "#]].assert_eq(&said(
        ":ann :age 40 .\n:Adult rdfs:subClassOf :Voter .",
        script,
    ));
}

#[test]
fn lists_and_restrictions_read_as_in_an_editor() {
    let triples = "
        [ a owl:AllDisjointClasses ; owl:members (:Cheese :Meat :Fruit) ] .
        :Veggie owl:equivalentClass [ owl:intersectionOf (:Pizza
            [ owl:onProperty :has ; owl:allValuesFrom [ owl:unionOf (:Cheese :Fruit) ] ]) ] .
        :Hawaii rdfs:subClassOf :Veggie, [ owl:onProperty :has ; owl:someValuesFrom :Meat ] .
        :age a owl:FunctionalProperty .
        :ann :age 30, 31 .";
    let script = ":why unsatisfiable(o:Hawaii) --facts\n:why impossible(o:ann)";
    expect_test::expect![[r#"
        Loaded 28 statements from o.ttl. Try `?- unsatisfiable(C).` or `:conflicts`.
        unsatisfiable(o:Hawaii) is true: o:Hawaii can have no member, as follows from 4 axioms.
        ├─ o:Hawaii SubClassOf o:has some o:Meat                                  o.ttl:5
        ├─ o:Hawaii SubClassOf o:Veggie                                           o.ttl:5
        ├─ o:Veggie EquivalentTo o:Pizza and (o:has only (o:Cheese or o:Fruit))   o.ttl:3
        └─ DisjointClasses: o:Cheese, o:Meat, o:Fruit                             o.ttl:2
        impossible(o:ann) is true: o:ann cannot exist as described, as follows from 3 axioms.
        ├─ o:ann o:age 30      o.ttl:7
        ├─ Functional: o:age   o.ttl:6
        └─ o:ann o:age 31      o.ttl:7
        note: o.ttl:3: used 1 axiom only in part, as nothing is recognised by `only`, `max` or `exactly`
    "#]].assert_eq(&said(triples, script));
}

#[test]
fn a_label_stays_text() {
    let triples = r#":C1 rdfs:label "<b>\u001b[31m" ; rdfs:subClassOf owl:Nothing ."#;
    let folder = Folder::with("o.ttl", turtle(triples));
    let shown = |format| {
        folder
            .run(&["why", "unsatisfiable(C)", "o.ttl", "--format", format])
            .succeeded()
            .out
    };

    assert_lacks(&shown("text"), "\u{1b}");
    assert_contains(&shown("html"), "&lt;b&gt;");
    assert_lacks(&shown("html"), "'<b>");
}

#[test]
fn a_label_needs_its_prefix_if_two_ontologies_have_it() {
    let triples = r#"@prefix b: <urn:b#> . :C1 rdfs:label "cod" . b:C2 rdfs:label "cod" ."#;
    assert_contains(
        &said(triples, "?- label('cod',_)."),
        "write one of b:C2, o:C1",
    );
    assert_contains(&said(triples, "?- label(b:'cod',_)."), "is true");

    let beside_synonym = format!("{triples} :C1 a owl:Class .");
    assert_contains(&said(&beside_synonym, "?- class('cod')."), "is true");
}

#[test]
fn a_prime_is_no_label() {
    let text = said(":A rdfs:subClassOf :B .", "?- isa(X'',Y'').");
    assert_contains(&text, "1 answer");
}

#[test]
fn pictures_leave_out_the_books_of_the_library() {
    for options in [&[][..], &["--predicates"]] {
        let dot = dolphin().run(&[&["graph"], options, &DOLPHIN].concat()).out;
        assert_contains(&dot, "label=\"owl_is");
        assert_lacks(&dot, "label=\"_");
    }
}

#[test]
fn any_label_of_a_class_names_it_in_a_question() {
    let triples = r#":C1 rdfs:label "Kuh"@de, "cow"@en, "Kuh"@de-AT ; rdfs:subClassOf :C2 ."#;
    let ran = Folder::with("o.ttl", turtle(triples)).run(&["query", "isa('Kuh',D)", "o.ttl"]);
    assert_contains(&ran.succeeded().out, "o:C2");
}
