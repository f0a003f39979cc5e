//! Another solver as a process: text goes in, and one S-expression at a time comes out.

use std::io::{self, Write};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender, SyncSender};
use std::thread;
use std::time::Duration;

use wordeq_budget::Deadline;

use crate::error::Result;
use crate::read::{Lexer, Source, Token};

/// It ends when this is dropped. Threads do the writing and reading, so that no wait passes a
/// deadline.
pub(super) struct Program {
    child: Child,
    guard: Option<Child>,
    input: Sender<String>,
    replies: Receiver<String>,
}

impl Program {
    pub fn start(name: &str, arguments: &[String]) -> io::Result<Self> {
        let mut command = Command::new(name);
        command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
        let mut guard = guard(&mut command);
        let mut child = command.spawn().inspect_err(|_| dismiss(guard.take()))?;
        let pipes = child.stdin.take().zip(child.stdout.take());
        let (mut stdin, stdout) = pipes.expect("both are piped");
        let ((input, texts), (sender, replies)) = (mpsc::channel(), mpsc::sync_channel(16));
        let program = Program { child, guard, input, replies };
        thread::Builder::new().spawn(move || {
            texts.iter().try_for_each(|text: String| stdin.write_all(text.as_bytes()))
        })?;
        thread::Builder::new().spawn(move || read_replies(stdout, &sender))?;
        Ok(program)
    }

    /// If the program has ended, the next [`reply`](Self::reply) says so.
    pub fn send(&self, command: &str) {
        let _ = self.input.send(format!("{command}\n"));
    }

    /// The next reply but `success`, on one line, or what happened instead.
    pub fn reply(&self, deadline: Deadline) -> Result<String, &'static str> {
        // Each look at the clock is also a chance to be interrupted.
        const TURN: Duration = Duration::from_millis(50);
        while !deadline.has_passed() {
            match self.replies.recv_timeout(deadline.remaining().unwrap_or(TURN).min(TURN)) {
                Ok(reply) => return Ok(reply),
                Err(RecvTimeoutError::Disconnected) => return Err("ended without an answer"),
                Err(RecvTimeoutError::Timeout) => {}
            }
        }
        Err("passed the time limit")
    }
}

impl Drop for Program {
    fn drop(&mut self) {
        dismiss(self.guard.take());
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

/// Puts `command` into a process group whose leader kills the group once its input closes. That
/// reaches what the program has started in turn, and works even if this process is killed.
#[cfg(unix)]
fn guard(command: &mut Command) -> Option<Child> {
    use std::os::unix::process::CommandExt;

    let mut guard = Command::new("/bin/sh");
    guard.args(["-c", "read line; kill -s KILL 0"]).process_group(0);
    let guard = guard.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null()).spawn();
    guard.ok().inspect(|guard| _ = command.process_group(guard.id().cast_signed()))
}

#[cfg(not(unix))]
fn guard(_: &mut Command) -> Option<Child> {
    None
}

fn dismiss(guard: Option<Child>) {
    // Waiting closes its input first.
    let _ = guard.map(|mut guard| guard.wait());
}

fn read_replies(mut output: ChildStdout, replies: &SyncSender<String>) -> Option<()> {
    let mut lexer = Lexer::new(Source::new(&mut output));
    loop {
        lexer.skip_blanks().ok()?;
        if lexer.source.starts_with("(error \"") {
            replies.send(read_error(&mut lexer.source)).ok()?;
            continue;
        }
        let read = |lexer: &mut Lexer| {
            let token = lexer.next()?;
            lexer.finish().map(|()| token)
        };
        let (token, reply) = lexer.recording(read).ok()?;
        if reply != "success" {
            replies.send((token != Token::End).then_some(reply)?).ok()?;
        }
    }
}

/// Solvers do not escape the quotes in an error as the standard does, so its end is found by lines.
fn read_error(source: &mut Source) -> String {
    const MOST_BYTES: usize = 1 << 16;
    let mut text = Vec::new();
    while !text.trim_ascii_end().ends_with(b"\")") && source.peek(0).is_some() {
        if source.peek(0) == Some(b'\n') {
            source.advance(1);
            text.push(b' ');
        }
        source.consume_until(
            |bytes| memchr::memchr(b'\n', bytes),
            |part| {
                text.extend(part);
                if text.len() > 2 * MOST_BYTES {
                    text.drain(MOST_BYTES..text.len() - 8);
                }
            },
        );
    }
    String::from_utf8_lossy(text.trim_ascii_end()).replace("\\\"", "\"\"")
}
