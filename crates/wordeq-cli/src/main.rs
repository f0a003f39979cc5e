//! The `wordeq` command.

fn main() {}
