//! An alignment without some of its cells. The text is cut and not written anew, so whatever else
//! it has stays: its header, its comments, and the extensions of its cells.

use std::ops::Range;

use super::xml::{Piece, Walk, declared_encoding};

/// `original` has been read as an alignment of `count` cells, and `dropped` has ascending positions
/// among those. The result is to be written as UTF-8. There is none if entities spell the tags.
pub fn without_cells(original: &str, count: usize, dropped: &[usize]) -> Option<String> {
    let cells = stretches(original).filter(|cells| cells.len() == count)?;
    let mut text = String::with_capacity(original.len());
    let mut copied = 0;
    for &position in dropped {
        let cut = with_whole_lines(original, cells[position].clone());
        text += &original[copied..cut.start];
        copied = cut.end;
    }
    text += &original[copied..];

    if let Some(span) = declared_encoding(&text)
        && !span.of(&text).eq_ignore_ascii_case("utf-8")
    {
        text.replace_range(span.bytes(), "utf-8");
    }
    Some(text)
}

/// An element whose closing tag is still to come.
struct Open {
    kind: Kind,
    start: usize,
    /// How many cells come before it.
    cells_before: usize,
}

#[derive(PartialEq, Eq)]
enum Kind {
    Map,
    Cell,
    Other,
}

/// What goes with each cell: the cell, and the `map` around it unless that has others too.
fn stretches(text: &str) -> Option<Vec<Range<usize>>> {
    let mut cells: Vec<Range<usize>> = Vec::new();
    let mut path: Vec<Open> = Vec::new();

    let mut walk = Walk::new(text);
    while let Some(piece) = walk.next().ok()? {
        match piece {
            Piece::Open(element) => {
                let kind = match element.name() {
                    _ if path.iter().any(|open| open.kind == Kind::Cell) => Kind::Other,
                    "map" => Kind::Map,
                    "Cell" => Kind::Cell,
                    _ => Kind::Other,
                };
                path.push(Open {
                    kind,
                    start: element.tag.span.bytes().start,
                    cells_before: cells.len(),
                });
            }
            Piece::Close(tag) => {
                let open = path.pop().expect("tags are balanced");
                let whole = open.start..tag.span.bytes().end;
                match (open.kind, &mut cells[open.cells_before..]) {
                    (Kind::Cell, _) => cells.push(whole),
                    (Kind::Map, [only]) => *only = whole,
                    _ => {}
                }
            }
            Piece::Text(_) | Piece::Doctype(_) => {}
        }
    }
    Some(cells)
}

/// Widens a stretch that has its lines to itself, so that no blank line is left.
fn with_whole_lines(text: &str, stretch: Range<usize>) -> Range<usize> {
    let before = text[..stretch.start].trim_end_matches([' ', '\t']);
    let after = text[stretch.end..].trim_start_matches([' ', '\t']);
    match after.strip_prefix("\r\n").or(after.strip_prefix('\n')) {
        Some(rest) if before.ends_with('\n') => before.len()..text.len() - rest.len(),
        _ => stretch,
    }
}
