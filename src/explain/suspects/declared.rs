//! Works out which statements each `#suspect` means, and their weights.

use hashbrown::HashMap;

use super::axioms::Axioms;
use super::weight::Weight;
use super::whole::{Declared, Suspects};
use crate::engine::{Reading, View, Workspace};
use crate::error::{Diagnostic, Result};
use crate::program::StatementId;
use crate::program::clause::Form;
use crate::program::predicate::{Literal, Signed};
use crate::program::question::SuspicionQuery;
use crate::program::schedule::Trial;
use crate::program::term::Term;
use crate::syntax::ast::Doubted;
use crate::words::shortened;

/// Statements, each with the weight that one `#suspect` gives it.
type Weighed = Vec<(StatementId, Weight)>;

/// `queries` are those of the program's `#suspect` statements, in order.
pub fn find(
    workspace: &mut Workspace<'_>,
    queries: Vec<SuspicionQuery>,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Suspects> {
    let program = workspace.program;
    let axioms = Axioms::of(program, workspace.terms);
    if queries.is_empty() {
        let declared = None;
        return Ok(Suspects { declared, axioms });
    }

    let mut declared = Declared::default();
    for query in queries {
        let trial = Trial {
            query: query.clauses,
            ..Trial::default()
        };
        let meant = workspace.try_out(&trial, |view, _| statements_meant(view, &query))?;
        if meant.is_empty() {
            warnings.push(means_nothing(&workspace.view(), &query));
        }

        for (statement, weight) in meant {
            let known = declared
                .weights
                .entry(statement)
                .or_insert(axioms.usual_weight(statement));
            if query.suspicion.weight.is_some() {
                *known = weight;
            }
            if let Doubted::File(_) = query.suspicion.doubted
                && let Some((signed, _)) = program.fact(statement)
            {
                declared.in_files.insert(signed);
            }
        }
        declared.patterns.extend(query.patterns);
    }
    Ok(Suspects {
        declared: Some(declared),
        axioms,
    })
}

/// `view` has the answers to the query.
fn statements_meant(view: &mut View<'_>, query: &SuspicionQuery) -> Result<Weighed> {
    let mut weights: HashMap<Literal, Weight> = HashMap::new();
    let mut of_file = None;
    for answers in &query.answers {
        for answer in view.entries(answers.head) {
            let arguments = view.arguments(answer);
            let literal = answers
                .doubted
                .map(|signed| Literal::new(signed, &arguments[1..]));
            let weight = weight_of(view, query, arguments[0], literal.as_ref())?;

            // Of several weights, the greatest counts.
            let known = match literal {
                Some(literal) => weights.entry(literal).or_default(),
                None => of_file.get_or_insert_default(),
            };
            *known = weight.max(*known);
        }
    }

    let mut meant = Vec::new();
    if let (Doubted::File(name), Some(weight)) = (&query.suspicion.doubted, of_file) {
        let mut statements = view.program.statements_from(name);
        statements.retain(|&statement| view.program.kind(statement).is_some());
        meant.extend(statements.into_iter().map(|statement| (statement, weight)));
    }
    for signed in query.answers.iter().filter_map(|answers| answers.doubted) {
        for row in view.program.rows_where(&|other| other == signed) {
            if let Some(&weight) = weights.get(&Literal::new(signed, &row.arguments)) {
                meant.push((row.statement, weight));
            }
        }
        meant.extend(written_facts(view, signed, &weights)?);
    }
    Ok(meant)
}

/// The facts with function terms, pools or intervals. One that states several literals is meant
/// only if all of them are, and weighs as much as they do together.
fn written_facts(
    view: &mut View<'_>,
    signed: Signed,
    weights: &HashMap<Literal, Weight>,
) -> Result<Weighed> {
    let program = view.program;
    let mut meant = Vec::new();
    for id in view.schedule.clauses(signed.predicate()) {
        let clause = program.clause(id);
        if clause.form != Form::Fact || clause.siblings.start() != id {
            continue;
        }

        let mut parts = Vec::new();
        for sibling in clause.siblings.iter() {
            let mut walk = view.clause_instances(sibling, Reading::Holds);
            while let Some(found) = walk.next()? {
                parts.push(weights.get(&found.clause.head.ground(found.frame)).copied());
            }
        }
        if !parts.is_empty()
            && let Some(total) = parts.into_iter().sum::<Option<Weight>>()
        {
            meant.push((clause.statement, total.min(Weight::MOST)));
        }
    }
    Ok(meant)
}

/// A table gives a decimal as a number or as a string, and either will do.
fn weight_of(
    view: &View<'_>,
    query: &SuspicionQuery,
    term: Term,
    literal: Option<&Literal>,
) -> Result<Weight> {
    if query.suspicion.weight.is_none() {
        return Ok(Weight::ONE);
    }
    let text = view.terms.show(term);
    if let Some(weight) = Weight::parse(text.trim_matches('"')) {
        return Ok(weight);
    }

    let text = shortened(&text, 60);
    let message = match literal {
        Some(literal) => {
            let fact = shortened(&view.show(literal), 120);
            format!("this gives `{fact}` the weight `{text}`")
        }
        None => format!("this gives the file the weight `{text}`"),
    };
    let hint = format!("a weight is a number from 0 to {}", Weight::MOST);
    Err(view
        .program
        .about(query.statement, message)
        .hint(hint)
        .into())
}

fn means_nothing(view: &View<'_>, query: &SuspicionQuery) -> Diagnostic {
    let about = |message: &str| view.program.about(query.statement, message.to_owned());
    match &query.suspicion.doubted {
        Doubted::File(name) if !view.program.has_file(name) => {
            about("this suspects nothing: the program has no such file")
                .hint("name a file that is loaded, included or read by `#input`")
        }
        Doubted::File(_) => about("this suspects no fact or rule")
            .hint("a table or an included file is suspected by its own name"),
        Doubted::Facts(_) => about("this suspects nothing: no fact matches it")
            .hint("a pattern means facts and rows of tables, not what rules conclude"),
    }
}
