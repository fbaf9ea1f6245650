//! JSON and JSON Lines as a table: a record is a row, and a member a column. The members of a
//! nested object are columns such as `address.city`, and a nested list is one cell.

use std::fmt;
use std::sync::Arc;

use indexmap::IndexSet;
use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::stored::{Kind, Stored};
use crate::error::{Diagnostic, Location};
use crate::syntax::count_lines;
use crate::words::{shortened, some_of};

/// Flattening recurses, so the depth is checked first.
const MOST_DEPTH: usize = 64;
/// In bytes. The name of an object is repeated in each of its columns.
const LONGEST_NAME: usize = 1024;

type Read<T> = Result<T, Diagnostic>;

/// A text of JSON. Its values are slices of it, so each knows its line.
pub struct Document<'a> {
    pub text: &'a str,
    pub file: &'a Arc<str>,
}

/// Which values of a document are its records.
pub enum Wanted<'a> {
    /// Each that stands by itself, as in JSON Lines.
    Each,
    /// Those of the list at a path such as `data.items`.
    At(&'a str),
    /// Those of its one list.
    Detected,
}

impl<'a> Document<'a> {
    pub fn table(&self, wanted: Wanted<'_>, notes: &mut Vec<Diagnostic>) -> Read<Stored> {
        self.check_depth()?;
        let stream = serde_json::Deserializer::from_str(self.text).into_iter::<&RawValue>();
        let values: Result<Vec<_>, _> = stream.collect();
        let values = values.map_err(|error| self.invalid(self.text, &error))?;

        if values.is_empty() {
            notes.push(self.at(self.text, "the file is empty").note());
        }

        let records = match (wanted, &values[..]) {
            (Wanted::At(path), _) => self.records_at(path, &values)?,
            (Wanted::Detected, &[only]) => self.records_in(only, notes)?,
            (Wanted::Each, &[only]) if is_list_of_objects(only) => self.parse(only)?,
            _ => values,
        };
        self.store(&records)
    }

    fn check_depth(&self) -> Read<()> {
        let mut depth = 0usize;
        let mut in_string = false;
        let mut bytes = self.text.bytes().enumerate();
        while let Some((position, byte)) = bytes.next() {
            match byte {
                b'"' => in_string = !in_string,
                b'\\' if in_string => _ = bytes.next(),
                b'[' | b'{' if !in_string => depth += 1,
                b']' | b'}' if !in_string => depth = depth.saturating_sub(1),
                _ => {}
            }
            if depth > MOST_DEPTH {
                let message = format!("this is nested more than the limit of {MOST_DEPTH} deep");
                return Err(self.at(&self.text[position..], message));
            }
        }
        Ok(())
    }

