//! From RDF to facts.

use foursp::Session;

use super::harness::{answers, line_of, load, notes, ontology, rdf_xml, restriction, turtle};
use crate::support::{Folder, assert_contains, encodings, loaded};
use crate::tables::files::gzip;

const IN_TURTLE: &str = r#"
:Café rdfs:label "café"@fr ;
    rdfs:subClassOf :Shop ,
        [
            owl:onProperty :sells ;
            owl:someValuesFrom [ owl:unionOf (
                :Tea :Coffee ) ]
        ] ;
    rdfs:comment """two
lines, with a ] and a # in them"""
    .
:Shop owl:disjointWith :Tea ."#;

const IN_XML: &str = r##"
<rdf:Description rdf:ID="Café"><rdfs:label xml:lang="fr">café</rdfs:label>
  <rdfs:subClassOf rdf:resource="#Shop"/>
  <rdfs:subClassOf
      rdf:parseType="Resource"><owl:onProperty rdf:resource="#sells"/>
    <owl:someValuesFrom><rdf:Description><owl:unionOf rdf:parseType="Collection">
      <rdf:Description rdf:about="#Tea"/><rdf:Description rdf:about="#Coffee"/>
  </owl:unionOf></rdf:Description></owl:someValuesFrom></rdfs:subClassOf>
  <rdfs:comment>two
lines, with a ] and a # in them</rdfs:comment>
</rdf:Description>
<rdf:Description rdf:about="#Shop"><owl:disjointWith rdf:resource="#Tea"/></rdf:Description>"##;

fn both_notations() -> [String; 2] {
    [turtle(IN_TURTLE), rdf_xml(IN_XML)]
}

