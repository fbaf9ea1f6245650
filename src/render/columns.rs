//! Shares out the width of a table among its columns, so that no token is broken.

use std::borrow::Cow;

use unicode_width::UnicodeWidthStr;

use super::wrap;

/// A column that is no wider than this saves too little by wrapping.
const NARROW: usize = 12;

/// The texts of a column.
pub type Column<'t> = Vec<Cow<'t, str>>;

/// Widths that come to at most `room`, if the tokens allow that. Whole atoms come before whole
/// cells, so an atom is broken only if wrapping the prose does not make room for it.
pub fn widths(columns: &[Column<'_>], room: usize) -> Option<Vec<usize>> {
    let cells = widest(columns, str::width);
    if cells.iter().sum::<usize>() <= room {
        return Some(cells);
    }

    let mut widths = widest(columns, wrap::widest_piece);
    let mut spare = room.checked_sub(widths.iter().sum())?;
    let words = widest(columns, wrap::widest_word);
    let if_narrow = |&width: &usize| if width <= NARROW { width } else { 0 };
    let narrow: Vec<_> = cells.iter().map(if_narrow).collect();
    for wanted in [&narrow, &words, &cells] {
        widen(&mut widths, &mut spare, wanted);
    }

    // What the wrapped lines of the other columns leave unused goes to the one with the most to say.
    let main = (0..columns.len()).max_by_key(|&column| cells[column])?;
    for (position, column) in columns.iter().enumerate() {
        if position != main {
            let used = used_width(column, widths[position]);
            widths[main] += widths[position].saturating_sub(used);
            widths[position] = used;
        }
    }
    Some(widths)
}

/// For each column, the greatest `measure` of its texts.
fn widest(columns: &[Column<'_>], measure: fn(&str) -> usize) -> Vec<usize> {
    let of = |column: &Column<'_>| column.iter().map(|text| measure(text)).max().unwrap_or(0);
    columns.iter().map(of).collect()
}

/// Hands out the spare room, always to the narrowest column that wants more.
fn widen(widths: &mut [usize], spare: &mut usize, wanted: &[usize]) {
    while *spare > 0 {
        let short = (0..widths.len()).filter(|&column| widths[column] < wanted[column]);
        let Some(narrowest) = short.min_by_key(|&column| widths[column]) else {
            return;
        };
        widths[narrowest] += 1;
        *spare -= 1;
    }
}

fn used_width(column: &Column<'_>, width: usize) -> usize {
    let lines = column.iter().flat_map(|text| wrap::lines(text, width));
    lines.map(|line| line.width()).max().unwrap_or(0)
}
