//! The `foursp` command.

fn main() -> std::process::ExitCode {
    foursp::run_command_line()
}
