//! The list of commands, for `:help`, completion and suggestions.

use crate::error::Diagnostic;
use crate::render::Style;

#[derive(serde::Serialize)]
pub struct Topic {
    pub name: &'static str,
    pub arguments: &'static str,
    pub summary: &'static str,
    pub details: &'static str,
    pub example: &'static str,
}

const fn topic(
    name: &'static str,
    arguments: &'static str,
    summary: &'static str,
    details: &'static str,
    example: &'static str,
) -> Topic {
    Topic {
        name,
        arguments,
        summary,
        details,
        example,
    }
}

#[rustfmt::skip]
pub const GROUPS: [(&str, &[Topic]); 5] = [
    ("Edit", &[
        topic("add", "RULE", "add facts and rules (or just type them)", "A statement ends with a full stop, and may span lines. Directives work here too: `#describe flies(X) \"{X} can fly\".` gives a predicate a sentence for explanations, and there are `#input`, `#show`, `#const` and `#include`.", ":add flies(X) :- bird(X), not -flies(X)."),
        topic("drop", "RULE | N…", "drop a statement, by its text or its number", "The numbers are those of `:rules`. By its text you can also drop a row of a table.", ":drop bird(tweety)."),
        topic("hyp", "not LITERAL = t|f", "pin a hypothesis", "With variables it pins every instance. A hypothesis is checked, and makes its literal inconsistent if it is wrong.", ":hyp not abnormal(_) = t"),
        topic("unhyp", "not LITERAL | all", "leave a hypothesis to the automatic choice", "", ":unhyp not abnormal(_)"),
        topic("choose", "[not] ATOM", "pin a choice of a choice rule", "`:choose a` is `:hyp not a = f`, and `:choose not a` is `:hyp not a = t`.", ":choose send(boat,mill)"),
        topic("const", "NAME = VALUE", "overrule a `#const`, as `-c` does", "", ":const n = 12"),
        topic("undo", "", "take back the last edit", "", ":undo"),
        topic("redo", "", "make an undone edit again", "", ":redo"),
        topic("reset", "", "drop everything", "It can be undone.", ":reset"),
    ]),
    ("Files", &[
        topic("load", "FILE…", "add programs", "In .lp, .asp and .dl files, `;` in a body is AND, as in clingo.", ":load rules.4sp"),
        topic("import", "FILE [as NAME]", "add a CSV or TSV table, with all its columns", "To take only some columns, type `#input name(column, …) from \"file.csv\".`", ":import timetable.csv as says"),
        topic("example", "[NAME]", "list the built-in examples, or load one", "", ":example brain"),
        topic("reload", "", "read the files again, and keep what was typed", "", ":reload"),
        topic("save", "FILE", "write everything as one program", "Tables and included files are written out, so the file loads to the same model anywhere.", ":save merged.4sp"),
        topic("record", "FILE | off", "keep this conversation, for `foursp replay`", "The file gets the conversation from its start, and grows until `:record off`.", ":record checks.trace"),
    ]),
    ("Look", &[
        topic("model", "[all | summary]", "the model, inconsistent atoms first", "To ask about some atoms, type a query such as `?- flies(X).`", ":model"),
        topic("rules", "[all | TEXT]", "the numbered statements, or those that contain TEXT", "", ":rules flies"),
        topic("hyps", "[all]", "the hypotheses, and how they came out", "", ":hyps"),
        topic("diff", "[all]", "the atoms that changed since the previous model", "", ":diff"),
        topic("eval", "FORMULA [in LOGIC]", "evaluate -, not, and, or, ->", "The logics are L4, K3, P3 and B4. The letters t, f, u and i are truth values.", ":eval i or u in B4"),
        topic("tables", "[LOGIC]", "a logic's truth tables", "", ":tables K3"),
    ]),
    ("Explain", &[
        topic("why", "LITERAL | N", "why a literal, or conflict N, has its value", "Add `--depth N` or `--depth all` to see more or less of the proof.", ":why -flies(pingu)"),
        topic("open", "N", "show a folded part of the last proof", "", ":open 1"),
        topic("conflicts", "[all]", "root causes, by how much each spoils", "", ":conflicts"),
        topic("fix", "LITERAL | N", "minimal changes that make it consistent", "Each is checked by recomputing. `:set fix-time SECONDS` limits the search.", ":fix flies(ozzie)"),
        topic("apply", "N", "make a repair that `:fix` offered", "", ":apply 1"),
        topic("trace", "[LITERAL]", "the paper's rounds, one by one", "", ":trace alarm"),
        topic("loops", "[all]", "the loops, with their external support", "", ":loops"),
        topic("dot", "[LITERAL] [FILE]", "draw the dependency graph", "`--proof` draws the literal's proof, `--predicates` the graph of predicates, and `--max-nodes N` more or less. FILE may end in .dot, .svg, .png or .html; the last is a page with the proof.", ":dot flies(ozzie) --proof why.svg"),
    ]),
    ("Search and settings", &[
        topic("models", "[OPTIONS]", "sample models, or --all, --answer-sets, --best N", "It takes the options of `foursp models`: --limit N, --time SECONDS, --seed N, --prob 'not q = 0.9' and --rank CRITERION.", ":models --best 3 --rank unknown:rescued"),
        topic("use", "N", "make a model that `:models` found the current one", "", ":use 1"),
        topic("adopt", "ATOMS | FILE", "make an answer of clingo's the current model", "It takes a line of atoms, or a file with clingo's output as text or JSON.", ":adopt at(logic,mon) at(algebra,tue)"),
        topic("set", "[NAME VALUE]", "show or change a setting", "format text|json|csv; depth N|all|auto; rows N|all; width N|all; logic L4|K3|P3|B4; dialect 4sp|clingo|auto; max-literals N; fix-time SECONDS.", ":set format json"),
        topic("help", "[COMMAND]", "this list, or more on one command", "", ":help why"),
        topic("quit", "", "leave (or press Ctrl-D)", "", ":quit"),
    ]),
];

pub fn topics() -> impl Iterator<Item = &'static Topic> {
    GROUPS.iter().flat_map(|group| group.1)
}

pub fn named(name: &str) -> Option<&'static Topic> {
    topics().find(|topic| topic.name == name)
}

pub fn find(name: &str) -> Result<&'static Topic, Diagnostic> {
    named(name).ok_or_else(|| {
        let names = || topics().map(|topic| topic.name);
        let close = crate::error::closest(name, names())
            .or_else(|| names().find(|other| !name.is_empty() && other.starts_with(name)));
        Diagnostic::new(format!("there is no command `:{name}`")).hint(
            close.map_or("`:help` lists the commands".to_owned(), |close| {
                format!("did you mean `:{close}`?")
            }),
        )
    })
}

impl Topic {
    pub fn usage(&self) -> String {
        format!(":{} {}", self.name, self.arguments)
            .trim_end()
            .to_owned()
    }

    pub fn describe(&self, style: Style) -> String {
        let details = if self.details.is_empty() {
            String::new()
        } else {
            style.hanging("  ", self.details)
        };
        format!(
            "{}\n{}{details}{}",
            self.usage(),
            style.hanging("  ", self.summary),
            style.hanging("  Example: ", self.example)
        )
    }
}

pub fn overview(style: Style) -> String {
    let mut text = style.paragraph(
        "Type facts and rules such as `flies(X) :- bird(X).`, queries such as `?- flies(X).`, or a command:",
    );
    for (title, topics) in GROUPS {
        text += &format!("{title}\n");
        text.extend(
            topics
                .iter()
                .map(|topic| style.hanging(&format!("  {:<26}", topic.usage()), topic.summary)),
        );
    }
    text
}
