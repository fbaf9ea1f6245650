//! The steps of the grammar for `#input`.

use crate::syntax::ast::{Column, ColumnKey, Selection, TableOptions, Typing};
use crate::syntax::{Fault, Span, lexer};
use crate::value::Type;
use crate::words::{joined, number};

/// `name="value"`
pub struct Setting<'a> {
    pub name: &'a str,
    pub value: String,
    pub span: Span,
}

/// A column's position as it is written, or an arity.
pub fn count(digits: &str, span: Span) -> Result<usize, Fault> {
    let count = lexer::integer(digits).and_then(|count| usize::try_from(count).ok());
    match count {
        Some(count @ 1..=Selection::MOST_COLUMNS) => Ok(count),
        _ => {
            let most = number(Selection::MOST_COLUMNS);
            let message = format!("columns are counted from 1 to {most}");
            Err(Fault::new(span, message))
        }
    }
}

/// `name(style)`
pub fn typing(name: &str, style: Option<&str>, span: Span) -> Result<Typing, Fault> {
    let Some(of) = Type::ALL.into_iter().find(|known| known.name() == name) else {
        let hint = format!("the types are {}", joined(Type::ALL.map(Type::name), ", "));
        return Err(Fault::new(span, format!("there is no type `{name}`")).hint(hint));
    };
    let Some(word) = style else {
        return Ok(Typing { of, style: None });
    };

    let style = of.style(word);
    if style.is_none() {
        let forms = of
            .styles()
            .iter()
            .map(|style| format!(" or `{name}({})`", style.name()));
        let hint = format!("write `{name}`{}", joined(forms, ""));
        return Err(Fault::new(span, format!("`{name}` has no style `{word}`")).hint(hint));
    }
    Ok(Typing { of, style })
}

pub fn selection(columns: Vec<Column>, span: Span) -> Result<Selection, Fault> {
    if columns.iter().all(|one| one.key == ColumnKey::RowNumber) {
        return Err(Fault::new(span, "`#row` needs a column beside it"));
    }

    let selection = Selection::new(columns);
    if selection.least_width().is_some() && !selection.names().is_empty() {
        let message = "names are for a table with a header, and positions for one without";
        let hint = "under a header, a column without a name is \"column 3\"";
        return Err(Fault::new(span, message).hint(hint));
    }
    Ok(selection)
}

pub fn options(settings: Vec<Setting<'_>>) -> Result<TableOptions, Fault> {
    let mut options = TableOptions::default();
    for Setting { name, value, span } in settings {
        if name == TableOptions::MISSING {
            options.missing.push(value);
            continue;
        }

        let mut all = options.all();
        let Some((_, place)) = all.iter_mut().find(|(known, _)| *known == name) else {
            let names = joined(all.map(|(known, _)| known), ", ");
            let fault = Fault::new(span, format!("a table has no option `{name}`"));
            return Err(fault.hint(format!(
                "the options are {names}, {}",
                TableOptions::MISSING
            )));
        };
        if place.replace(value).is_some() {
            return Err(Fault::new(span, format!("`{name}` is given twice")));
        }

        if options.comment.as_deref() == Some("") {
            return Err(Fault::new(span, "a comment has to start with something"));
        }
        if options.separator.is_some() && options.delimiter().is_none() {
            let fault = Fault::new(span, "a separator is one ASCII character, and no quote");
            return Err(fault.hint(r#"a tab is "\t""#));
        }
    }
    Ok(options)
}
