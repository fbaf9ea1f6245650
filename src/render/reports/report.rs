//! What every answer can be printed as.

use serde::{Serialize, Serializer};

use crate::render::style::Style;

pub trait Report {
    fn text(&self, style: Style) -> String;

    /// One object.
    fn json(&self) -> impl Serialize;

    /// Only an answer that is a table has this form.
    fn csv(&self) -> Option<String> {
        None
    }
}

/// A list as the only field of an object, so that every line of JSON is an object.
pub fn named<T: Serialize>(name: &'static str, list: T) -> impl Serialize {
    Named { name, list }
}

struct Named<T> {
    name: &'static str,
    list: T,
}

impl<T: Serialize> Serialize for Named<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map([(self.name, &self.list)])
    }
}
