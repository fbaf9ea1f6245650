//! What the library concludes from each construct, and what it must not.

use super::harness::{answers, ontology, restriction};

/// In `triples`, `some(:p :C)` and its like stand for restrictions. They cannot be nested.
fn spelt_out(triples: &str) -> String {
    let mut text = triples
        .replace(" < ", " rdfs:subClassOf ")
        .replace(" ! ", " owl:disjointWith ");
    text = text.replace(" = ", " owl:equivalentClass ");
    for (short, kind) in [
        ("some(", "someValuesFrom"),
        ("only(", "allValuesFrom"),
        ("value(", "hasValue"),
        ("min(", "minCardinality"),
        ("max(", "maxCardinality"),
        ("exactly(", "cardinality"),
    ] {
        while let Some((before, rest)) = text.split_once(short) {
            let (inside, after) = rest.split_once(')').unwrap();
            let (property, value) = inside.split_once(' ').unwrap();
            text = format!("{before}{}{after}", restriction(property, kind, value));
        }
    }
    text
}

#[track_caller]
fn check(query: &str, cases: &[(&str, &str)]) {
    for (triples, expected) in cases {
        assert_eq!(
            answers(&mut ontology(&spelt_out(triples)), query),
            *expected,
            "{triples}"
        );
    }
}

#[test]
fn hierarchies_and_disjointness() {
    check(
        "unsatisfiable(C)",
        &[
            (":X < :Y . :Y < :A, :B . :A ! :B .", "X Y"),
            (":X = :A . :B = :X . :A ! :B .", "A B X"),
            (
                ":X < :B, :E . :Y < :A . [ a owl:AllDisjointClasses ; owl:members (:A :B :C :D :E) ] .",
                "X",
            ),
            (
                ":U owl:disjointUnionOf (:A :B :C) . :X < :A, :C . :Y < :B . :Y ! :U .",
                "X Y",
            ),
            (":X < :A, [ owl:complementOf :A ] .", "X"),
            (":X < owl:Nothing . owl:Thing < :A . :Y ! :A .", "X Y"),
        ],
    );
}

#[test]
fn intersections_and_unions() {
    check(
        "unsatisfiable(C)",
        &[
            (
                ":D = [ owl:intersectionOf (:A :B :C) ] . :X < :A, :B, :C . :Y < :A, :B . :D ! :X, :Y .",
                "X",
            ),
            (":X owl:intersectionOf (:A :B) . :A ! :B .", "X"),
            (
                ":X < [ owl:unionOf (:A :B :C) ] . :X ! :A, :B, :C . :Y < [ owl:unionOf (:A :B) ] . :Y ! :A .",
                "X",
            ),
            (
                ":X < [ owl:unionOf (:A :B) ] . :A < :C . :B < :C . :X ! :C .",
                "X",
            ),
            (":U owl:unionOf (:A :B) . :X < :B . :X ! :U .", "X"),
            (
                ":X < [ owl:oneOf (:a :b) ] . :a a :A . :b a :A . :X ! :A .",
                "X",
            ),
        ],
    );
}

#[test]
fn restrictions() {
    check(
        "unsatisfiable(C)",
        &[
            (
                ":X < some(:p :Y) . :Y < some(:p owl:Nothing) . :Z < only(:p :Y) .",
                "X Y",
            ),
            (
                ":X < some(:p :A), only(:p :B), only(:p :C) . :B ! :C .",
                "X",
            ),
            (":X < some(:p :A) . :A < :B . some(:p :B) ! :X .", "X"),
            (":X < value(:p :a), only(:p :B) . :a a :A . :A ! :B .", "X"),
            (
                ":X < min(:p 3), max(:p 2) . :Y < min(:p 2), max(:p 2) . :Z < some(:p :A), max(:p 0) .",
                "X Z",
            ),
            (
                ":X < exactly(:p 1), some(:p :A), some(:p :B) . :A ! :B .",
                "X",
            ),
            (
                ":X < min(:age 1) . :age rdfs:range xsd:int, xsd:string .",
                "X",
            ),
        ],
    );
}

#[test]
fn properties() {
    check(
        "unsatisfiable(C)",
        &[
            (
                ":X < some(:p :A) . :p rdfs:subPropertyOf :q . :q rdfs:domain :B . :X ! :B .",
                "X",
            ),
            (
                ":X < some(:p :A) . :p owl:inverseOf :q . :q rdfs:domain :B . :A ! :B .",
                "X",
            ),
            (
                ":X < some(:p :A) . :A < only(:p :B) . :p a owl:SymmetricProperty . :X ! :B .",
                "X",
            ),
            (
                ":X < some(:p :A) . :A < some(:p :B) . :p a owl:TransitiveProperty . :X ! some(:p :B) .",
                "X",
            ),
            (
                ":X < some(:p :A) . :A < some(:q :B) . :r owl:propertyChainAxiom (:p :q) . :X ! some(:r :B) .",
                "X",
            ),
            (
                ":X < some(:p :A), some(:q :B) . :p owl:equivalentProperty :q . :q a owl:FunctionalProperty . :A ! :B .",
                "X",
            ),
        ],
    );
}

