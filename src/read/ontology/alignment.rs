//! The Alignment format: a fact `mapping(Entity1, Relation, Entity2, Confidence)` for each cell.

use std::sync::Arc;

use quick_xml::escape::unescape;

use super::facts::{Omission, Omissions, blank};
use super::vocabulary::Stated;
use super::xml::{Element, Piece, Tag, Walk, malformed};
use crate::error::Result;
use crate::read::Sink;
use crate::syntax::{Fault, Simple};
use crate::value::Decimal;
use crate::words::shortened;

pub struct Cell {
    line: u32,
    entities: [Entity; 2],
    relation: String,
    confidence: Decimal,
}

enum Entity {
    Named(String),
    /// An expression of EDOAL.
    Compound,
}

pub fn cells(text: &str) -> Result<Vec<Cell>, Fault> {
    let mut cells = Vec::new();
    let mut walk = Walk::new(text);
    while let Some(piece) = walk.next()? {
        if let Piece::Open(element) = piece
            && element.name() == "Cell"
        {
            cells.push(cell(element.tag, &mut walk)?);
        }
    }
    Ok(cells)
}

/// Reads the rest of the cell that opens at `tag`.
fn cell(tag: Tag, walk: &mut Walk<'_>) -> Result<Cell, Fault> {
    let mut first = None;
    let mut second = None;
    let mut relation = "=".to_owned();
    let mut confidence = Decimal::from(1);

    while let Some(piece) = walk.next()? {
        let element = match piece {
            Piece::Open(element) => element,
            Piece::Close(_) => break,
            Piece::Text(_) | Piece::Doctype(_) => continue,
        };
        let field = Field::read(&element, walk)?;
        match element.name() {
            "entity1" => first = field.into_entity(),
            "entity2" => second = field.into_entity(),
            "relation" => relation = usual_spelling(field.text),
            "measure" => confidence = measure(&field.text, element.tag)?,
            _ => {}
        }
    }

    let missing = |name: &str| Fault::new(tag.span, format!("this cell names no `{name}`"));
    Ok(Cell {
        line: tag.line,
        entities: [
            first.ok_or_else(|| missing("entity1"))?,
            second.ok_or_else(|| missing("entity2"))?,
        ],
        relation,
        confidence,
    })
}

/// What an element of a cell has in it.
#[derive(Default)]
struct Field {
    text: String,
    /// From the element itself, or from one directly inside it.
    iri: Option<String>,
    has_elements: bool,
}

impl Field {
    /// Reads the rest of `element`.
    fn read(element: &Element<'_>, walk: &mut Walk<'_>) -> Result<Field, Fault> {
        let mut field = Field {
            iri: iri_of(element)?,
            ..Field::default()
        };
        let mut open = 1;
        while open > 0
            && let Some(piece) = walk.next()?
        {
            match piece {
                Piece::Open(inner) => {
                    if open == 1 {
                        field.iri = iri_of(&inner)?;
                    }
                    field.has_elements = true;
                    open += 1;
                }
                Piece::Close(_) => open -= 1,
                Piece::Text(text) => field.text += &text,
                Piece::Doctype(_) => {}
            }
        }

        let text = unescape(field.text.trim());
        let text = text.map_err(|error| malformed(element.tag.span, &error))?;
        field.text = text.into_owned();
        Ok(field)
    }

    fn into_entity(self) -> Option<Entity> {
        match self.iri {
            Some(iri) => Some(Entity::Named(iri)),
            None if self.has_elements => Some(Entity::Compound),
            None if self.text.is_empty() => None,
            None => Some(Entity::Named(self.text)),
        }
    }
}

fn iri_of(element: &Element<'_>) -> Result<Option<String>, Fault> {
    for attribute in element.attributes()? {
        if let Some("resource" | "about") = attribute.name.rsplit(':').next() {
            return Ok(Some(attribute.value.trim().to_owned()));
        }
    }
    Ok(None)
}

fn usual_spelling(relation: String) -> String {
    // The Alignment API also writes the names of its classes.
    let word = relation.rsplit('.').next().unwrap_or_default();
    match word.to_lowercase().as_str() {
        "≡" | "equivalence" | "equivalent" | "equivrelation" => "=".to_owned(),
        "<=" | "⊑" | "subsumedby" | "subsumedrelation" => "<".to_owned(),
        ">=" | "⊒" | "subsumes" | "subsumerelation" => ">".to_owned(),
        _ => relation,
    }
}

fn measure(text: &str, tag: Tag) -> Result<Decimal, Fault> {
    Decimal::parse(text).ok_or_else(|| {
        let message = format!("the measure `{}` is not a number", shortened(text, 40));
        Fault::new(tag.span, message).hint("a confidence is written as in `0.85`")
    })
}

/// Gives the sink one fact for each cell, in order. Writing an alignment relies on that.
pub fn tell(cells: &[Cell], file: &Arc<str>, scope: &str, sink: &mut dyn Sink) -> Result<()> {
    let block = sink.block(&Stated::MAPPING.signature());
    let mut omissions = Omissions::default();

    for (number, cell) in cells.iter().enumerate() {
        if cell
            .entities
            .iter()
            .any(|entity| matches!(entity, Entity::Compound))
        {
            omissions.add(Omission::CompoundEntity, cell.line);
        } else if !matches!(cell.relation.as_str(), "=" | "<" | ">") {
            omissions.add(Omission::Relation, cell.line);
        }

        let [first, second] = [0, 1].map(|side| match &cell.entities[side] {
            Entity::Named(iri) => sink.term(&Simple::Text(iri.into())),
            Entity::Compound => blank(scope, 2 * number + side, sink),
        });
        let relation = sink.term(&Simple::Text(cell.relation.as_str().into()));
        let confidence = sink.term(&Simple::Number(cell.confidence));
        sink.row(block, cell.line, &[first, relation, second, confidence])?;
    }

    omissions.tell(file, sink);
    Ok(())
}
