//! The examples that are built into the binary.

/// Its first line says what it is, and its second what to try.
pub struct Example {
    pub file: &'static str,
    pub text: &'static str,
}

macro_rules! examples {
    ($($file:literal),*) => { &[$(Example { file: $file, text: include_str!(concat!("../../examples/", $file)) }),*] };
}

pub const ALL: &[Example] = examples![
    "brain.4sp",
    "barber.4sp",
    "routes.4sp",
    "support.4sp",
    "either.4sp",
    "loop.4sp",
    "birds.4sp",
    "rescue.4sp",
    "exams.lp"
];

impl Example {
    pub fn name(&self) -> &'static str {
        self.file.split('.').next().unwrap_or_default()
    }

    fn comment(&self, line: usize) -> &'static str {
        self.text
            .lines()
            .nth(line)
            .unwrap_or_default()
            .trim_start_matches("% ")
    }

    pub fn summary(&self) -> &'static str {
        self.comment(0)
    }

    pub fn suggestion(&self) -> &'static str {
        self.comment(1)
    }
}
