//! `#input` as it is written.

use std::fmt::{self, Display, Formatter};

use super::term::quoted;
use crate::syntax::ast::{Column, ColumnKey, Input, TableOptions};
use crate::syntax::lexer;
use crate::words::joined;

impl Display for Input {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let selection = &self.selection;
        if selection.is_whole {
            write!(f, "#input {}", self.signature())?;
        } else {
            let minus = if self.negative { "-" } else { "" };
            let columns = joined(&selection.columns, ", ");
            write!(f, "#input {minus}{}({columns})", self.name)?;
        }
        write!(f, " from {}", quoted(&self.path))?;

        let mut settings = Vec::new();
        for (name, value) in selection.options.clone().all() {
            if let Some(value) = value {
                settings.push(format!("{name}={}", quoted(value)));
            }
        }
        for mark in &selection.options.missing {
            settings.push(format!("{}={}", TableOptions::MISSING, quoted(mark)));
        }
        if !settings.is_empty() {
            write!(f, " ({})", settings.join(", "))?;
        }
        f.write_str(".")
    }
}

impl Display for Column {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.key)?;
        if let Some(typing) = self.typing {
            write!(f, ": {}", typing.of.name())?;
            if let Some(style) = typing.style {
                write!(f, "({})", style.name())?;
            }
        }
        if self.is_optional {
            f.write_str("?")?;
        }
        Ok(())
    }
}

impl Display for ColumnKey {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            ColumnKey::Name(name) if lexer::is_constant(name) => f.write_str(name),
            ColumnKey::Name(name) => f.write_str(&quoted(name)),
            ColumnKey::Position(position) => write!(f, "{}", position + 1),
            ColumnKey::RowNumber => f.write_str("#row"),
        }
    }
}
