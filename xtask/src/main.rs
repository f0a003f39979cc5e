//! Automation for wordeq.

fn main() {}
