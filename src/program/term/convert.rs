//! Between terms and the numbers, dates, times and texts that they stand for.

use super::store::{Shape, Term, Terms};
use super::undefined::{Kind, Undefined};
use crate::read::ontology::vocabulary::Word;
use crate::value::{Date, Scalar, Survey, Time, Type};

impl Terms {
    /// The term as a cell would have it: a string without its quotes, and a date as `2024-01-31`.
    pub fn text_of(&self, term: Term) -> String {
        if let Shape::Text(text) = self.shape(term) {
            return text.to_owned();
        }
        match self.as_scalar(term) {
            Some(scalar) => scalar.to_string(),
            None => self.in_full(term),
        }
    }

    fn as_scalar(&self, term: Term) -> Option<Scalar> {
        let Shape::Function {
            negative: false,
            name,
            parts: &[first, second, third],
        } = self.shape(term)
        else {
            return self.as_number(term).map(Scalar::Number);
        };

        let first = self.as_integer(first)?;
        let second = self.as_integer(second)?;
        match self.spelling(name) {
            Date::NAME => Date::new(first, second, self.as_integer(third)?).map(Scalar::Date),
            Time::NAME => Time::new(first, second, self.as_number(third)?).map(Scalar::Time),
            _ => None,
        }
    }

    pub(super) fn needed_date(&self, term: Term) -> Result<Date, Undefined> {
        match self.as_scalar(term) {
            Some(Scalar::Date(date)) => Ok(date),
            _ => Err(Undefined::Not(Kind::Of(Type::Date), term)),
        }
    }

    pub(super) fn needed_time(&self, term: Term) -> Result<Time, Undefined> {
        match self.as_scalar(term) {
            Some(Scalar::Time(time)) => Ok(time),
            _ => Err(Undefined::Not(Kind::Of(Type::Time), term)),
        }
    }

    /// Reads a term as a typed column would, if it were the only cell.
    pub(super) fn convert(
        &mut self,
        term: Term,
        to: Type,
        style: Option<Term>,
    ) -> Result<Term, Undefined> {
        let named = |word| {
            to.style(&self.text_of(word))
                .ok_or(Undefined::Not(Kind::Style(to), word))
        };
        let style = style.map(named).transpose()?;
        // Its point is no separator of thousands.
        if to == Type::Number && self.as_number(term).is_some() {
            return Ok(term);
        }

        let text = self.text_of(term);
        let text = text.trim();
        let misfit = Undefined::Not(Kind::Of(to), term);
        let mut survey = Survey::new(to, style);
        survey.take(1, text).or(Err(misfit))?;
        let style = survey.finish().or(Err(Undefined::Ambiguous(to, term)))?;

        let scalar = style.read(text).ok_or(misfit)?;
        Ok(self.simple(&scalar.into()))
    }
}

/// The terms of ontologies.
impl Terms {
    /// The name and the arguments of a term that has some, and no sign.
    pub fn as_call(&self, term: Term) -> Option<(&str, &[Term])> {
        match self.shape(term) {
            Shape::Function {
                negative: false,
                name,
                parts: parts @ [_, ..],
            } => Some((self.spelling(name), parts)),
            _ => None,
        }
    }

    /// The word of the standards that the term is the IRI of.
    pub fn word(&self, term: Term) -> Word<'_> {
        match self.shape(term) {
            Shape::Text(iri) => Word::of(iri),
            _ => Word::Other,
        }
    }
}
