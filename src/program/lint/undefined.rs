//! Predicates that are used, but that no fact or rule defines.

use hashbrown::{HashMap, HashSet};

use super::report::{apart_or_together, first_few};
use crate::error::{Diagnostic, closest};
use crate::id::Ids;
use crate::program::clause::{Clause, ClauseId, Item};
use crate::program::predicate::Signed;
use crate::program::question::located;
use crate::program::schedule::{Amendment, Schedule};
use crate::program::source::Written;
use crate::program::{Program, StatementId, strata};
use crate::syntax::ast::Statement;
use crate::syntax::lexer::{Lexer, Token};
use crate::syntax::{Fault, Span};
use crate::words::number;

/// Looking for a slip reads all predicates, so among many undefined ones only so many get that.
const MOST_COMPARED: usize = 20;

/// The first use of an undefined predicate.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Use {
    /// The positive side.
    signed: Signed,
    statement: StatementId,
}

/// The uses that have been warned of.
#[derive(Default)]
pub struct KnownUses {
    all: HashSet<Use>,
    /// For each predicate, the first use that was found last. While that stays, it is enough.
    latest: HashMap<Signed, StatementId>,
}

impl KnownUses {
    /// The uses that are not yet known, and which from here on are.
    pub fn news(&mut self, mut uses: Vec<Use>) -> Vec<Use> {
        self.latest
            .extend(uses.iter().map(|one| (one.signed, one.statement)));
        uses.retain(|&one| self.all.insert(one));
        uses
    }

    pub fn retain(&mut self, is_kept: impl Fn(&StatementId) -> bool) {
        self.all.retain(|one| is_kept(&one.statement));
    }

    fn is_in_force(&self, program: &Program, signed: Signed) -> bool {
        let statement = self.latest.get(&signed);
        statement.is_some_and(|&statement| program.is_in_force(statement))
    }
}

pub fn in_program(program: &Program, schedule: &Schedule) -> Vec<Use> {
    in_statements(program, schedule, program.active())
}

/// As [`in_program`], but only for the predicates that an amendment concerns.
pub fn after(
    program: &Program,
    schedule: &Schedule,
    amendment: &Amendment,
    known: &KnownUses,
) -> Vec<Use> {
    let Amendment { leaving, entering } = amendment;
    if !leaving.directives.is_empty() || !entering.directives.is_empty() {
        return in_program(program, schedule);
    }

    let mut concerned = HashSet::new();
    concerned.extend(leaving.blocks.iter().map(|&(predicate, _)| predicate));
    concerned.extend(leaving.rules.iter().map(|&(predicate, _)| predicate));
    for id in leaving.clauses().chain(entering.clauses()) {
        concerned.extend(strata::arcs(program.clause(id)).map(|(_, body)| body));
    }
    concerned.retain(|&predicate| {
        !schedule.is_defined(predicate) && !known.is_in_force(program, Signed::of(predicate, false))
    });
    if !concerned.is_empty() {
        for signed in declared(program, schedule) {
            concerned.remove(&signed.predicate());
        }
    }
    if concerned.is_empty() {
        return Vec::new();
    }

    // A predicate without rules is in no component with those that read it.
    let mut users = schedule.directives().to_vec();
    for signed in concerned.iter().copied().flat_map(Signed::both) {
        let readers = schedule.readers(program).all(signed).iter();
        users.extend(readers.map(|reader| program.clause(reader.clause).statement));
    }
    let users = program.in_order(users);

    let mut uses = in_statements(
        program,
        schedule,
        users.iter().filter_map(|&id| program.written(id)),
    );
    uses.retain(|one| concerned.contains(&one.signed.predicate()));
    uses
}

fn in_statements<'p>(
    program: &Program,
    schedule: &Schedule,
    statements: impl Iterator<Item = &'p Written>,
) -> Vec<Use> {
    let mut uses = Vec::new();
    for written in statements {
        if let Statement::ShowPredicate(Some(named)) | Statement::ProjectPredicate(named) =
            &written.statement
            && let Some(signed) = program.predicates.find(false, &named.name, named.arity)
            && !schedule.is_defined(signed.predicate())
        {
            let statement = written.id;
            uses.push(Use { signed, statement });
        }
        for clause in program.clauses_of(written) {
            add_uses(program, schedule, clause, &mut uses);
        }
    }
    unexcused(program, schedule, uses)
}

pub fn in_query(program: &Program, schedule: &Schedule, clauses: Ids<ClauseId>) -> Vec<Use> {
    let mut uses = Vec::new();
    for id in clauses.iter() {
        add_uses(program, schedule, program.clause(id), &mut uses);
    }
    unexcused(program, schedule, uses)
}

fn add_uses(program: &Program, schedule: &Schedule, clause: &Clause, uses: &mut Vec<Use>) {
    let items = clause.items.iter().flat_map(Item::with_nested);
    for pattern in items.filter_map(Item::pattern) {
        let signed = pattern.signed.positive();
        if !schedule.is_defined(signed.predicate()) && program.predicates.is_visible(signed) {
            let statement = clause.statement;
            uses.push(Use { signed, statement });
        }
    }
}

