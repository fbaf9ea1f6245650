//! The examples that are built into the binary.

/// A program that starts with two lines of comment: what it is, and what to try.
pub struct Example {
    pub file: &'static str,
    pub text: &'static str,
    /// The name and the text of each ontology that it includes, which is then all that it does.
    pub includes: &'static [(&'static str, &'static str)],
}

/// The file of this name in `examples/`.
macro_rules! example {
    ($file:literal $(, $folder:literal: $($included:literal),+)?) => {
        Example {
            file: $file,
            text: include_str!(concat!("../../examples/", $file)),
            includes: &[$($(($included, include_str!(concat!("../../examples/", $folder, $included)))),+)?],
        }
    };
}

/// In the order in which `:example` lists them.
pub const ALL: &[Example] = &[
    example!("brain.4sp"),
    example!("barber.4sp"),
    example!("routes.4sp"),
    example!("support.4sp"),
    example!("either.4sp"),
    example!("loop.4sp"),
    example!("birds.4sp"),
    example!("rescue.4sp"),
    example!("exams.lp"),
    example!("roster.lp"),
    example!("dolphin.4sp", "dolphin/": "aquarium.ttl", "market.ttl", "links.rdf"),
];

impl Example {
    /// The file's name without its ending.
    pub fn name(&self) -> &'static str {
        self.file.split('.').next().unwrap_or_default()
    }

    pub fn summary(&self) -> &'static str {
        self.comment(0)
    }

    pub fn suggestion(&self) -> &'static str {
        self.comment(1)
    }

    fn comment(&self, position: usize) -> &'static str {
        let line = self.text.lines().nth(position).unwrap_or_default();
        line.trim_start_matches("% ")
    }
}
