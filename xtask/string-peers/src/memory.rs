//! Resident memory, measured in a new process, because an old one reuses what it has freed.

use std::process::Command;

use anyhow::{Result, ensure};

use crate::input::Input;

/// The peak while the named contender is built, and what stays, in bytes a symbol.
pub fn of(contender: &str, input: &Input) -> Result<Vec<f64>> {
    let mut command = Command::new(std::env::current_exe()?);
    let output = command.args(["--memory-of", contender]).arg(&input.path).output()?;
    ensure!(output.status.success(), "{contender}: {}", String::from_utf8_lossy(&output.stderr));
    str::from_utf8(&output.stdout)?.lines().map(|line| Ok(line.parse()?)).collect()
}

/// The new process's side of [`of`].
pub fn print<R>(symbols: usize, build: impl FnOnce() -> Option<R>) {
    let before = status_bytes("VmRSS:");
    let built = std::hint::black_box(build());
    for field in ["VmHWM:", "VmRSS:"] {
        let growth = if built.is_some() { status_bytes(field) - before } else { f64::NAN };
        println!("{}", growth / symbols as f64);
    }
}

/// A size that Linux reports for this process.
fn status_bytes(field: &str) -> f64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let value = status.lines().find_map(|line| line.strip_prefix(field));
    let kibibytes = value.and_then(|value| value.trim().strip_suffix(" kB")?.parse().ok());
    kibibytes.unwrap_or(f64::NAN) * 1024.0
}
