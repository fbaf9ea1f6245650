//! Files that are malformed, in another notation, or made to exhaust a reader.

use super::harness::{answers, load, notes, rdf_xml, refusal, restriction, turtle};
use crate::support::{Folder, assert_contains, loaded};

#[test]
fn a_mistake_has_its_line() {
    for (text, message) in [
        (
            turtle("\n:a :b :c .\n:a nope:b :c ."),
            "o.owl:3: this is not Turtle",
        ),
        (
            turtle("\n:a :b \"open .\n:a :b :c ."),
            "o.owl:2: this is not Turtle",
        ),
        (
            turtle("\n:a :b \"open .\n:a :b \"closed\" ."),
            "o.owl:2: this is not Turtle: the text is not closed",
        ),
        (
            turtle("\n:a :b <urn:open .\n:a :b <urn:closed> ."),
            "o.owl:2: this is not Turtle: the IRI is not closed",
        ),
        (
            rdf_xml("\n<owl:Class>\n</owl:Thing>"),
            "o.owl:3: this is not well-formed XML",
        ),
        (rdf_xml("\n\n<nope:Class/>"), "o.owl:3: this is not RDF/XML"),
        (
            rdf_xml("\n<owl:Class>").replace("</rdf:RDF>", "\n"),
            "o.owl:2: the file ends before",
        ),
        (
            "<!DOCTYPE html>\n<html lang='en'></html>".to_owned(),
            "o.owl:2: this is a web page",
        ),
    ] {
        assert_contains(&refusal("o.owl", text), message);
    }
}

#[test]
fn another_notation_is_named_with_a_way_to_convert_it() {
    for (text, notation) in [
        (
            "<?xml version='1.0'?><Ontology xmlns='http://www.w3.org/2002/07/owl#'/>",
            "OWL/XML",
        ),
        ("Prefix(:=<urn:x>)\nOntology()", "functional syntax"),
        (
            "# by hand\nPrefix: : <urn:x>\nOntology: <urn:x>",
            "Manchester syntax",
        ),
        ("format-version: 1.2\n\n[Term]", "the OBO format"),
        ("[ { \"@id\": \"urn:x\" } ]", "JSON-LD"),
    ] {
        let message = refusal("o.owl", text);
        assert_contains(&message, notation);
        assert!(
            message.contains("robot convert") || message.contains("riot"),
            "{message}"
        );
    }
    assert_contains(&refusal("o.json", r#"{"@context": {}}"#), "JSON-LD");
}

fn with_entities(declarations: &str, label: &str) -> String {
    let class = format!("\n<owl:Class><rdfs:label>{label}</rdfs:label></owl:Class>");
    format!("<!DOCTYPE rdf:RDF [{declarations}]>{}", rdf_xml(&class))
}

#[test]
fn entities_expand_only_so_far() {
    let mut nested = "<!ENTITY e0 'ha'>".to_owned();
    for level in 1..30 {
        nested += &format!(
            "<!ENTITY e{level} '{}'>",
            format!("&e{};", level - 1).repeat(10)
        );
    }
    assert_contains(
        &refusal("o.owl", with_entities(&nested, "&e29;")),
        "more than 1 MiB",
    );

    let long = format!("<!ENTITY e '{}'>", "x".repeat(100_000));
    let message = refusal("o.owl", with_entities(&long, &"&e;".repeat(1000)));
    assert_contains(&message, "o.owl:2: the entities expand to more than 16 MiB");

    let late = rdf_xml(&format!("<!DOCTYPE x [{nested}]>").replace('\'', "\""));
    assert_contains(
        &refusal("o.owl", late),
        "a DOCTYPE belongs before the first element",
    );
}

#[test]
fn an_entity_is_never_fetched() {
    let folder = Folder::with("other.txt", "text");
    let external = format!(
        "<!ENTITY e SYSTEM '{}'>",
        folder.path("other.txt").display()
    );
    assert_contains(
        &refusal("o.owl", with_entities(&external, "&e;")),
        "nothing is ever fetched",
    );
    assert_contains(
        &refusal("o.owl", with_entities("<!ENTITY e '&e;'>", "&e;")),
        "o.owl:2",
    );
}

#[test]
fn prefixes_expand_only_so_far() {
    let text = format!(
        "@prefix : <urn:{}> . {}",
        "x".repeat(100_000),
        ":a :a :a .".repeat(300)
    );
    assert_contains(
        &refusal("o.ttl", text),
        "the IRIs expand to more than 64 MiB",
    );
}

#[test]
fn nesting_has_a_limit() {
    let brackets = turtle(&format!(":a :p {}", "[ :p ".repeat(100_000)));
    assert_contains(&refusal("o.ttl", brackets), "nested more than 1,000 deep");

    let elements = rdf_xml(&"<owl:Class><owl:complementOf>".repeat(100_000));
    assert_contains(&refusal("o.owl", elements), "nested more than 1,000 deep");
}

#[test]
fn a_broken_expression_costs_only_itself() {
    for broken in [
        "[ owl:unionOf _:l ] . _:l rdf:first :B ; rdf:rest _:l",
        "[ owl:unionOf [ rdf:first :B ] ]",
        "[ owl:unionOf [ rdf:first :B, :C ; rdf:rest () ] ]",
        "_:x . _:x owl:complementOf _:x",
        "[ owl:someValuesFrom :B ]",
        "[ a owl:Restriction ; owl:onProperty :p ]",
        &restriction(":p", "minCardinality", "\"many\""),
    ] {
        let text = turtle(&format!(
            ":C rdfs:subClassOf owl:Nothing .\n:A rdfs:subClassOf {broken} ."
        ));
        let (mut session, notes) = load("o.ttl", text).unwrap();
        assert_contains(
            &notes,
            "o.ttl:2: ignored a list or an expression that is broken",
        );
        assert_eq!(answers(&mut session, "unsatisfiable(C)"), "C", "{broken}");
    }
}

/// `:A` is a subclass of the first of `count` blank nodes, each of which `link` ties to the next.
fn linked(count: usize, link: fn(&str) -> String) -> String {
    let mut text = ":A rdfs:subClassOf _:n0 .".to_owned();
    for node in 0..count {
        text += &format!("_:n{node} {} .", link(&format!("_:n{}", node + 1)));
    }
    turtle(&text)
}

#[test]
fn an_expression_may_be_neither_too_deep_nor_too_large() {
    let deep = linked(3000, |next| format!("owl:complementOf {next}"));
    let doubling = linked(80, |next| format!("owl:unionOf ({next} {next})"));
    for text in [deep, doubling] {
        assert_contains(
            &notes("o.ttl", &text),
            "over 100 deep or far larger than its file",
        );

        let folder = Folder::with("o.ttl", text);
        loaded(folder.path("o.ttl"))
            .save(folder.path("s.4sp"))
            .unwrap();
        assert!(folder.read("s.4sp").len() < 10_000_000);
    }
}

#[test]
fn an_empty_file_does_not_pass_for_a_coherent_ontology() {
    for text in [String::new(), turtle(""), rdf_xml("")] {
        assert_eq!(notes("o.owl", text), "o.owl has no triples");
    }
}
