//! `:set`, which changes a setting or lists them all.

use std::collections::BTreeMap;

use super::command::{Format, Setting};
use super::state::{Console, Done};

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
        let settings = [
            Setting::Format(self.format),
            Setting::Depth(self.depth),
            Setting::Rows(self.rows),
            Setting::Width(self.style.width),
            Setting::Logic(self.logic),
            Setting::Dialect(self.session.dialect()),
            Setting::MaxLiterals(self.session.max_literals()),
            Setting::FixTime(self.fix_time),
        ];
        let rows = settings.map(|setting| (setting.name().as_str(), setting.value()));
        if self.format == Format::Json {
            return self.print_json(&BTreeMap::from(rows));
        }

        let mut lines = String::new();
        for (name, value) in rows {
            lines += &format!("{name:<14}{value}\n");
        }
        self.print(&lines)
    }
}
