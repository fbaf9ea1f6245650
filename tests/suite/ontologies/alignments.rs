//! Reading the Alignment format, and writing it again.

use super::harness::{alignment, answers, line_of, load, notes, refusal, turtle};
use crate::support::{Folder, assert_contains, loaded, utf16};

const CELLS: [[&str; 4]; 4] = [
    ["A", "=", "B", "1.0"],
    ["C", "&lt;", "D", " 0.5 "],
    ["E", ">", "F", "2.5E-1"],
    ["G", "?", "H", "1"],
];

#[test]
fn each_cell_is_a_fact() {
    let (mut session, notes) = load("a.rdf", alignment(&CELLS)).unwrap();
    assert_eq!(
        answers(&mut session, "mapping(A,R,B,C)"),
        r#"A,"=",B,1 C,"<",D,0.5 E,">",F,0.25 G,"?",H,1"#
    );
    assert_eq!(
        notes,
        "a.rdf:5: ignored 1 mapping with a relation other than =, < and >"
    );

    session
        .add(r#"#prefix o: "http://example.org/o#"."#)
        .unwrap();
    assert_eq!(line_of(&mut session, r#"mapping(o:C,"<",o:D,0.5)"#), 3);
}

#[test]
fn a_relation_has_its_direction() {
    let classes = "ABCDEFGH"
        .chars()
        .map(|name| format!(":{name} a owl:Class ."));
    let folder = Folder::with("o.ttl", turtle(&classes.collect::<String>()));
    let mut session = loaded(folder.path("o.ttl"));
    session
        .load(folder.write("a.rdf", alignment(&CELLS)))
        .unwrap();
    assert_eq!(answers(&mut session, "isa(C,D)"), "A,B B,A C,D F,E");
}

#[test]
fn properties_and_individuals_are_mapped_too() {
    let triples = ":p rdfs:domain :A . :q a owl:ObjectProperty . :x :q :y . :z a :B .";
    let folder = Folder::with("o.ttl", turtle(triples));
    let mut session = loaded(folder.path("o.ttl"));
    let cells = [["p", "=", "q", "1"], ["x", "=", "z", "1"]];
    session
        .load(folder.write("a.rdf", alignment(&cells)))
        .unwrap();
    assert_eq!(
        answers(&mut session, "instanceOf(X,o:A), instanceOf(X,o:B)"),
        "x z"
    );
}

#[test]
fn a_mapping_of_what_no_ontology_has_gets_a_note() {
    let folder = Folder::with("o.ttl", turtle(":A :p :B . :C :p :D . :E :p :Z ."));
    let mut session = loaded(folder.path("o.ttl"));
    session
        .load(folder.write("a.rdf", alignment(&CELLS[..3])))
        .unwrap();
    assert_contains(
        &session.take_warnings()[0].to_string(),
        r#"a.rdf:4: an entity of 1 mapping is in no loaded ontology, such as "http://example.org/o#F""#,
    );
}

#[test]
fn an_entity_may_be_an_element() {
    let cell = |second: &str| {
        format!(
            "<a:Alignment xmlns:a='x'><a:Cell><a:entity1><e:Class rdf:about='urn:a'/></a:entity1>\
             <a:entity2>{second}</a:entity2></a:Cell></a:Alignment>"
        )
    };
    let (mut session, _) = load("a.xml", cell("urn:b")).unwrap();
    assert_eq!(
        answers(&mut session, "mapping(A,R,B,C)"),
        r#""urn:a","=","urn:b",1"#
    );

    let compound = cell("<e:Class><e:or><e:Class rdf:about='urn:b'/></e:or></e:Class>");
    assert_contains(
        &notes("a.xml", compound),
        "ignored the compound entities of 1 mapping",
    );
}

#[test]
fn a_bad_cell_is_refused_with_its_line() {
    let bad_measure = alignment(&[CELLS[0], ["A", "=", "B", "high"]]);
    assert_contains(
        &refusal("a.rdf", bad_measure),
        "a.rdf:3: the measure `high` is not a number",
    );

    let no_entity = alignment(&CELLS).replace("entity2", "entity3");
    assert_contains(
        &refusal("a.rdf", no_entity),
        "a.rdf:2: this cell names no `entity2`",
    );
}

/// What `:save` writes of `original` after the mapping from `C` is dropped.
fn rewritten(original: impl AsRef<[u8]>) -> String {
    let folder = Folder::with("a.rdf", original);
    let mut session = loaded(folder.path("a.rdf"));
    session
        .remove(r#"mapping("http://example.org/o#C",_,_,_)"#)
        .unwrap();
    session.save(folder.path("b.rdf")).unwrap();
    folder.read("b.rdf")
}

#[test]
fn writing_leaves_out_the_dropped_cells_and_nothing_else() {
    let with_extras = |cells| alignment(cells).replace("</Cell>", "<by>é</by><!-- seen --></Cell>");
    assert_eq!(
        rewritten(with_extras(&CELLS[..3])),
        with_extras(&[CELLS[0], CELLS[2]])
    );

    let in_one_map = |cells| alignment(cells).replace("</map>\n<map>", "\n");
    assert_eq!(
        rewritten(in_one_map(&CELLS[..3])),
        in_one_map(&[CELLS[0], CELLS[2]])
    );
}

#[test]
fn what_is_written_says_that_it_is_utf_8() {
    let declared = |encoding, cells| {
        format!(
            "<?xml version='1.0' encoding='{encoding}'?>{}",
            alignment(cells)
        )
    };
    let original = utf16(
        &format!("\u{feff}{}", declared("UTF-16", &CELLS[..2])),
        u16::to_le_bytes,
    );
    assert_eq!(rewritten(original), declared("utf-8", &CELLS[..1]));
}

#[test]
fn line_ends_are_written_as_they_came() {
    let mixed = |cells| alignment(cells).replace("</map>\n", "</map>\r\n");
    assert_eq!(rewritten(mixed(&CELLS[..3])), mixed(&[CELLS[0], CELLS[2]]));
}

#[test]
fn a_cell_that_an_entity_spells_is_not_cut() {
    let cells = alignment(&CELLS[..1]).replace("Cell>", "&c;>");
    let folder = Folder::with("a.rdf", format!("<!DOCTYPE a [<!ENTITY c 'Cell'>]>{cells}"));
    let mut session = loaded(folder.path("a.rdf"));
    session.remove("mapping(_,_,_,_)").unwrap();

    let error = session.save(folder.path("b.rdf")).unwrap_err();
    assert_contains(&error.to_string(), "has entities in its tags");
}
