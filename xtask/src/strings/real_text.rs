//! Real text for the benchmark, from files that the user has.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, anyhow, ensure};
use walkdir::WalkDir;

/// Up to `size` bytes of the files at `path`, in order of name; by default, of the toolchain's docs.
pub fn read(path: Option<&Path>, size: usize) -> Result<Vec<u8>> {
    let path = path.map_or_else(toolchain_source, |path| Ok(path.into()))?;
    let mut text = Vec::new();
    for entry in WalkDir::new(&path).sort_by_file_name() {
        // This error's own message holds both the path and the cause.
        let file = entry.map_err(|error| anyhow!("{error}"))?.into_path();
        if file.is_file() {
            append(&file, &mut text, size)
                .with_context(|| format!("cannot read {}", file.display()))?;
        }
        if text.len() >= size {
            break;
        }
    }
    text.truncate(size);
    // One peer takes only UTF-8, so a character that the cut went through is dropped.
    if let Err(error) = str::from_utf8(&text)
        && error.error_len().is_none()
    {
        text.truncate(error.valid_up_to());
    }
    ensure!(!text.is_empty(), "there is no text in {}", path.display());
    Ok(text)
}

fn append(file: &Path, text: &mut Vec<u8>, size: usize) -> std::io::Result<()> {
    if file.extension().is_some_and(|extension| extension == "html") {
        text.extend(without_tags(&std::fs::read(file)?));
    } else {
        File::open(file)?.take(size as u64).read_to_end(text)?;
    }
    Ok(())
}

fn without_tags(html: &[u8]) -> impl Iterator<Item = u8> {
    let mut in_tag = false;
    html.iter().copied().filter(move |&byte| {
        let is_markup = in_tag || byte == b'<';
        in_tag = is_markup && byte != b'>';
        !is_markup
    })
}

fn toolchain_source() -> Result<PathBuf> {
    let output = Command::new("rustc").args(["--print", "sysroot"]).output();
    let sysroot = String::from_utf8(output.context("cannot run rustc")?.stdout)?;
    let path = Path::new(sysroot.trim()).join("share/doc/rust/html/src");
    ensure!(
        path.is_dir(),
        "the toolchain's docs are not installed: run `rustup component add rust-docs`, or name a \
         text with --text PATH"
    );
    Ok(path)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn files_are_joined_in_order_and_cut_between_characters() {
        let directory = tempfile::tempdir().unwrap();
        let read = |size| read(Some(directory.path()), size).map(String::from_utf8);
        assert!(read(9).unwrap_err().to_string().starts_with("there is no text in"));
        std::fs::write(directory.path().join("b.txt"), "<é").unwrap();
        std::fs::write(directory.path().join("a.html"), "<p>x > y</p>").unwrap();
        assert_eq!(read(99).unwrap().unwrap(), "x > y<é");
        assert_eq!(read(7).unwrap().unwrap(), "x > y<");
    }
}