#[test]
fn a_witness_learns_nothing_from_one_that_uses_it() {
    check(
        "unsatisfiable(C)",
        &[
            (
                ":X < some(:p :A), only(:p :B) . :Y < some(:p :A), only(:p :C) . :B ! :C .",
                "",
            ),
            (
                ":X < some(:p :A) . :Y < some(:p :A) . :p a owl:InverseFunctionalProperty . :X ! :Y .",
                "",
            ),
            (
                ":X < some(:p :A), some(:p :B) . :Y < some(:p :A), some(:p :C) . :p a owl:FunctionalProperty . :B ! :C .",
                "",
            ),
            (
                ":X < some(:p :A) . :Y < some(:q :A) . :p rdfs:range :B . :q rdfs:range :C . :B ! :C .",
                "",
            ),
        ],
    );
}

#[test]
fn individuals() {
    check(
        "impossible(X)",
        &[
            (":a a :A . :b a :B ; owl:sameAs :a . :A ! :B .", "a b"),
            (
                ":p a owl:FunctionalProperty . :a :p :b, :c . :b owl:differentFrom :c .",
                "b c",
            ),
            (
                ":p a owl:InverseFunctionalProperty . :a :p :z . :c :p :z . [ a owl:AllDifferent ; owl:distinctMembers (:a :b :c) ] .",
                "a c",
            ),
            (":a a only(:p :B) ; :p :b . :b a :A . :A ! :B .", "b"),
            (
                ":p a owl:IrreflexiveProperty . :q a owl:AsymmetricProperty . :a :p :a . :b :q :c . :c :q :b .",
                "a b c",
            ),
            (
                ":a :p :b . [ a owl:NegativePropertyAssertion ; owl:sourceIndividual :a ; owl:assertionProperty :p ; owl:targetIndividual :b ] .",
                "a",
            ),
            (
                ":age a owl:FunctionalProperty . :a :age 1, 2 . :b :age 1, 1.0 .",
                "a",
            ),
            (
                ":age rdfs:range xsd:int . :a :age \"x\" . :b :name \"x\" ; :age 2 .",
                "a",
            ),
            (
                ":note a owl:AnnotationProperty ; rdfs:range xsd:int . :a :note \"x\" .",
                "",
            ),
        ],
    );
    check(
        "holds(o:a,o:r,X)",
        &[
            (":r a owl:TransitiveProperty . :a :r :b . :b :r :c .", "b c"),
            (
                ":r owl:propertyChainAxiom (:p :q :p) . :a :p :b . :b :q :c . :c :p :d .",
                "d",
            ),
            (":r owl:inverseOf :p . :b :p :c . :c owl:sameAs :a .", "b"),
            (":a a :A . :A < value(:r :b) .", "b"),
        ],
    );
}

#[test]
fn a_contradiction_stays_where_it_is() {
    let triples = ":A ! :B . :X < :A, :B . :a a :A, :B ; :p :b . :c :p :a . :p rdfs:range :C . :D a owl:Class .";
    let mut session = ontology(&spelt_out(triples));

    assert_eq!(answers(&mut session, "unsatisfiable(C)"), "X");
    assert_eq!(answers(&mut session, "impossible(X)"), "a");
    assert_eq!(answers(&mut session, "instanceOf(o:a,C)"), "A B C");
    assert_eq!(
        session.why("unsatisfiable(o:X)").unwrap().value,
        foursp::Value::True
    );
    assert_eq!(session.summary().unwrap().inconsistent_atoms, 2);
    assert_eq!(session.conflicts().unwrap().len(), 2);
}

#[test]
fn two_spellings_of_one_binary_number_do_not_clash() {
    let mut session = ontology(
        r#":p a owl:DatatypeProperty, owl:FunctionalProperty .
        :a :p "0.1"^^xsd:double, "0.10000000000000001"^^xsd:double .
        :b :p "0.1"^^xsd:float, "0.100000001"^^xsd:float .
        :c :p "0.1"^^xsd:double, "0.100000001"^^xsd:double ."#,
    );
    assert_eq!(answers(&mut session, "impossible(A)"), "c");
}
