//! Finds the one style that all the cells of a column have. `13/02/2024` settles `01/02/2024`.

use super::numbers;
use super::style::{Scalar, Style, Type, in_half_width};

/// A cell, as evidence.
#[derive(Clone)]
pub struct Sighting {
    pub line: u32,
    pub text: String,
}

/// Why a column cannot be read.
pub enum Trouble {
    /// It fits none of the styles that were allowed.
    Misfit(Sighting),
    /// It fits only styles that the earlier one has ruled out.
    Mixed {
        cell: Sighting,
        earlier: Sighting,
    },
    Currencies {
        cell: Sighting,
        earlier: Sighting,
    },
    /// It means two things, and no cell says which.
    Ambiguous(Doubt),
}

#[derive(Clone)]
pub struct Doubt {
    pub cell: Sighting,
    pub styles: [Style; 2],
    pub meanings: [Scalar; 2],
}

pub struct Survey {
    of: Type,
    allowed: Vec<Style>,
    /// Those that fit every cell so far. There is always one.
    fitting: Vec<Style>,
    /// The last cell that ruled out a style.
    decisive: Option<Sighting>,
    /// For each two styles, the first cell on which they differ.
    doubts: Vec<Doubt>,
    currency: Option<(&'static str, Sighting)>,
}

impl Survey {
    /// `of` is not text. A `style` is one that the user has named.
    pub fn new(of: Type, style: Option<Style>) -> Survey {
        let allowed = style.map_or(of.usual_styles().to_vec(), |style| vec![style]);
        Survey {
            of,
            fitting: allowed.clone(),
            allowed,
            decisive: None,
            doubts: Vec::new(),
            currency: None,
        }
    }

    pub fn take(&mut self, line: u32, text: &str) -> Result<(), Box<Trouble>> {
        let sighting = || Sighting {
            line,
            text: text.to_owned(),
        };
        let read = |&style: &Style| Some((style, style.read(text)?));
        let readings: Vec<_> = self.fitting.iter().filter_map(read).collect();

        if readings.is_empty() {
            let cell = sighting();
            let fits_another = self.allowed.iter().any(|style| read(style).is_some());
            return Err(Box::new(match self.decisive.clone() {
                Some(earlier) if fits_another => Trouble::Mixed { cell, earlier },
                _ => Trouble::Misfit(cell),
            }));
        }
        if readings.len() < self.fitting.len() {
            self.fitting = readings.iter().map(|&(style, _)| style).collect();
            self.decisive = Some(sighting());
        }

        self.note_doubts(&readings, sighting);
        self.check_currency(text, sighting)
    }

    fn note_doubts(&mut self, readings: &[(Style, Scalar)], sighting: impl Fn() -> Sighting) {
        for (position, &(one, meaning)) in readings.iter().enumerate() {
            for &(other, other_meaning) in &readings[position + 1..] {
                let styles = [one, other];
                let is_known = self.doubts.iter().any(|doubt| doubt.styles == styles);
                if meaning != other_meaning && !is_known {
                    self.doubts.push(Doubt {
                        cell: sighting(),
                        styles,
                        meanings: [meaning, other_meaning],
                    });
                }
            }
        }
    }

    /// `$5` and `€5` must not become one number.
    fn check_currency(
        &mut self,
        text: &str,
        sighting: impl Fn() -> Sighting,
    ) -> Result<(), Box<Trouble>> {
        if self.of != Type::Number {
            return Ok(());
        }
        let Some(currency) = numbers::currency(&in_half_width(text)) else {
            return Ok(());
        };

        let (first, earlier) = self.currency.get_or_insert_with(|| (currency, sighting()));
        if *first == currency {
            return Ok(());
        }
        Err(Box::new(Trouble::Currencies {
            cell: sighting(),
            earlier: earlier.clone(),
        }))
    }

    /// A style that reads every cell that was taken, and as any other that does would.
    pub fn finish(self) -> Result<Style, Box<Trouble>> {
        let is_open = |doubt: &Doubt| {
            doubt
                .styles
                .iter()
                .all(|style| self.fitting.contains(style))
        };
        match self.doubts.iter().find(|doubt| is_open(doubt)) {
            Some(doubt) => Err(Box::new(Trouble::Ambiguous(doubt.clone()))),
            None => Ok(self.fitting[0]),
        }
    }
}