    fn records_at(&self, path: &str, values: &[&'a RawValue]) -> Read<Vec<&'a RawValue>> {
        let mut records = Vec::new();
        for &value in values {
            let mut members = Vec::new();
            self.flatten(value, "", &mut members)?;
            match members.iter().find(|(name, _)| name == path) {
                Some(&(_, list)) if is_list(list) => {
                    records.extend(self.parse::<Vec<&RawValue>>(list)?)
                }
                _ => return Err(self.at(value.get(), format!("there is no list `{path}` here"))),
            }
        }
        Ok(records)
    }

    /// The items of a list, those of the one list of objects in an object, or else the object.
    fn records_in(
        &self,
        value: &'a RawValue,
        notes: &mut Vec<Diagnostic>,
    ) -> Read<Vec<&'a RawValue>> {
        if is_list(value) {
            return self.parse(value);
        }
        let mut lists = Vec::new();
        self.flatten(value, "", &mut lists)?;
        lists.retain(|(_, member)| is_list_of_objects(member));

        match &lists[..] {
            [] => Ok(vec![value]),
            [(name, list)] => {
                let message = format!("the records are those of `{name}`; the rest gave no fact");
                notes.push(self.at(list.get(), message).note());
                self.parse(list)
            }
            [(first, _), ..] => {
                let names: Vec<_> = lists.iter().map(|(name, _)| format!("`{name}`")).collect();
                let message = format!("the records could be those of {}", some_of(&names, 5));
                let hint = format!("say which, with `(records=\"{first}\")` after the file's name");
                Err(self.at(value.get(), message).hint(hint))
            }
        }
    }

    /// Adds the values in `value` that are no objects, each with its path after `name`.
    fn flatten(
        &self,
        value: &'a RawValue,
        name: &str,
        found: &mut Vec<(String, &'a RawValue)>,
    ) -> Read<()> {
        if name.len() > LONGEST_NAME {
            let message = format!("this name is longer than the limit of {LONGEST_NAME} bytes");
            return Err(self.at(value.get(), message));
        }
        if !is_object(value) {
            found.push((name.to_owned(), value));
            return Ok(());
        }

        let Members(members) = self.parse(value)?;
        for (key, member) in members {
            let path = if name.is_empty() {
                key
            } else {
                format!("{name}.{key}")
            };
            self.flatten(member, &path, found)?;
        }
        Ok(())
    }

    fn store(&self, records: &[&'a RawValue]) -> Read<Stored> {
        let mut stored = Stored::default();
        let mut keys = IndexSet::new();
        let mut line = 1;
        let mut counted_to = 0;

        for &record in records {
            if is_object(record) != is_object(records[0]) {
                return Err(self.at(record.get(), "either all records are objects, or none is"));
            }
            let start = self.offset(record.get());
            line += count_lines(&self.text[counted_to..start]);
            counted_to = start;

            stored.start_row(line);
            for (column, value) in self.cells(record, &mut keys)? {
                let pushed = match value.get().as_bytes() {
                    b"null" => stored.push(column, "", Kind::Text),
                    [b'"', ..] => stored.push(column, &self.parse::<String>(value)?, Kind::Text),
                    [b'-' | b'0'..=b'9', ..] => stored.push(column, value.get(), Kind::Number),
                    _ => stored.push(column, value.get(), Kind::Text),
                };
                pushed.map_err(|limit| self.at(value.get(), limit))?;
            }
        }

        stored.keys = names(&keys, &stored);
        Ok(stored)
    }

    /// The values of a record with their columns, from left to right.
    fn cells(
        &self,
        record: &'a RawValue,
        keys: &mut IndexSet<String>,
    ) -> Read<Vec<(usize, &'a RawValue)>> {
        if is_list(record) {
            let items: Vec<&RawValue> = self.parse(record)?;
            return Ok(items.into_iter().enumerate().collect());
        }
        if !is_object(record) {
            return Ok(vec![(0, record)]);
        }

        let mut members = Vec::new();
        self.flatten(record, "", &mut members)?;
        let mut cells = Vec::new();
        for (name, value) in members {
            let (column, _) = keys.insert_full(name);
            cells.push((column, value));
        }

        cells.sort_by_key(|&(column, _)| column);
        for pair in cells.windows(2) {
            if let [(one, _), (other, value)] = *pair
                && one == other
            {
                let message = format!("this record has `{}` twice", shortened(&keys[one], 40));
                return Err(self.at(value.get(), message));
            }
        }
        Ok(cells)
    }

    fn parse<T: Deserialize<'a>>(&self, value: &'a RawValue) -> Read<T> {
        serde_json::from_str(value.get()).map_err(|error| self.invalid(value.get(), &error))
    }

    /// An `error` that came of parsing a `part` of the text.
    fn invalid(&self, part: &str, error: &serde_json::Error) -> Diagnostic {
        let words = error.to_string();
        let cause = words.split(" at line ").next().unwrap_or_default();
        let mut diagnostic = self.at(part, format!("this is not JSON: {cause}"));
        diagnostic.hint = usual_slip(part, error).map(str::to_owned);
        if let Some(location) = &mut diagnostic.location {
            location.line += u32::try_from(error.line().saturating_sub(1)).unwrap_or_default();
        }
        diagnostic
    }

    fn offset(&self, part: &str) -> usize {
        part.as_ptr().addr() - self.text.as_ptr().addr()
    }

    fn at(&self, part: &str, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(message).at(Location {
            file: self.file.clone(),
            line: 1 + count_lines(&self.text[..self.offset(part)]),
        })
    }
}

/// What is wrong where `error` was met in `text`, if it is something that other languages allow.
fn usual_slip(text: &str, error: &serde_json::Error) -> Option<&'static str> {
    let lines = text
        .split_inclusive('\n')
        .take(error.line().checked_sub(1)?);
    let offset = lines.map(str::len).sum::<usize>() + error.column().checked_sub(1)?;
    let (before, rest) = text.split_at_checked(offset)?;
    let starts_with_any = |words: &[&str]| words.iter().any(|word| rest.starts_with(word));

    Some(
        if starts_with_any(&["NaN", "Infinity", "None", "undefined"]) {
            "JSON has no `NaN`, `Infinity`, `None` or `undefined`; write `null`"
        } else if starts_with_any(&["]", "}"]) && before.trim_end().ends_with(',') {
            "JSON has no comma before a closing bracket"
        } else if starts_with_any(&["//", "/*", "#"]) {
            "JSON has no comments"
        } else if rest.starts_with('\'') {
            "a string in JSON has double quotes"
        } else if rest.starts_with("```") {
            "take out the lines with ``` around the JSON"
        } else {
            return None;
        },
    )
}

/// The names of the columns. `"address": null` is none beside `address.city`, so it gets no name.
fn names(keys: &IndexSet<String>, stored: &Stored) -> Vec<String> {
    let has_text = stored.columns_with_text();
    let mut names: Vec<_> = keys.iter().cloned().collect();
    for key in keys {
        for (dot, _) in key.match_indices('.') {
            if let Some(parent) = keys.get_index_of(&key[..dot])
                && !has_text[parent]
            {
                names[parent].clear();
            }
        }
    }
    names
}

fn is_list(value: &RawValue) -> bool {
    value.get().starts_with('[')
}

fn is_list_of_objects(value: &RawValue) -> bool {
    is_list(value) && value.get()[1..].trim_start().starts_with('{')
}

fn is_object(value: &RawValue) -> bool {
    value.get().starts_with('{')
}

/// The members of an object in their order, with those that are repeated.
struct Members<'a>(Vec<(String, &'a RawValue)>);

impl<'a> Deserialize<'a> for Members<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Members(Vec::new()))
    }
}

impl<'a> Visitor<'a> for Members<'a> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<M: MapAccess<'a>>(mut self, mut object: M) -> Result<Self, M::Error> {
        while let Some(member) = object.next_entry()? {
            self.0.push(member);
        }
        Ok(self)
    }
}
