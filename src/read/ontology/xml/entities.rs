//! Expands the entities that a document declares, such as `&owl;`. The parsers would do that
//! without a limit, or not at all.

use std::sync::LazyLock;

use hashbrown::HashMap;
use quick_xml::Reader;
use quick_xml::events::Event;
use regex::Regex;

use crate::read::limits::{MIB, in_mib};
use crate::syntax::{Fault, Span};

/// An entity stands for a namespace, or at most for a notice.
const LONGEST_ENTITY: usize = MIB as usize;
/// All entities together may add this much, and so many times the size of the file.
const ALWAYS_ALLOWED: usize = 16 * LONGEST_ENTITY;
const LARGEST_RATIO: usize = 10;

/// A comment, or a general entity with its name and what follows that.
static DECLARATION: LazyLock<Regex> = LazyLock::new(|| {
    let pattern = r#"(?s)<!--.*?(?:-->|\z)|<!ENTITY\s+([^\s%]+)\s+("[^"]*"|'[^']*'|SYSTEM|PUBLIC)"#;
    Regex::new(pattern).expect("the pattern is valid")
});

/// A reference, or a stretch in which there can be none.
static REFERENCE: LazyLock<Regex> = LazyLock::new(|| {
    let pattern = r"(?s)<!--.*?(?:-->|\z)|<!\[CDATA\[.*?(?:\]\]>|\z)|&[^\s&;<]+;";
    Regex::new(pattern).expect("the pattern is valid")
});

/// Where the XML declaration at the start of `text` names an encoding.
pub fn declared_encoding(text: &str) -> Option<Span> {
    let (declaration, _) = text.split_once("?>")?;
    if !declaration.trim_start().starts_with("<?xml") {
        return None;
    }
    let (_, after) = declaration.split_once("encoding")?;
    let (_, value) = after.split_once(['"', '\''])?;

    let start = declaration.len() - value.len();
    Some(Span::new(start, start + value.find(['"', '\''])?))
}

/// `text` without what precedes its first tag, and with its entities expanded. Its lines stay
/// where they are.
pub fn without_entities(text: &str) -> Result<String, Fault> {
    let prolog = prolog(text);
    let mut entities = Entities {
        text,
        values: HashMap::new(),
        added: 0,
    };
    if let Some(doctype) = prolog.doctype {
        entities.declare(doctype)?;
    }

    let mut plain = text[..prolog.end].replace(|letter| letter != '\n', " ");
    entities.expand(Span::new(prolog.end, text.len()), &mut plain)?;
    Ok(plain)
}

struct Prolog {
    doctype: Option<Span>,
    end: usize,
}

/// It ends at anything unexpected, which is then for the parsers to report.
fn prolog(text: &str) -> Prolog {
    let mut reader = Reader::from_str(text);
    let mut prolog = Prolog {
        doctype: None,
        end: 0,
    };
    loop {
        let event = reader.read_event();
        let end = text.floor_char_boundary(reader.buffer_position() as usize);
        match event {
            Ok(Event::DocType(_)) => prolog.doctype = Some(Span::new(prolog.end, end)),
            Ok(Event::Decl(_) | Event::PI(_) | Event::Comment(_)) => {}
            Ok(Event::Text(gap)) if gap.trim().is_empty() => {}
            _ => return prolog,
        }
        prolog.end = end;
    }
}

enum Value {
    /// With all entities in it expanded.
    Text(String),
    /// It is in another file.
    External,
    Markup,
}

struct Entities<'a> {
    text: &'a str,
    values: HashMap<&'a str, Value>,
    /// The bytes that expanding has come to.
    added: usize,
}

impl<'a> Entities<'a> {
    fn declare(&mut self, doctype: Span) -> Result<(), Fault> {
        let offset = doctype.bytes().start;
        for found in DECLARATION.captures_iter(doctype.of(self.text)) {
            let (Some(name), Some(written)) = (found.get(1), found.get(2)) else {
                continue;
            };
            let value = match written.as_str() {
                "SYSTEM" | "PUBLIC" => Value::External,
                quoted if quoted.contains('<') => Value::Markup,
                _ => self.value(Span::new(
                    offset + written.start() + 1,
                    offset + written.end() - 1,
                ))?,
            };
            // The first declaration counts.
            self.values.entry(name.as_str()).or_insert(value);
        }
        Ok(())
    }

    fn value(&mut self, written: Span) -> Result<Value, Fault> {
        let mut value = String::new();
        self.expand(written, &mut value)?;
        if value.len() > LONGEST_ENTITY {
            let limit = in_mib(LONGEST_ENTITY as u64);
            let message = format!("this entity expands to more than {limit}, the limit for one");
            return Err(Fault::new(written, message));
        }

        // It must neither end an attribute nor move a line.
        let value = value.replace('"', "&quot;").replace('\'', "&apos;");
        Ok(Value::Text(value.replace('\n', "&#10;")))
    }

    /// Adds a part of the text to `out`. XML's own entities stay, and so do unknown ones.
    fn expand(&mut self, part: Span, out: &mut String) -> Result<(), Fault> {
        let text = part.of(self.text);
        if self.values.is_empty() {
            out.push_str(text);
            return Ok(());
        }

        let mut copied = 0;
        for found in REFERENCE.find_iter(text) {
            let start = part.bytes().start + found.start();
            if let Some(value) = self.meaning(Span::new(start, start + found.len()))? {
                out.push_str(&text[copied..found.start()]);
                out.push_str(value);
                copied = found.end();
            }
        }
        out.push_str(&text[copied..]);
        Ok(())
    }

    /// What stands at `span`, if that is a reference to a declared entity.
    fn meaning(&mut self, span: Span) -> Result<Option<&str>, Fault> {
        let name = span
            .of(self.text)
            .trim_start_matches('&')
            .trim_end_matches(';');
        let refusal = |why: &str| {
            let fault = Fault::new(span, format!("the entity `{name}` {why}"));
            Err(fault.hint("put its text here"))
        };
        let value = match self.values.get(name) {
            Some(Value::Text(value)) => value,
            Some(Value::External) => {
                return refusal("is in another file, and nothing is ever fetched");
            }
            Some(Value::Markup) => return refusal("has tags in it, which is not supported"),
            None => return Ok(None),
        };

        self.added += value.len();
        let most = ALWAYS_ALLOWED + LARGEST_RATIO * self.text.len();
        if self.added > most {
            let limit = in_mib(most as u64);
            let message = format!(
                "the entities expand to more than {limit}, the limit for a file of this size"
            );
            return Err(Fault::new(span, message));
        }
        Ok(Some(value))
    }
}
