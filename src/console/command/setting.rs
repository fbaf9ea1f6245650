//! The settings. `:set`, its help and its completion all take their names and values from here.

use std::time::Duration;

use super::format::Format;
use super::values;
use crate::logic::Logic;
use crate::render::fold::Depth;
use crate::syntax::Dialect;
use crate::words::{joined, number};

/// Far more than any list has, and small enough to compute with.
const MOST_ROWS: usize = 1 << 30;

/// A setting with a value.
pub enum Setting {
    Format(Format),
    Depth(Depth),
    /// `usize::MAX` shows all.
    Rows(usize),
    /// `None` wraps no line.
    Width(Option<usize>),
    Logic(Logic),
    /// `None` goes by each file's name.
    Dialect(Option<Dialect>),
    MaxLiterals(usize),
    FixTime(Duration),
}

impl Setting {
    pub fn name(&self) -> SettingName {
        match self {
            Setting::Format(_) => SettingName::Format,
            Setting::Depth(_) => SettingName::Depth,
            Setting::Rows(_) => SettingName::Rows,
            Setting::Width(_) => SettingName::Width,
            Setting::Logic(_) => SettingName::Logic,
            Setting::Dialect(_) => SettingName::Dialect,
            Setting::MaxLiterals(_) => SettingName::MaxLiterals,
            Setting::FixTime(_) => SettingName::FixTime,
        }
    }

    /// The value as `:set` shows it, and takes it.
    pub fn value(&self) -> String {
        match self {
            Setting::Format(format) => format.to_string(),
            Setting::Depth(depth) => depth.to_string(),
            Setting::Rows(usize::MAX) | Setting::Width(None | Some(usize::MAX)) => "all".to_owned(),
            Setting::Rows(count) | Setting::Width(Some(count)) => count.to_string(),
            Setting::Logic(logic) => logic.to_string(),
            Setting::Dialect(None) => "auto".to_owned(),
            Setting::Dialect(Some(dialect)) => dialect.to_string(),
            Setting::MaxLiterals(limit) => number(*limit),
            Setting::FixTime(time) => time.as_secs_f64().to_string(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SettingName {
    Format,
    Depth,
    Rows,
    Width,
    Logic,
    Dialect,
    MaxLiterals,
    FixTime,
}

impl SettingName {
    pub const ALL: [SettingName; 8] = [
        SettingName::Format,
        SettingName::Depth,
        SettingName::Rows,
        SettingName::Width,
        SettingName::Logic,
        SettingName::Dialect,
        SettingName::MaxLiterals,
        SettingName::FixTime,
    ];

    pub fn as_str(self) -> &'static str {
        match self {
            SettingName::Format => "format",
            SettingName::Depth => "depth",
            SettingName::Rows => "rows",
            SettingName::Width => "width",
            SettingName::Logic => "logic",
            SettingName::Dialect => "dialect",
            SettingName::MaxLiterals => "max-literals",
            SettingName::FixTime => "fix-time",
        }
    }

    pub fn parse(word: &str) -> Result<SettingName, String> {
        let found = Self::ALL.into_iter().find(|name| name.as_str() == word);
        found.ok_or_else(|| {
            let names = joined(Self::ALL.map(SettingName::as_str), ", ");
            format!("there is no setting `{word}`; the settings are {names}")
        })
    }

    /// The values that are words.
    pub fn words(self) -> Vec<&'static str> {
        match self {
            SettingName::Format => Format::GENERAL.map(Format::name).into(),
            SettingName::Depth => vec!["all", "auto"],
            SettingName::Rows | SettingName::Width => vec!["all"],
            SettingName::Logic => Logic::ALL.map(Logic::name).into(),
            SettingName::Dialect => [&Dialect::ALL.map(Dialect::name)[..], &["auto"]].concat(),
            SettingName::MaxLiterals | SettingName::FixTime => Vec::new(),
        }
    }

    /// What stands for the values that are numbers.
    fn placeholder(self) -> Option<&'static str> {
        match self {
            SettingName::Format | SettingName::Logic | SettingName::Dialect => None,
            SettingName::Depth
            | SettingName::Rows
            | SettingName::Width
            | SettingName::MaxLiterals => Some("N"),
            SettingName::FixTime => Some("SECONDS"),
        }
    }

    /// `depth N|all|auto`
    pub fn usage(self) -> String {
        let values = self.placeholder().into_iter().chain(self.words());
        format!("{} {}", self.as_str(), joined(values, "|"))
    }

    /// The setting with the value that `text` spells.
    pub fn with_value(self, text: &str) -> Result<Setting, String> {
        Ok(match self {
            SettingName::Format => Setting::Format(general_format(text)?),
            SettingName::Depth => Setting::Depth(text.parse()?),
            SettingName::Rows => match values::limit(text)? {
                Some(rows) => Setting::Rows(rows.min(MOST_ROWS)),
                None => Setting::Rows(usize::MAX),
            },
            SettingName::Width => Setting::Width(values::limit(text)?),
            SettingName::Logic => Setting::Logic(values::logic(text)?),
            SettingName::Dialect if text == "auto" => Setting::Dialect(None),
            SettingName::Dialect => Setting::Dialect(Some(values::dialect(text)?)),
            SettingName::MaxLiterals => Setting::MaxLiterals(values::count(text)?),
            SettingName::FixTime => Setting::FixTime(values::seconds(text)?),
        })
    }
}

fn general_format(text: &str) -> Result<Format, String> {
    let is_named = |format: &Format| format.name().eq_ignore_ascii_case(text);
    let found = Format::GENERAL.into_iter().find(is_named);
    found.ok_or_else(|| "the formats are text, json and csv".to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_word_that_is_offered_is_taken_and_shown_the_same() {
        for name in SettingName::ALL {
            for word in name.words() {
                let setting = name.with_value(word).unwrap();
                assert_eq!(setting.name(), name);
                assert_eq!(setting.value(), word);
            }
        }
    }
}
