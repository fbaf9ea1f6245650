//! `:set`, which changes a setting or lists them all.

use std::collections::BTreeMap;

use super::command::{Format, Setting};
use super::state::{Console, Done};
use crate::words::number;

impl Console {
    pub(super) fn set(&mut self, setting: Setting) {
        match setting {
            Setting::Format(format) => self.format = format,
            Setting::Depth(depth) => self.depth = depth,
            Setting::Rows(rows) => self.rows = rows,
            Setting::Width(width) => {
                self.style.width = width;
                self.width_is_set = true;
            }
            Setting::Logic(logic) => self.logic = logic,
            Setting::Dialect(dialect) => self.session.set_dialect(dialect),
            Setting::MaxLiterals(limit) => self.session.set_max_literals(limit),
            Setting::FixTime(time) => self.fix_time = time,
        }
    }

    pub(super) fn show_settings(&mut self) -> Done {
        let dialect = match self.session.dialect() {
            Some(dialect) => dialect.to_string(),
            None => "auto".to_owned(),
        };
        let settings = [
            ("format", self.format.to_string()),
            ("depth", self.depth.to_string()),
            ("rows", number_or_all(self.rows)),
            (
                "width",
                number_or_all(self.style.width.unwrap_or(usize::MAX)),
            ),
            ("logic", self.logic.to_string()),
            ("dialect", dialect),
            ("max-literals", number(self.session.max_literals())),
            ("fix-time", self.fix_time.as_secs_f64().to_string()),
        ];
        if self.format == Format::Json {
            return self.print_json(&BTreeMap::from(settings));
        }

        let mut lines = String::new();
        for (name, value) in settings {
            lines += &format!("{name:<14}{value}\n");
        }
        self.print(&lines)
    }
}

fn number_or_all(count: usize) -> String {
    match count {
        usize::MAX => "all".to_owned(),
        _ => count.to_string(),
    }
}