/// The first use of each predicate, unless `#defined` says that it is meant to be empty.
fn unexcused(program: &Program, schedule: &Schedule, mut uses: Vec<Use>) -> Vec<Use> {
    if uses.is_empty() {
        return uses;
    }
    let mut known = declared(program, schedule);
    uses.retain(|one| known.insert(one.signed));
    uses
}

/// The positive side of each predicate that has a `#defined`.
fn declared(program: &Program, schedule: &Schedule) -> HashSet<Signed> {
    let mut declared = HashSet::new();
    for written in schedule
        .directives()
        .iter()
        .filter_map(|&id| program.written(id))
    {
        if let Statement::Defined(one) = &written.statement {
            declared.extend(program.predicates.find(false, &one.name, one.arity));
        }
    }
    declared
}

/// The defined predicate that an undefined one is probably a slip for.
pub fn close_predicate(program: &Program, schedule: &Schedule, signed: Signed) -> Option<Signed> {
    let predicates = &program.predicates;
    let wanted = &predicates[signed];
    let defined: Vec<_> = predicates
        .iter()
        .filter(|&(other, _)| {
            schedule.is_defined(other.predicate()) && predicates.is_visible(other)
        })
        .collect();

    // The right name with another arity is the likelier slip.
    let name = if defined.iter().any(|(_, other)| other.name == wanted.name) {
        &*wanted.name
    } else {
        let names = defined.iter().map(|(_, other)| &*other.name);
        let inflections = names
            .clone()
            .filter(|name| is_inflection(&wanted.name, name));
        closest(&wanted.name, names).or(inflections.min())?
    };
    let namesakes = defined.iter().filter(|(_, other)| &*other.name == name);
    let (nearest, _) = namesakes.min_by_key(|(_, other)| other.arity.abs_diff(wanted.arity))?;
    Some(*nearest)
}

/// Whether two names may be one word with its ending spelt in two ways, as `flys` and `flies`
/// are. They are too short to count as close otherwise.
fn is_inflection(one: &str, other: &str) -> bool {
    let is_word =
        |name: &str| name.len() >= 4 && name.bytes().all(|byte| byte.is_ascii_lowercase());
    is_word(one)
        && is_word(other)
        && one[..2] == other[..2]
        && one.bytes().last() == other.bytes().last()
        && strsim::osa_distance(one, other) <= 2
}

/// The uses are in the program, or else all in the text of `query`.
pub fn warnings(
    program: &Program,
    schedule: &Schedule,
    uses: &[Use],
    query: Option<&str>,
) -> Vec<Diagnostic> {
    let signature = |signed| format!("`{}`", program.predicates.signature(signed));
    let slip = |one: &Use| close_predicate(program, schedule, one.signed);

    let each = |one: &Use| {
        let name = program.predicates.signature(one.signed);
        let message = format!("`{name}` is used, but no fact or rule defines it");
        let hint = match slip(one) {
            Some(close) => format!("did you mean {}?", signature(close)),
            None => format!("it is unknown everywhere; `#defined {name}.` says that this is meant"),
        };
        at_use(program, one, query, message).hint(hint)
    };

    let all = |uses: &[Use]| {
        let message = format!(
            "{} predicates are used, but no fact or rule defines them: {}",
            number(uses.len()),
            first_few(uses, |one| signature(one.signed))
        );
        let slips: Vec<_> = uses
            .iter()
            .take(MOST_COMPARED)
            .filter_map(|one| {
                Some(format!(
                    "{} for {}",
                    signature(slip(one)?),
                    signature(one.signed)
                ))
            })
            .collect();
        let hint = if slips.is_empty() {
            "they are unknown everywhere; `#defined NAME/ARITY.` says that this is meant".to_owned()
        } else {
            format!("did you mean {}?", first_few(&slips, String::clone))
        };
        at_use(program, &uses[0], query, message).hint(hint)
    };

    apart_or_together(uses, each, all)
}

/// A message that points at the predicate's name.
fn at_use(program: &Program, one: &Use, query: Option<&str>, message: String) -> Diagnostic {
    let name = &*program.predicates[one.signed].name;
    if let Some(text) = query {
        return located(Fault::new(last_mention(name, text, 0), message), text);
    }
    let source = program.source_of(one.statement);
    let written = source
        .written(one.statement)
        .expect("only rules and directives use predicates");
    let span = last_mention(name, source.spelling(written), written.span.start as usize);
    source.locate(Fault::new(span, message))
}

/// Where `name` stands last in `text`, which starts at `offset`. The first may be the head.
fn last_mention(name: &str, text: &str, offset: usize) -> Span {
    let mentions = Lexer::new(text).filter(|lexeme| lexeme.token == Token::Name(name));
    match mentions.last().map(|mention| mention.span.bytes()) {
        Some(bytes) => Span::new(offset + bytes.start, offset + bytes.end),
        None => Span::new(offset, offset + text.len()),
    }
}