#[test]
fn an_axiom_is_one_fact_on_the_line_where_it_starts() {
    for text in both_notations() {
        let (mut session, notes) = load("o.owl", text).unwrap();
        assert_eq!(notes, "");

        for (arguments, line) in [
            (r#"o:Café,rdfs:label,text("café","fr")"#, 2),
            ("o:Café,rdfs:subClassOf,o:Shop", 3),
            ("o:Café,rdfs:subClassOf,some(o:sells,or(o:Tea,o:Coffee))", 4),
            (
                r#"o:Café,rdfs:comment,text("two\nlines, with a ] and a # in them")"#,
                9,
            ),
            ("o:Shop,owl:disjointWith,o:Tea", 12),
        ] {
            assert_eq!(
                line_of(&mut session, &format!("triple({arguments})")),
                line,
                "{arguments}"
            );
        }
    }
}

#[test]
fn the_triples_that_spell_an_axiom_are_there_too() {
    let mut session = ontology(IN_TURTLE);
    assert_eq!(session.query("triple(S,P,O)").unwrap().len(), 12);

    let query = "triple(C,rdfs:subClassOf,_R), triple(_R,owl:onProperty,P)";
    assert_eq!(
        answers(&mut session, query),
        "Café,some(sells,or(Tea,Coffee)),sells"
    );
}

#[test]
fn encodings_line_ends_and_compression_change_nothing() {
    for text in both_notations() {
        let mut variants = encodings(&text);
        variants.push(gzip(text.as_bytes()));
        for bytes in variants {
            let (mut session, _) = load("o.rdf", bytes).unwrap();
            assert_eq!(answers(&mut session, "label(X,L)"), r#"Café,"café""#);
            assert_eq!(
                line_of(&mut session, "triple(o:Shop,owl:disjointWith,o:Tea)"),
                12
            );
        }
    }
}

#[test]
fn a_declared_encoding_is_obeyed() {
    let label = rdf_xml("<owl:Class rdf:ID='A'><rdfs:label>Łódź</rdfs:label></owl:Class>");
    let text = format!("<?xml version='1.0' encoding='ISO-8859-2'?>{label}");
    let (bytes, _, _) = encoding_rs::ISO_8859_2.encode(&text);

    let (mut session, notes) = load("o.owl", bytes).unwrap();
    assert_eq!(answers(&mut session, "label(_,L)"), r#""Łódź""#);
    assert_eq!(notes, "");
}

#[test]
fn the_content_tells_the_notation_whatever_the_name() {
    let triple = "<http://example.org/o#A> <http://www.w3.org/2000/01/rdf-schema#subClassOf> <http://example.org/o#B> .";
    for name in ["o.nt", "o.owl", "o", "o.txt"] {
        let (mut session, _) = load(name, format!("# a comment\n{triple}")).unwrap();
        assert_eq!(answers(&mut session, "isa(o:A,C)"), "B");
    }
}

#[test]
fn entities_are_expanded_and_lines_stay() {
    let doctype = "<!DOCTYPE rdf:RDF [\n<!ENTITY site 'http://example.org'>\n\
        <!-- <!ENTITY o 'wrong'> --><!ENTITY o \"&site;/o#\">\n]>\n";
    let body = "\n<owl:Class rdf:about='&o;A'><rdfs:label><![CDATA[&o;]]></rdfs:label></owl:Class>";

    let (mut session, _) = load("o.owl", format!("{doctype}{}", rdf_xml(body))).unwrap();
    assert_eq!(
        line_of(&mut session, r#"triple(o:A,rdfs:label,text("&o;"))"#),
        6
    );
}

#[test]
fn literals_are_never_iris() {
    let mut session = ontology(
        r#":a :p 1, "+2.50"^^xsd:decimal, true, "2024-01-31"^^xsd:date, "x", "P1D"^^xsd:duration, "NaN"^^xsd:double ."#,
    );
    assert_eq!(
        answers(&mut session, "triple(_,_,V)"),
        r#"1 2.5 date(2024,1,31) text("x") true typed("NaN",double) typed("P1D",duration)"#
    );
}

#[test]
fn the_blank_nodes_of_two_files_stay_apart() {
    let folder = Folder::with("a.ttl", turtle(":A owl:disjointWith :B . _:x a :A ."));
    let mut session = loaded(folder.path("a.ttl"));
    session
        .load(folder.write("b.ttl", turtle(":A owl:disjointWith :B . _:x a :B .")))
        .unwrap();

    assert_eq!(session.query("triple(X,rdf:type,_)").unwrap().len(), 2);
    assert_eq!(answers(&mut session, "impossible(X)"), "");
}

#[test]
fn a_prefix_that_is_taken_gets_a_number() {
    let file = |site: &str| format!("@prefix ex: <http://{site}.org/#> . ex:{site} ex:p ex:b .");
    let folder = Folder::with("a.ttl", file("one"));
    let mut session = loaded(folder.path("a.ttl"));
    session.load(folder.write("b.ttl", file("two"))).unwrap();
    assert_contains(
        &session.take_warnings()[0].message,
        "so http://two.org/# is `ex2:`",
    );

    session.save(folder.path("s.4sp")).unwrap();
    for mut session in [session, loaded(folder.path("s.4sp"))] {
        assert_eq!(answers(&mut session, "triple(S,ex:p,_)"), "one");
        assert_eq!(answers(&mut session, "triple(S,ex2:p,_)"), "two");
    }
}

#[test]
fn rules_may_use_the_prefixes_of_what_they_include() {
    let folder = Folder::with(
        "o.ttl",
        turtle(":ann :age 40 . :bob :age 9 . :Adult rdfs:subClassOf :Voter ."),
    );
    let rules = "triple(X,rdf:type,o:Adult) :- triple(X,o:age,N), N >= 18.\n#include \"o.ttl\".";
    let mut session = loaded(folder.write("p.4sp", rules));
    assert_eq!(answers(&mut session, "instanceOf(X,o:Voter)"), "ann");
}

#[test]
fn the_library_needs_no_file_and_no_warning() {
    let mut session = Session::new();
    session
        .add("#include <owl>. subClassOf(c,a). subClassOf(c,b). disjointWith(a,b).")
        .unwrap();
    assert_eq!(answers(&mut session, "unsatisfiable(C)"), "c");
    assert_eq!(session.take_warnings(), []);
}

#[test]
fn imports_get_a_note() {
    assert_contains(
        &notes(
            "o.ttl",
            turtle("\n:o owl:imports <http://example.org/more> ."),
        ),
        "o.ttl:2: owl:imports fetches nothing: <http://example.org/more>",
    );
}

#[test]
fn what_is_not_used_is_counted_and_placed() {
    let lines = [
        ":A owl:hasKey (:p) .".to_owned(),
        ":B owl:hasKey (:p) .".to_owned(),
        ":p a owl:ReflexiveProperty .".to_owned(),
        format!(
            ":A rdfs:subClassOf {} .",
            restriction(":p", "hasSelf", "true")
        ),
        format!(
            ":A rdfs:subClassOf {} .",
            restriction(":p", "maxCardinality", "2")
        ),
        format!(
            ":A rdfs:subClassOf {} .",
            restriction(":p", "allValuesFrom", ":B")
        ),
        format!(
            ":C owl:equivalentClass {} .",
            restriction(":p", "allValuesFrom", ":B")
        ),
        ":q rdfs:range [ owl:onDatatype xsd:int ; owl:withRestrictions () ] .".to_owned(),
    ];
    expect_test::expect![[r#"
        o.ttl:1: ignored 2 axioms with owl:hasKey, at lines 1, 2
        o.ttl:3: ignored 1 axiom with owl:ReflexiveProperty
        o.ttl:4: ignored owl:hasSelf in 1 axiom
        o.ttl:8: ignored a restricted or complemented datatype in 1 axiom
        o.ttl:5: used 1 axiom only in part, as values are not counted past 1
        o.ttl:7: used 1 axiom only in part, as nothing is recognised by `only`, `max` or `exactly`"#]].assert_eq(&notes("o.ttl", turtle(&lines.join("\n"))));
}

#[test]
fn an_iri_that_editors_put_up_with_is_read_in_both_notations() {
    let in_turtle = turtle("<urn:a b##c> a owl:Class .");
    let in_xml = rdf_xml("<owl:Class rdf:about='urn:a b##c'/>");
    for text in [in_turtle, in_xml] {
        let (mut session, _) = load("o.owl", text).unwrap();
        assert_eq!(answers(&mut session, "class(C)"), r#""urn:a b##c""#);
    }
}

#[test]
fn a_blank_node_does_not_depend_on_the_name_or_the_layout_of_its_file() {
    let members = |name, triples| {
        let (mut session, _) = load(name, turtle(triples)).unwrap();
        answers(&mut session, "instanceOf(X,_)")
    };
    let first = members("a.ttl", "[] a :A .");
    assert_contains(&first, "blank(");
    assert_eq!(members("b.ttl", "\n# the same\n_:x a :A.\n"), first);
}

#[test]
fn a_data_key_and_a_bottom_property_are_said_to_be_ignored() {
    let lines = [
        ":mail a owl:DatatypeProperty, owl:InverseFunctionalProperty .",
        ":owns a owl:ObjectProperty, owl:InverseFunctionalProperty .",
        ":never rdfs:subPropertyOf owl:bottomObjectProperty .",
        ":owns rdfs:subPropertyOf owl:topObjectProperty .",
    ];
    expect_test::expect![[r#"
        o.ttl:1: ignored 1 axiom with an inverse functional data property
        o.ttl:3: ignored 1 axiom with a bottom property"#]]
    .assert_eq(&notes("o.ttl", turtle(&lines.join("\n"))));
}
