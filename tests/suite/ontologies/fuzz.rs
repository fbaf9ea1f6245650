//! Mutated ontologies and alignments: none may cause a panic, and what is read must survive a save.

use foursp::Session;

use super::harness::{alignment, rdf_xml, turtle};
use crate::fuzz::{Mutant, mutants};
use crate::property::for_all;
use crate::support::{Folder, loaded, model_of};

const XML_SPLINTERS: &str = r#"< > / = ' " & ; # : &e; &#0; &lt; <a> </a> <!-- <![CDATA[ <? é % .. // xml:base='' xml:lang=''"#;

/// Some mutants must be refused, and some accepted. Those are handed to `go_on`.
fn check(cases: u32, original: String, splinters: &'static str, go_on: fn(&mut Session, &Folder)) {
    let folder = Folder::new();
    let mut accepted = 0;
    let mut refused = 0;

    for_all(
        cases,
        mutants(vec![original], splinters.split(' ').collect()),
        |Mutant(bytes)| {
            let mut session = Session::new();
            match session.load(folder.write("o.rdf", bytes)) {
                Ok(()) => {
                    go_on(&mut session, &folder);
                    accepted += 1;
                }
                Err(error) => {
                    assert!(error.to_string().contains("o.rdf"), "{error}");
                    refused += 1;
                }
            }
        },
    );
    assert!(
        accepted > cases / 20 && refused > cases / 20,
        "{accepted} and {refused}"
    );
}

fn explain_and_save(session: &mut Session, folder: &Folder) {
    if !session.conflicts().unwrap().is_empty() {
        session.why("1").unwrap();
    }
    session.save(folder.path("s.4sp")).unwrap();
    assert_eq!(
        model_of(&mut loaded(folder.path("s.4sp"))),
        model_of(session)
    );
}

#[test]
fn in_turtle() {
    let triples = r#":A rdfs:subClassOf [ owl:unionOf ( :B _:x ) ], owl:Nothing ; rdfs:label "é"@fr, '''a
        b''' . _:x owl:onProperty [ owl:inverseOf :p ] ; owl:maxCardinality "1"^^xsd:int .
        <a> :p 1.5, ( [] ) . [ a owl:AllDifferent ; owl:members ( :a <a> ) ] . # the end"#;
    let splinters = r#"[ ] ( ) , ; . < > " ' """ \ \u # @ ^^ _:x :A a () é -1 1e999 rdf:nil"#;
    check(1000, turtle(triples), splinters, explain_and_save);
}

#[test]
fn in_rdf_xml() {
    let elements = "<owl:Class rdf:ID='A' rdfs:label='é &e;'><owl:disjointWith rdf:resource='#A'/>
        <owl:oneOf rdf:parseType='Collection'><A rdf:about='&e;/../b'/><A rdf:nodeID='n'/></owl:oneOf>
        <rdfs:comment rdf:parseType='Literal'><b>bold</b></rdfs:comment></owl:Class>";
    let prolog = "<?xml version='1.0' encoding='utf-8'?><!DOCTYPE rdf:RDF [<!ENTITY e 'urn:é'>]>";
    check(
        1000,
        format!("{prolog}{}", rdf_xml(elements)),
        XML_SPLINTERS,
        explain_and_save,
    );
}

#[test]
fn in_the_alignment_format() {
    let cells = alignment(&[["A", "&lt;", "B", "0.5"], ["é", "=", "D", "1"]]);
    check(1000, cells, XML_SPLINTERS, |session, folder| {
        // A mutant may have become RDF, or have lost its cells.
        if session.remove("mapping(_,_,_,_)").is_ok() {
            session.save(folder.path("s.rdf")).unwrap();
            assert!(
                loaded(folder.path("s.rdf"))
                    .query("mapping(A,_,_,_)")
                    .unwrap()
                    .is_empty()
            );
        }
    });
}
