//! The prompts, which also mark what was typed in a recorded conversation.

pub const PROMPT: &str = "4sp> ";
pub const CONTINUATION: &str = "...> ";

/// An entry as it stands in a conversation, with a prompt before each of its lines.
pub fn with_prompts(entry: &str) -> String {
    let mut text = String::new();
    let mut prompt = PROMPT;
    for line in entry.split('\n') {
        text += format!("{prompt}{line}").trim_end();
        text.push('\n');
        prompt = CONTINUATION;
    }
    text
}

/// What was typed, if `line` starts with `prompt`. Before nothing, a prompt has lost its space.
pub fn typed_after<'a>(prompt: &str, line: &'a str) -> Option<&'a str> {
    if line == prompt.trim_end() {
        return Some("");
    }
    line.strip_prefix(prompt)
}
