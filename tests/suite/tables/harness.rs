//! Reads a table, and gives its facts and notes as text.

use foursp::Session;

use crate::ast::joined;
use crate::support::{Folder, Ran, model_line};

#[derive(Debug)]
pub struct Table {
    /// In a line.
    pub facts: String,
    /// One to a line.
    pub notes: String,
}

/// Loads a `program` beside the file `name`, in another folder than the working one.
pub fn load(name: &str, bytes: impl AsRef<[u8]>, program: &str) -> Result<Table, String> {
    let folder = Folder::with(&format!("data/{name}"), bytes);
    let program = folder.write("data/p.4sp", program);
    let prefix = folder.path("data/").display().to_string();

    let mut session = Session::new();
    if let Err(error) = session.load(program) {
        return Err(error.to_string().replace(&prefix, ""));
    }
    Ok(Table {
        facts: model_line(&mut session),
        notes: joined(session.take_warnings(), "\n").replace(&prefix, ""),
    })
}

/// Reads `columns` of a CSV file into `r`.
pub fn read_table(bytes: impl AsRef<[u8]>, columns: &str) -> Result<Table, String> {
    load(
        "t.csv",
        bytes,
        &format!("#input r({columns}) from \"t.csv\"."),
    )
}

pub fn facts(bytes: impl AsRef<[u8]>, columns: &str) -> String {
    read_table(bytes, columns).unwrap().facts
}

/// Types `:import` with the file's name and some `options`.
pub fn import(name: &str, bytes: impl AsRef<[u8]>, options: &str) -> Table {
    let script = format!(":set format json\n:import {name} {options}\n:model\n");
    let ran: Ran = Folder::with(name, bytes).script(&script).succeeded();

    let model = ran.json().remove(0);
    let atoms = model["true"].as_array().unwrap().iter();
    Table {
        facts: joined(atoms.map(|atom| atom.as_str().unwrap()), " "),
        notes: joined(ran.err.split_whitespace(), " "),
    }
}
